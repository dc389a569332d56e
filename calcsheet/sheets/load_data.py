"""The loads, and the restraint against buckling, in words."""

from collections.abc import Iterator
from html import escape

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document.load_keys import ACTIONS, PSI_KEYS
from calcsheet.engine.loads import CAUSES
from calcsheet.engine.member import Buckling, Case, Load
from calcsheet.engine.wording import counted
from calcsheet.engine.working import figures
from calcsheet.sheets.end_data import Rows
from calcsheet.sheets.formulas import Figures
from calcsheet.sheets.summary import is_bent

_MOST_CASES = 6
_LENGTHS = {"x": "about x", "y": "about y", "twist": "in twist"}
_CHOICES = {
    "loaded": {"one_leg": "loaded by one leg", "concentric": "loaded concentrically"},
    "fixity": {"hinged": "hinged at the gusset", "fixed": "fixed at the gusset"},
    "truss": {"planar": "in a planar truss, or none", "space": "in a box or space truss"},
    "connectors": {"snug": "snug-tight connectors", "welded": "welded or pretensioned connectors"},
    "member": {"web": "a web member", "chord": "a chord"},
    "formed": {"cold": "cold formed", "hot": "hot finished"},
}
_FACTORS = {
    "moment_factor": "moment factor",
    "cm_x": "Cm about x",
    "cm_y": "Cm about y",
    "cm_lateral": "Cm for lateral buckling",
}


def load_rows(c: Calculation) -> Rows:
    load = c.member.load
    if load is None:
        yield "Load", "Not given"
        return
    parts = [*_unfactored(c, load)] if load.actions else [_cases(load)] if load.cases else [*_factored(c, load)]
    if moments := _moments(c, load.moment_x, load.moment_y):
        parts.append(f"factored {moments}")
    for sense, force in (("tension", load.service), ("compression", load.service_compression)):
        if force is not None:
            parts.append(f"{sense} in service {_force(c, force)}")
    if load.pin_ended:
        parts.append("pin-ended, so the cases' moments are set aside")
    words = "; ".join(parts)
    yield "Load", words[0].upper() + words[1:] + (f". Source: {escape(load.source)}" if load.source else "")
    if load.cases:
        yield "Cases", "<br>".join(_case(c, case) for case in _listed(c, load.cases))


def _force(c: Calculation, value: float) -> str:
    """To the sheet's precision, unless more was typed."""
    shown = Figures(c)
    rounded = round(value, shown.force_places) != value
    return shown.with_unit(figures(value), "force") if rounded else shown.quantity(value, "force")


def _factored(c: Calculation, load: Load) -> Iterator[str]:
    if load.design or not load.compression:
        yield f"design tension {_force(c, load.design or 0)}"
    if load.compression:
        yield f"design compression {_force(c, load.compression)}{_cause(load.cause) or ', its cause not stated'}"
    elif load.cause:
        yield f"no compression{_cause(load.cause)}"


def _unfactored(c: Calculation, load: Load) -> Iterator[str]:
    each = (
        f"{ACTIONS[name].lower()} {' or '.join(_force(c, value) for value in values)}"
        for name, values in load.actions.items()
    )
    yield f"unfactored, tension positive: {'; '.join(each)}"
    if load.storage:
        yield "the imposed load is storage"
    yield from (f"{PSI_KEYS[name][1]}, {figures(value)}" for name, value in load.psi.items())


def _cases(load: Load) -> str:
    count = len(load.cases)
    words = f"{counted(count, 'factored case')}, tension positive"
    return words + ("; those that govern are below, and all are in the member's file" if count > _MOST_CASES else "")


def _listed(c: Calculation, cases: list[Case]) -> list[Case]:
    if len(cases) <= _MOST_CASES:
        return cases
    governing = [max(cases, key=lambda case: case.force), min(cases, key=lambda case: case.force)]
    for pushed in (False, True):
        bent = [each for each in c.bent if (each.case.force < 0) == pushed]
        if bent:
            worst = max(bent, key=lambda each: each.utilisation).case
            # The check may have set aside a part of the case, so it is known by its name.
            governing += [worst] if worst in cases else [case for case in cases if case.name == worst.name][:1]
    return list(dict.fromkeys(governing))


def _case(c: Calculation, case: Case) -> str:
    parts = [_force(c, case.force) + _cause(case.cause), _moments(c, case.moment_x, case.moment_y)]
    return f"{escape(case.name)}:\u2002{', '.join(filter(None, parts))}"


def _cause(cause: str) -> str:
    return f" from {CAUSES[cause]}" if cause else ""


def _moments(c: Calculation, about_x: float, about_y: float) -> str:
    each = [f"{c.shown(value, 'moment')} about {axis}" for axis, value in (("x", about_x), ("y", about_y)) if value]
    return f"moment {' and '.join(each)}" if each else ""


def restraint_rows(c: Calculation) -> Rows:
    """What was given, and the defaults that this member's checks rest on."""
    held, usual, counts = c.member.buckling, Buckling(), _defaults_that_count(c)
    parts = [*_lengths(c, held)]
    if held.lateral is not None:
        parts.append(
            f"unbraced in bending over {c.shown(held.lateral)}" if held.lateral else "braced throughout in bending"
        )
    elif is_bent(c):
        longest = max(held.y or 0, held.twist or 0)
        over = c.shown(longest) if longest > (c.member.length or longest) else "its length"
        parts.append(f"unbraced in bending over {over}")
    for name, words in (_CHOICES | _FACTORS).items():
        value = getattr(held, name)
        if name in counts or value != getattr(usual, name):
            parts.append(f"{words} {figures(value)}" if isinstance(words, str) else words[value])
    if held.eccentricity is not None:
        parts.append(f"force {c.shown(held.eccentricity)} outside the connected face")
    if held.amplified:
        parts.append("the moments include P-delta")
    if words := "; ".join(parts):
        yield "Restraint", words[0].upper() + words[1:]


def _lengths(c: Calculation, held: Buckling) -> Iterator[str]:
    given = [f"{c.shown(size)} {words}" for name, words in _LENGTHS.items() if (size := getattr(held, name))]
    if given:
        rest = ", otherwise the member's" if len(given) < len(_LENGTHS) else ""
        yield f"effective length {', '.join(given)}{rest}"
    elif c.compressed:
        yield "effective lengths as the member's"


def _defaults_that_count(c: Calculation) -> set[str]:
    member, family, counts = c.member, c.code.family, set()
    if c.compressed and c.section.shape == "angle" and member.arrangement in ("single", "same_side"):
        counts.add("loaded")
        if member.buckling.loaded == "one_leg" and (member.pieces == 1 or family == "is800"):
            counts.add({"is800": "fixity", "aisc360": "truss", "en1993": "member"}[family])
    if c.compressed and member.pieces > 1 and family == "aisc360":
        counts.add("connectors")
    if is_bent(c):
        counts.add("moment_factor")
    if "compression_bending" in c.checks:
        counts |= {"cm_x", "cm_y"} if family == "aisc360" else {"cm_x", "cm_y", "cm_lateral"}
    return counts
