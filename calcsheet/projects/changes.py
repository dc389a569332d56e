"""What differs between two documents, or two results, in words for people."""

import re
from typing import Any, NamedTuple

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.flat import flatten, label_of
from calcsheet.engine.document.key import CASE, LISTS
from calcsheet.engine.document.keys import BY_PATH, GROUP, generic, keys_for, situation_of
from calcsheet.engine.refusal import Fault
from calcsheet.engine.units import UNITS
from calcsheet.engine.wording import listed
from calcsheet.engine.working import figures
from calcsheet.engine.working.numbers import ratio_text

_REFERENCES, _CASE_FORCE = "covered_elsewhere", f"{CASE}.force"
_PLAIN_GROUPS = ("", "load", "end", "buckling")  # whose fields' labels are clear by themselves
_POSITIONS = {path: index for index, path in enumerate(reversed(BY_PATH))}


class Change(NamedTuple):
    """`before` or `after` is empty where that side has no such value."""

    label: str
    before: str
    after: str


def document_changes(old: dict[str, Any], new: dict[str, Any]) -> list[Change]:
    return [*_value_changes(old, new).values(), *_bar_changes(old, new)]


def _value_changes(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Change]:
    before, after = document_values(old), document_values(new)
    return {
        path: Change(field_label(path), *_shortened(before.get(path, ""), after.get(path, ""), path))
        for path in sorted(before | after, key=_position)
        if before.get(path) != after.get(path)
    }


def _bar_changes(old: dict[str, Any], new: dict[str, Any]) -> list[Change]:
    """Bars are matched by mark, and those that changed alike share a line."""
    before, after = (_bars_by_mark(each) for each in (old, new))
    gone, come = (
        ", ".join(mark for mark in one if mark not in other) for one, other in ((before, after), (after, before))
    )
    alike: dict[Change, list[str]] = {}
    for mark in after:
        if mark in before and before[mark] != after[mark]:
            for change in _changes_of_a_bar(before[mark], after[mark]):
                alike.setdefault(change, []).append(mark)
    moves = [Change("Bars taken out", gone, ""), Change("Bars added", "", come)]
    if before.keys() == after.keys() and list(before) != list(after):
        moves = [Change("Order of the bars", ", ".join(before), ", ".join(after))]
    return [
        *(each for each in moves if each.before or each.after),
        *(
            Change(f"{listed(marks, 12)}: {label[0].lower()}{label[1:]}", *rest)
            for (label, *rest), marks in alike.items()
        ),
    ]


def _bars_by_mark(document: dict[str, Any]) -> dict[str, dict[str, Any]]:
    system = {key: document[key] for key in ("code", "units") if key in document}
    return {bar["mark"]: system | bar for bar in document.get("bars") or ()}


def _changes_of_a_bar(old: dict[str, Any], new: dict[str, Any]) -> list[Change]:
    """The forces of all its cases share a line."""
    changes = _value_changes(old, new)
    own = {path: change for path, change in changes.items() if path not in ("code", "units")}
    rest = [change for path, change in own.items() if generic(path) != _CASE_FORCE]
    if len(rest) == len(own):
        return rest
    forces = (
        "; ".join(text for path, text in document_values(each).items() if generic(path) == _CASE_FORCE)
        for each in (old, new)
    )
    return [Change("Forces of the cases", *forces), *rest]


def sizing_changes(awaited: bool, awaits: bool) -> list[Change]:
    return [] if awaited == awaits else [Change("Awaits sizing", _text(awaited), _text(awaits))]


def result_changes(old: dict[str, Any], new: dict[str, Any]) -> list[Change]:
    """Takes what the engine's `answer` gives, so either may be a refusal."""
    before, after = _result_values(old), _result_values(new)
    changes = [
        Change(label, before.get(key, ("", ""))[1], after.get(key, ("", ""))[1])
        for key, (label, _) in (before | after).items()
    ]
    return [change for change in changes if change.before != change.after]


def in_brief(changes: list[Change], most: int = 4) -> str:
    parts = [f"{label} {before or 'none'} → {after or 'none'}" for label, before, after in changes[:most]]
    return "; ".join(parts) + (f"; and {len(changes) - most} more" if len(changes) > most else "")


def fault_words(fault: Fault) -> str:
    return f"{fault.message} ({fault.field})" if fault.field else fault.message


def document_values(document: dict[str, Any]) -> dict[str, str]:
    """Each value that the document gives, bars apart, by its path, with its unit. Its code must be a known one."""
    flat = flatten(document)[0]
    situation = situation_of(flat, str(flat.get("section.shape", "")))
    keys, parents = keys_for(situation), {path.rpartition(".")[0] for path in flat}
    shown: dict[str, str] = {}
    for path, value in flat.items():
        if path == _REFERENCES:
            shown |= {f"{path}.{gap}": reference for gap, reference in value.items() if reference}
            continue
        if path in ("format", "bars") or path in LISTS or (value is GROUP and path in parents) or value == "":
            continue
        key = keys.get(generic(path)) or BY_PATH[generic(path)]
        names = key.choices(situation) if key.choices else {}
        if key.kind == "choice" and isinstance(value, str):
            text = names.get(value) or value.replace("_", " ").capitalize()
        else:
            text = _text(value)
        shown[path] = f"{text} {situation.units.labels[key.dimension]}".strip()
    return shown


def field_label(path: str) -> str:
    parent, label = path.rpartition(".")[0], label_of(path)
    if parent == _REFERENCES:
        return f"Covered elsewhere: {gap_name(path.rpartition('.')[2]).lower()}"
    if parent in _PLAIN_GROUPS or generic(path) != path or parent.split(".")[-1].rstrip("s") in label.lower():
        return label
    return f"{label_of(parent)}, {label[0].lower()}{label[1:]}"


def gap_name(key: str) -> str:
    return key.replace("_", " ").capitalize()


def code_title(key: str) -> str:
    return CODES[key].title if key in CODES else key


def _position(path: str) -> tuple[int, int, int]:
    if generic(path) != path:
        table, index, _ = path.rsplit(".", 2)
        return _POSITIONS[table], int(index), _POSITIONS[generic(path)]
    return _POSITIONS[_REFERENCES if path.startswith(_REFERENCES) else path], 0, 0


def _shortened(before: str, after: str, path: str) -> tuple[str, str]:
    """Without the long decimals that a change of units leaves, unless they are all that differs."""
    if path.startswith(_REFERENCES) or not BY_PATH[generic(path)].dimension:
        return before, after
    old, new = (re.sub(r"[0-9]+\.[0-9]{7,}", lambda long: f"{float(long[0]):.6g}", text) for text in (before, after))
    return (before, after) if old == new else (old, new)


def _text(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(_text, value))
    if value is GROUP or isinstance(value, bool):
        return "Yes" if value else "No"
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _result_values(result: dict[str, Any]) -> dict[str, tuple[str, str]]:
    if "errors" in result:
        return {"verdict": ("Verdict", f"Cannot be calculated: {result['errors'][0]['message']}")}
    unit = UNITS[result["units"]].labels["force"]
    values = {
        "verdict": ("Verdict", result["verdict"].capitalize()),
        "design_force": ("Design force", _figure(result["design_force"], unit)),
        "resistance": ("Resistance", _figure(result["resistance"], unit)),
        "compression_force": ("Design compression", _figure(result.get("compression_force") or None, unit)),
        "compression_resistance": ("Resistance to compression", _figure(result.get("compression_resistance"), unit)),
        "utilisation": ("Utilisation", "" if result["utilisation"] is None else ratio_text(result["utilisation"])),
        "governs": ("Governed by", result["checks"][result["governs"]]["title"]),
    }
    for key, check in result["checks"].items():
        if "resistance" in check:
            text = _figure(check["resistance"], unit)
        elif "value" not in check:
            text = ratio_text(check["utilisation"])
        else:
            text = f"{figures(check['value'])}, limit {figures(check['limit'])}"
        values[f"checks.{key}"] = (check["title"], text + (", fails" if check["status"] == "fail" else ""))
    return values | {
        f"gaps.{gap['key']}": (f"Gap: {gap_name(gap['key']).lower()}", gap["message"]) for gap in result.get("gaps", [])
    }


def _figure(value: float | None, unit: str) -> str:
    return "" if value is None else f"{figures(value)} {unit}"
