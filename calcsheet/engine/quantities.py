"""Numbers as engineers type them: 12.5, 3/4, 1-1/8", 26'-6", 2.8 m, M20."""

import re
import unicodedata

from calcsheet.engine.refusal import quoted
from calcsheet.engine.units import KN_PER_KIP, M_PER_FOOT, MM_PER_INCH, MPA_PER_KSI, US, Dimension, Units

_LONGEST = 60
_IN_SI: dict[Dimension, dict[str, float]] = {
    "length": {"mm": 1, "cm": 10, "m": 1000, "in": MM_PER_INCH, '"': MM_PER_INCH},
    "area": {"mm2": 1, "cm2": 100, "in2": MM_PER_INCH**2},
    "force": {"kn": 1, "n": 0.001, "mn": 1000, "lb": KN_PER_KIP / 1000}
    | dict.fromkeys(("k", "kip", "kips"), KN_PER_KIP),
    "stress": {"mpa": 1, "n/mm2": 1, "ksi": MPA_PER_KSI, "psi": MPA_PER_KSI / 1000},
}
_ARMS = {"m": 1.0, "mm": 0.001, "ft": M_PER_FOOT, "in": MM_PER_INCH / 1000}
_IN_SI["moment"] = {
    f"{force}{sign}{arm}": size * length
    for force, size in _IN_SI["force"].items()
    for arm, length in _ARMS.items()
    for sign in ("", " ", "·", "-", ".", "*")
    if (force, sign) != ("k", "") or arm in ("ft", "in")
}
_UNIT_NAMES = {
    "length": "mm, cm, m, in or ft",
    "area": "mm², cm² or in²",
    "force": "N, kN, MN, lb or kip",
    "moment": "kN·m, N·mm, kip·ft or kip·in",
    "stress": "MPa, psi or ksi",
}
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "″": '"'})
_AMOUNT = r"(?:[0-9]+[ -]+)?[0-9]+/[0-9]+|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]{1,2})?"
_FEET = re.compile(rf"({_AMOUNT}) ?(?:'|ft)[ -]*(?:({_AMOUNT}) ?(?:\"|in)?)?")
_PLAIN = re.compile(rf"({_AMOUNT}) ?(\D.*)?")
_EXAMPLES = {"length": "3/4, 1-1/8 or 26'-6\""}


def read_quantity(text: str, dimension: Dimension, units: Units) -> float:
    """In `units`, whatever unit was typed. Raises ValueError with a message for the typist."""
    spelt = _spelling(text[: _LONGEST + 1])
    if re.search(r"[0-9],[0-9]{3}(?![0-9])", spelt):
        raise ValueError("The comma could mark thousands or decimals. Leave it out, or use a point.")
    sign, spelt = (-1 if spelt.startswith("-") else 1), re.sub(r"^[-+] ?", "", spelt).replace(",", ".")
    value = _unsigned(spelt, dimension, units) if len(text) <= _LONGEST else None
    if value is None:
        if dimension in _UNIT_NAMES and re.fullmatch(r"[0-9.]+ ?[a-z/]+2?", spelt):
            raise ValueError(f"{quoted(text)} is not a number of {_UNIT_NAMES[dimension]}.")
        example = f", such as {_EXAMPLES[dimension]}" if units is US and dimension in _EXAMPLES else ""
        raise ValueError(f"{quoted(text)} is not a number{example}.")
    return tidy(sign * value)


def tidy(value: float) -> float:
    """Drops the noise of a conversion, so that 20 mm comes back from inches as 20."""
    near = float(f"{value:.7g}")
    value = near if abs(near - value) <= 1e-11 * abs(value) else value
    return int(value) if value == int(value) else value


def _spelling(text: str) -> str:
    # A space keeps 1½ from becoming 11/2.
    spaced = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text.translate(_LOOKALIKES))
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("''", '"')
    return " ".join(plain.lower().split())


def _unsigned(spelt: str, dimension: Dimension, units: Units) -> float | None:
    if dimension == "length" and re.fullmatch(r"m ?[0-9]+", spelt):
        spelt = f"{spelt[1:].strip()}mm"
    if dimension == "length" and (feet := _FEET.fullmatch(spelt)):
        return units.inches(12 * _amount(feet[1]) + _amount(feet[2] or "0"))
    if not (plain := _PLAIN.fullmatch(spelt)):
        return None
    if not plain[2]:
        return _amount(plain[1])
    scale = _IN_SI.get(dimension, {}).get(plain[2].removesuffix("."))
    return float(f"{_amount(plain[1]) * scale / units.in_si[dimension]:.12g}") if scale else None


def _amount(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, above, below = map(int, re.split(r"[ /-]+", text))
    if not below or (whole and above >= below):
        raise ValueError(f"{quoted(text)} is not a proper fraction.")
    return sum(whole) + above / below
