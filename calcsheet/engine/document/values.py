"""Checking each value of a flattened document against its key."""

import unicodedata
from functools import lru_cache
from typing import Any

from calcsheet.engine.document.flat import FORMAT
from calcsheet.engine.document.key import LINE, Key, Situation
from calcsheet.engine.document.keys import BY_PATH, GROUP, Flat, generic, keys_for
from calcsheet.engine.refusal import Fault, quoted
from calcsheet.engine.units import SI
from calcsheet.engine.working import figures

MOST_ITEMS = 50  # in a list of numbers, or an object of references
FREELY_SPELT = ("end.bolt.grade", "end.electrode")
_OTHER_SPELLINGS = {"GROUPA": "A325", "GROUP120": "A325", "GROUPB": "A490", "GROUP150": "A490", "GROUP144": "F3148"}


class _Invalid(Exception):
    pass


def checked_values(flat: Flat, situation: Situation) -> tuple[Flat, list[Fault]]:
    """The values with their defaults filled in, and what is wrong with any."""
    keys = keys_for(situation)
    defaults, required, required_in_lists = _expected(situation)
    values, faults = dict(defaults), []
    for path, value in flat.items():
        key = keys.get(path) or keys.get(generic(path))
        if key is None:
            faults += _out_of_place(path, value, keys)
            continue
        try:
            values[path] = (_number if key.kind == "number" else _checked)(key, value, situation)
        except _Invalid as problem:
            faults.append(Fault(path, str(problem)))
    in_lists = [f"{at}.{index}.{name}" for at, name in required_in_lists for index in range(flat.get(at, 0))]
    for path in (*required, *in_lists):
        if path not in flat:
            label = keys[generic(path)].label
            is_plural = label.endswith("s") and not label.endswith(("ss", "us"))
            faults.append(Fault(path, f"{label} {'are' if is_plural else 'is'} needed."))
    return values, faults


@lru_cache(maxsize=512)
def _expected(situation: Situation) -> tuple[Flat, list[str], list[tuple[str, str]]]:
    keys = keys_for(situation).values()
    return (
        {key.path: key.default for key in keys if key.default is not None},
        [key.path for key in keys if key.required and "*" not in key.path],
        [(key.parent[:-2], key.path.rpartition(".")[2]) for key in keys if key.required and "*" in key.path],
    )


def _out_of_place(path: str, value: Any, keys: dict[str, Key]) -> list[Fault]:
    key = BY_PATH[generic(path)]
    parent = key.parent.removesuffix(".*")
    already_reported = parent and parent not in keys
    asks_for_nothing = key.kind == "flag" and value is False and not key.default
    if already_reported or asks_for_nothing:
        return []
    return [Fault(path, out_of_scope(key))]


def out_of_scope(key: Key) -> str:
    return f"This would be ignored: it applies only {key.scope.words}."


def _checked(key: Key, value: Any, situation: Situation) -> Any:
    kind = key.kind
    if kind == "choice":
        return _choice(key, value, situation)
    if kind == "integer":
        if key.path == "format" and (value != FORMAT or value is True):
            raise _Invalid(f"This version reads format {FORMAT}, not {quoted(value)}.")
        number = _number(key, value, situation)
        if number != int(number):
            raise _Invalid("Give a whole number.")
        return int(number)
    if kind == "text":
        return _text(key, value)
    if kind == "references":
        return _references(key, value)
    if kind == "flag" and not isinstance(value, bool):
        raise _Invalid(f"Give true or false, not {quoted(value)}.")
    if kind == "group" and value is not GROUP:
        raise _Invalid(f"Give an object, not {quoted(value)}.")
    if kind in ("section", "steel") and not (value is GROUP or isinstance(value, str)):
        raise _Invalid(f"Give a name or an object, not {quoted(value)}.")
    if kind in ("numbers", "pair"):
        numbers = value if isinstance(value, list) else [value]
        if kind == "pair" and len(numbers) != 2:
            raise _Invalid("Give two lengths, the heel's first.")
        if not 0 < len(numbers) <= MOST_ITEMS:
            raise _Invalid(f"Give 1 to {MOST_ITEMS} values.")
        return [_number(key, number, situation) for number in numbers]
    return value


def _number(key: Key, value: Any, situation: Situation) -> float:
    if isinstance(value, bool) or not isinstance(value, (int, float)) or value != value:
        raise _Invalid(f"Give a number, not {quoted(value)}.")
    units = situation.units
    scale = units.in_si[key.dimension]
    if key.low / scale * (1 - 1e-9) <= value <= key.high / scale * (1 + 1e-9) or key.low / scale == value:
        return float(value) if abs(value) > 1e-9 else 0.0
    low, high = (figures(units.convert(limit, key.dimension, SI)) for limit in (key.low, key.high))
    raise _Invalid(f"Give a value from {low} to {high} {units.labels[key.dimension]}".rstrip() + ".")


def _choice(key: Key, value: Any, situation: Situation) -> str:
    assert key.choices
    options = key.choices(situation)
    if isinstance(value, str) and value in options:
        return value
    if key.path in FREELY_SPELT and isinstance(value, str | float):
        spelt = str(value).upper().replace(" ", "").removesuffix("XX").removesuffix("M")
        if _OTHER_SPELLINGS.get(spelt, spelt) in options:
            return _OTHER_SPELLINGS.get(spelt, spelt)
    offered = ", ".join(filter(None, options))
    context = f" under {situation.code.title}" if key.path in _BY_CODE else ""
    context += " for this section" if key.path in _BY_SECTION else ""
    raise _Invalid(f"{quoted(value)} is not offered{context}." + (f" Choose from: {offered}." if offered else ""))


_BY_CODE = ("end.bolt.grade", "end.type", "section.shape", "end.bolt.slip.at", "end.exposure")
_BY_SECTION = ("end.type", "arrangement", "end.on", f"{LINE}.on")


def _references(key: Key, value: Any) -> dict[str, str]:
    if not isinstance(value, dict) or len(value) > MOST_ITEMS:
        raise _Invalid(f"Give an object of up to {MOST_ITEMS} gaps' keys, each with a reference.")
    stated = {gap: reference for gap, reference in value.items() if reference is not None}
    for gap, reference in stated.items():
        if not (isinstance(gap, str) and gap.isidentifier() and len(gap) <= 60):
            raise _Invalid(f"{quoted(gap)} is not the key of a gap.")
        if not any(map(str.isalnum, _text(key, reference))):
            raise _Invalid(f"Say where {quoted(gap)} is covered.")
    return stated


def _text(key: Key, value: Any) -> str:
    if not isinstance(value, str):
        raise _Invalid(f"Give text, not {quoted(value)}.")
    if len(value) > key.high:
        raise _Invalid(f"Give at most {key.high:.0f} characters.")
    bare = value.replace("\n", "") if key.path == "notes" else value
    if not bare.isprintable() and any(
        unicodedata.category(each) in ("Cc", "Cs") or each in "\ufffe\uffff" for each in bare
    ):
        raise _Invalid("Leave out control characters.")
    return value
