"""One key's value as a cell, and back."""

import json
import re
from contextlib import suppress
from typing import Any

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.keys import BY_PATH
from calcsheet.engine.units import Units
from calcsheet.exchange.cells import NOTHING, Cell, one_line, quoted, tidy
from calcsheet.exchange.tables import CellError, name_key
from calcsheet.schedules.layout.columns import ALL_BOLTS
from calcsheet.schedules.layout.leaves import list_of
from calcsheet.schedules.layout.measures import Measures

EXACT = "json:"  # leads a value that no plainer cell would give back exactly
_FLAGS = {"yes": True, "y": True, "true": True, "1": True, "no": False, "n": False, "false": False, "0": False}
_CODES = {name_key(name): key for key, code in CODES.items() for name in (key, code.title)}
_CODES |= {"is800": "is800-2007", **dict.fromkeys(["en1993", "ec3", "eurocode3"], "en1993-2005")}
_CAUSES = {"earthquake": "seismic", "other": "", "other loads": ""}
_AS_SPELT = ("end.bolt.grade", "end.electrode")
_FLANGED = ("depth", "width", "web_thickness", "flange_thickness")
_SHAPES = {
    "plate": ("width", "thickness"),
    "rod": ("diameter",),
    "angle": ("long_leg", "short_leg", "thickness"),
    "channel": _FLANGED,
    "tee": _FLANGED,
    "i": _FLANGED,
    "round_tube": ("diameter", "thickness"),
    "rect_tube": ("depth", "width", "thickness"),
    "cable": (),
}
_SHAPE_WORDS = {name_key(shape): shape for shape in _SHAPES} | dict.fromkeys(["flat", "fl", "pl", "isf"], "plate")
_DESCRIBED = re.compile(r"([a-z ]{1,12})[⌀Øø]?(\d.{0,200})?", re.IGNORECASE)
_BOLT = re.compile(
    r"(?:(?P<count>\d{1,4}) ?(?:[x×] ?|(?:-|nos?\.?)? ?(?=M)))?"
    r"(?:M ?(?P<metric>\d{1,3})|(?P<size>\d[\d./]*(?:[ -]\d+/\d+)?(?: ?(?:mm|in|[\"″”]))?))"
    r"(?:[ ,/-]+(?:(?:grade|gr\.?|class) ?)?\(?(?P<grade>[a-z]?\d[\w.,]*)\)?)?",
    re.IGNORECASE,
)


def write_cell(path: str, value: Any, units: Units) -> Cell:
    cell = _plainly(path, value)
    kept = tidy(cell) if isinstance(cell, str) else float(f"{cell:.16g}")  # what a file keeps of it
    with suppress(CellError):
        if kept not in NOTHING and read_cell(path, kept, Measures("point", units)) == value:
            return cell
    return f"{EXACT} {json.dumps(value)}"


def read_cell(path: str, cell: Cell, measures: Measures, unit: str = "") -> Any:
    """The cell is not blank. Raises CellError."""
    key, text = BY_PATH[path], cell if isinstance(cell, str) else f"{cell:.15g}"
    if text.startswith(EXACT):
        value = _exact(text)
        if list_of(path) and not (isinstance(value, list) and value):
            raise CellError(f"After “{EXACT}”, give a list with a value for each bolt line or case.")
        return value
    if key.kind == "references":
        return _references(text)
    if path != "notes":
        text = one_line(text)
    if not (list_of(path) or key.kind in ("numbers", "pair")):
        return _single(path, cell, text, measures, unit)
    if ";" not in text:
        value = _single(path, cell, text, measures, unit)
        return value if key.kind == "numbers" else [value]
    items = [item.strip() for item in text.split(";")]
    return [None if item in NOTHING else _single(path, item, item, measures, unit, among_text=True) for item in items]


def read_flag(text: str) -> bool:
    if text.casefold() not in _FLAGS:
        raise CellError(f"Give yes or no, not {quoted(text)}.")
    return _FLAGS[text.casefold()]


def read_bolt(text: str, measures: Measures, unit: str) -> dict[str, Any]:
    """The keys that “M20”, “3 M20 8.8” or “3/4 A325” gives."""
    parts = _BOLT.fullmatch(text) if len(text) < 60 else None
    if not parts:
        raise CellError(f"{quoted(text)} is not a bolt. Write it like M20 8.8, 3 M20 8.8 or 3/4 A325.")
    size = f"{parts['metric']} mm" if parts["metric"] else parts["size"]
    given: dict[str, Any] = {"end.bolt.diameter": measures.read(size, "length", unit, among_text=True)}
    if parts["grade"]:
        given["end.bolt.grade"] = parts["grade"].replace(",", ".")
    if parts["count"]:
        given[ALL_BOLTS] = int(parts["count"])
    return given


def _plainly(path: str, value: Any) -> Cell:
    if isinstance(value, list):
        items = ["-" if item in (None, "") else _plainly(path, item) for item in value]
        return items[0] if len(items) == 1 else "; ".join(map(_as_text, items))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict) and BY_PATH[path].kind == "references":
        return "; ".join(f"{gap}: {reference}" for gap, reference in value.items())
    if isinstance(value, dict):
        sizes = "x".join(_as_text(value[name]) for name in _SHAPES.get(value.get("shape", ""), ()))
        return f"{value.get('shape', '').replace('_', ' ').capitalize()} {sizes}".strip()
    if isinstance(value, str):
        return value.replace("_", " ") if BY_PATH[path].kind == "choice" else value
    number: float = value
    return number


def _as_text(cell: Cell) -> str:
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _single(path: str, cell: Cell, text: str, measures: Measures, unit: str, *, among_text: bool = False) -> Any:
    key = BY_PATH[path]
    if key.kind in ("number", "integer", "numbers", "pair"):
        return measures.read(cell, key.dimension, unit, among_text=among_text)
    if key.kind == "flag":
        return read_flag(text)
    if key.kind == "section":
        return _described(text, measures, unit) or text
    if path == "code":
        return _CODES.get(name_key(text), text)
    if path.endswith(".cause"):
        return _CAUSES.get(text.casefold(), text.casefold())
    if path in _AS_SPELT:
        return text.replace(",", ".")
    return re.sub(r"[\s-]+", "_", text.casefold()) if key.kind == "choice" else text


def _described(text: str, measures: Measures, unit: str) -> dict[str, Any] | None:
    """A section given by its dimensions, such as “Plate 150x10”."""
    parts = _DESCRIBED.fullmatch(text)
    shape = _SHAPE_WORDS.get(name_key(parts[1])) if parts else None
    if not (parts and shape):
        return None
    names, sizes = _SHAPES[shape], [size.strip() for size in re.split("[xX×*]", parts[2])] if parts[2] else []
    if len(sizes) != len(names):
        wanted = " x ".join(name.replace("_", " ") for name in names) or "nothing"
        raise CellError(f"After {quoted(parts[1].strip())}, give {wanted}.")
    if sizes and (last := re.search(r'(?:mm|in|")$', sizes[-1])):  # 150x10 mm
        unit = "mm" if last[0] == "mm" else "in"
    values = (measures.read(size, "length", unit, among_text=True) for size in sizes)
    return {"shape": shape, **dict(zip(names, values, strict=True))}


def _references(text: str) -> dict[str, str]:
    pairs = [item.partition(":") for item in one_line(text).split(";")]
    if not all(gap.strip() and reference.strip() for gap, _, reference in pairs):
        raise CellError("Give each gap's key and its reference, as in “earthquake: sheet 12; no_fork: drawing 4”.")
    return {gap.strip(): reference.strip() for gap, _, reference in pairs}


def _exact(text: str) -> Any:
    try:
        value = json.loads(text.removeprefix(EXACT))
    except (ValueError, RecursionError):
        value = None
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    if value is None or any(isinstance(item, list | dict) for item in items):
        raise CellError(f"What follows “{EXACT}” is not a value that a member can hold.")
    return value
