"""The unit of a column of forces, moments or lengths."""

import re

from calcsheet.engine.units import KN_PER_KIP, MM_PER_FOOT, MM_PER_INCH
from calcsheet.exchange.cells import quoted
from calcsheet.exchange.options import TableError

_KN_PER_KGF = 9.80665e-3
KN_PER_UNIT = {
    "N": 1e-3,
    "daN": 1e-2,
    "kN": 1.0,
    "MN": 1e3,
    "kgf": _KN_PER_KGF,
    "tonne": 1000 * _KN_PER_KGF,
    "lb": KN_PER_KIP / 1000,
    "kip": KN_PER_KIP,
}
_OTHER_SPELLINGS = {
    "N": "newt newton newtons",
    "kN": "kns kilonewton kilonewtons",
    "daN": "dns",
    "MN": "mns",
    "kgf": "kg kgs",
    "tonne": "t tf tonf tonnef tonnes mto mton mtons",
    "lb": "lbf lbs poun pound pounds",
    "kip": "k kips kipf",
}
_SPELLINGS = {
    spelling: unit for unit in KN_PER_UNIT for spelling in (unit.casefold(), *_OTHER_SPELLINGS.get(unit, "").split())
}
MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": MM_PER_INCH, "ft": MM_PER_FOOT}
_LENGTH_SPELLINGS = {
    **dict.fromkeys(["mete", "meter", "meters", "metre", "metres"], "m"),
    **dict.fromkeys(["inch", "inches"], "in"),
    **dict.fromkeys(["feet", "foot"], "ft"),
    "mms": "mm",
}
_MOMENT = re.compile(r"([a-z]+?)[-·.*× ]*(mms?|cm|m|mete|in|inch|ft|feet)")
_TONS = ("ton", "tons")
_NOT_FORCE = re.compile(r"(?:[km]?n|kgf?|tonf?|lbf?|kips?)[-·.*/ ]?(?:[cm]?m|in|ft)[2²]?|[kmg]?pa|[kp]si|[cm]?m|%")
_IN_TITLE = re.compile(r"\b(?:units?(?: are| in)?|(?:forces?|loads?|values)(?: are)? in)\W+(\w+)", re.IGNORECASE)


def force_unit(text: str) -> str:
    """The unit that text such as "KN", "(kip)" or "kN, factored" names, or nothing."""
    parts = re.split("[,;]", text.casefold().replace(" ", ""))
    named = {_SPELLINGS.get(part.strip("()[]."), "") for part in parts} - {""}
    return named.pop() if len(named) == 1 else ""


def unit_in_title(text: str) -> str:
    found = _IN_TITLE.search(text)
    return found[1] if found and force_unit(found[1]) else ""


def settle_unit(column: str, stated: list[str], chosen: str) -> tuple[str, str]:
    """A column's unit and where it came from, given everything that the file says about it."""
    for text in stated:
        if _NOT_FORCE.fullmatch(text.casefold()):
            raise TableError(f"Column {quoted(column)} is in {quoted(text)}, which is not a unit of force.")
    units = sorted(set(map(force_unit, stated)) - {""})
    if len(units) > 1:
        raise TableError(f"Column {quoted(column)} is given in both {units[0]} and {units[1]}. Use one unit.")
    if any(text.casefold() in _TONS for text in stated) and (units or [chosen]) != ["tonne"]:
        raise TableError(
            f"Column {quoted(column)} is in tons, which may be metric, short or long. "
            "If they are metric, choose the unit tonne; otherwise export the forces in kips.",
            "unit",
            {"tonne": "metric tonnes-force (tf)"},
        )
    if units and chosen and units != [chosen]:
        message = f"The unit {chosen} was chosen, but the file gives column {quoted(column)} in {units[0]}."
        raise TableError(message, "unit", {units[0]: f"{units[0]}, as the file states"})
    if units:
        return units[0], "as the file states"
    if chosen:
        return chosen, "as chosen"
    unknown = f" ({quoted(stated[0])} is not a known unit)" if stated else ""
    raise TableError(f"The file does not give the unit of column {quoted(column)}{unknown}. Choose the unit.", "unit")


def length_unit(text: str) -> str:
    """The unit that text such as "M", "[mm]" or "feet" names, or nothing."""
    name = text.casefold().strip("()[]. ")
    return name if name in MM_PER_UNIT else _LENGTH_SPELLINGS.get(name, "")


def moment_scale(text: str) -> float | None:
    """kN m in the unit that text such as "kNm", "Kip-in" or "tonf*m" names."""
    parts = _MOMENT.fullmatch(text.casefold().strip("()[] "))
    force = parts and ("tonne" if parts[1] in _TONS else force_unit(parts[1]))
    return KN_PER_UNIT[force] * MM_PER_UNIT[length_unit(parts[2])] / 1000 if parts and force else None


def settle_length_unit(column: str, stated: list[str], chosen: str) -> str:
    units = sorted(set(map(length_unit, stated)))
    if "" in units:
        strange = next(text for text in stated if not length_unit(text))
        raise TableError(f"Column {quoted(column)} is in {quoted(strange)}, which is not a unit of length.")
    if len(units) > 1:
        raise TableError(f"Column {quoted(column)} is given in both {units[0]} and {units[1]}. Use one unit.")
    if not (units or chosen):
        raise TableError(f"The file does not give the unit of column {quoted(column)}. Choose the unit.", "length_unit")
    return units[0] if units else chosen
