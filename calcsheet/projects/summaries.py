"""The columns that let a job be listed without running the engine."""

import hashlib
import json
import re
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import Any

from calcsheet import engine
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.result import result_of
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.units import SI, Dimension

RESULT_COLUMNS = ["units", "section", "verdict", "utilisation", "governs", "force", "compression", "mass", "length"]
RESULT_COLUMNS += ["bars", "result_digest"]
DOCUMENT_COLUMNS = ["document", "mark", "mark_key", "sort_key", "description", "code", "document_digest"]


def mark_key(mark: str) -> str:
    """Marks that differ only in case or spacing are the same mark."""
    return " ".join(unicodedata.normalize("NFKC", mark).casefold().split())


def sort_key(mark: str) -> str:
    """D2 comes before D10: each number is led by its length."""
    return re.sub(r"0*([0-9]+)", lambda digits: f"{len(digits[1]):02}{digits[1]}", mark_key(mark))


def document_columns(document: dict[str, Any]) -> dict[str, Any]:
    mark = document["mark"]
    return {
        "document": document,
        "mark": mark,
        "mark_key": mark_key(mark),
        "sort_key": sort_key(mark),
        "description": document.get("description", ""),
        "code": document["code"],
        "document_digest": digest(json.loads(json.dumps(document), parse_int=float)),  # 250 is 250.0
    }


def result_columns(calculation: Calculation) -> dict[str, Any]:
    member, result = calculation.member, result_of(calculation)
    bars = [{"mark": bar.member.bar} | _bar_columns(bar, result_of(bar)) for bar in calculation.bars]
    greatest = {
        name: max((bar[name] for bar in bars if bar[name]), default=None)
        for name in (("force", "compression", "length") if bars else ())
    }
    return {
        **_bar_columns(calculation, result),
        **greatest,
        "units": member.units.name,
        "section": member.designation,
        "mass": SI.convert(member.mass, "mass", member.units) if member.mass else None,
        "bars": bars,
        "result_digest": result_digest(result),
    }


def _bar_columns(calculation: Calculation, result: dict[str, Any]) -> dict[str, Any]:
    member = calculation.member

    def in_si(value: float | None, dimension: Dimension) -> float | None:
        return None if value is None else SI.convert(value, dimension, member.units)

    # A member can fail on a detail while every strength check has room.
    failed = [check for check in calculation.checks.values() if check.status == "fail"]
    governing = calculation.governing
    return {
        "verdict": result["verdict"],
        "utilisation": result["utilisation"],
        "governs": failed[0].title if failed and governing.status != "fail" else governing.title,
        "force": in_si(result["design_force"], "force"),
        "compression": in_si(result["compression_force"] or None, "force"),
        "length": in_si(member.length, "length"),
    }


def result_digest(result: dict[str, Any]) -> str:
    """Covers the verdict and every check's figures, but not their wording."""
    figures = {
        key: [check["status"], *(f"{value:.6g}" for value in check.values() if isinstance(value, float | int))]
        for key, check in result["checks"].items()
    }
    return digest([result["verdict"], figures])


@lru_cache(maxsize=1)
def basis_of(catalogue: Catalogue) -> str:
    """Changes when a summary might: with the engine's code, with this file, or with any section's properties."""
    paths = [*sorted(Path(engine.__file__).parent.rglob("*.py")), Path(__file__)]
    sources = [path.read_text("utf-8") for path in paths]
    sections = {repr(section) for family in catalogue.family_names() for section in catalogue.family(family)}
    return digest([sources, sorted(sections)])


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]
