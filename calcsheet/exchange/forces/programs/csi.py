"""SAP2000 and ETABS. Tension is positive all along a frame, and so is sagging about its major axis, 3."""

from collections.abc import Callable
from functools import partial

from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import quoted
from calcsheet.exchange.forces.body import Body
from calcsheet.exchange.forces.findings import Findings
from calcsheet.exchange.forces.grid import Grid
from calcsheet.exchange.forces.model_tables import STOREY_LABEL, storey_mark
from calcsheet.exchange.forces.program import Program, with_columns
from calcsheet.exchange.forces.results import Kind
from calcsheet.exchange.forces.signs import refuse_other_sign
from calcsheet.exchange.tables import Row, Table, name_key

_CASE = ("output case", "load case/combo", "combo", "load combo", "load")
_STATION = ("station", "loc", "obj sta")
_FRAME = ("frame", "frame object", "obj")
_MODES = ("linmodal", "modal", "linmodeigen", "linmodritz", "linbuckling", "buckling")
_SPECTRA = ("linrespspec", "responsespectrum")
_DESIGN_TYPES: dict[str, Kind] = {"strength": "ultimate", "deflection": "service", "service": "service"}
_SUMS = ("", "max", "min", "maximum", "minimum", "sum", "total")


def _read_sap2000(body: Body) -> None:
    frame = body.required(_FRAME)
    body.describe(frame, "the mark")
    _read(body, "SAP2000", partial(body.name, column=frame))


def _read_etabs(body: Body) -> None:
    unique = body.column(["unique name"])
    if unique is not None:
        body.describe(unique, "the mark, since labels repeat between storeys")
        _read(body, "ETABS", partial(body.name, column=unique))
        return
    story, label = body.required(["story"]), body.required(STOREY_LABEL)
    body.describe(story, "the first part of the mark, since labels repeat between storeys")
    body.describe(label, "the second part of the mark")
    _read(body, "ETABS", lambda row: storey_mark(body, row, story, label))


def _read(body: Body, program: str, mark_of: Callable[[Row], str]) -> None:
    refuse_other_sign(body.options.sign, f"{program} writes tension as positive", "tension-positive")
    case, case_type, station = body.column(_CASE), body.column(["case type"]), body.column(_STATION)
    body.describe(body.force_columns[0], f"the axial force; tension is positive in {program}")
    body.describe(case, "the load case")
    body.describe(case_type, "tells combinations from other cases")
    body.take_moments(["m3"], ["m2"])
    body.take_stations(_STATION)
    are_combinations = body.header.has(["combo", "load combo"])
    spectra: dict[str, bool] = {}
    for row in body.rows:
        mark, name = mark_of(row), body.name(row, case)
        if not (name or row.text(station)) and name_key(mark) in _SUMS and None not in (case, station):
            body.remarks[row.number] = ""
            continue
        if name not in spectra:
            stated = "combination" if are_combinations else name_key(row.text(case_type))
            body.findings.definitions.declare(name, _kind(stated))
            spectra[name] = stated in _SPECTRA
        sign = 0 if spectra[name] else 1
        body.add(row, mark, name, sign, sign)
    if names := [quoted(name) for name, is_spectrum in spectra.items() if is_spectrum]:
        body.findings.reading.append(f"Taken with both signs, since a response spectrum has none: {listed(names)}.")


def _kind(case_type: str) -> Kind:
    if case_type in _MODES:
        return "mode"
    if case_type.startswith("comb"):
        return "combination"
    return "nonlinear" if case_type.startswith("non") else "single" if case_type else "unknown"


def _read_other(table: Table, findings: Findings) -> bool:
    if header := table.find_header(["curr units"], ["program name"]):
        grid = Grid(table, header, findings)
        for row in grid.rows:
            force, length, *_ = (*row.text(grid.column(["curr units"])).split(","), "")
            findings.file_units[findings.source] = force.strip(), length.strip()
    elif header := table.find_header(["combo name", "name"], ["case name", "load name"], ["scale factor", "sf"]):
        if header.has(["combo name"]) or "combination" in table.title.casefold():
            _read_combinations(Grid(table, header, findings))
    elif header := table.find_header(["load pat", "case"], ["design type"]):
        grid = Grid(table, header, findings)
        for row in grid.rows:
            name = grid.name(row, grid.column(["load pat", "case"]))
            findings.definitions[name].load_type = row.text(grid.column(["design type"]))
    return header is not None


def _read_combinations(grid: Grid) -> None:
    name, part = grid.column(["combo name", "name"]), grid.column(["case name", "load name"])
    factor, kind = grid.column(["scale factor", "sf"]), grid.column(["combo type", "type"])
    purpose, definitions, own = grid.column(["steel design"]), grid.findings.definitions, ""
    for row in grid.rows:
        own = grid.name(row, name) or own
        definitions.declare(own, _DESIGN_TYPES.get(name_key(row.text(purpose)), "combination"))
        definitions[own].parts.append((row.text(factor), grid.name(row, part)))
        definitions[own].envelope |= name_key(row.text(kind)) == "envelope"


def _refusal(table: Table) -> str:
    if not (table.find_header(_CASE[:2]) or table.find_header(["p"], ["m3", "v2"])):
        return ""
    return (
        f"This seems to be {f'the table {quoted(table.title)}' if table.title else 'a table'} of SAP2000 or ETABS, "
        "but it does not give each frame's axial force. Export “Element Forces - Frames”, or “Element Forces - Braces” "
        "or “Design Forces” from ETABS, with the columns that name the frame and the case."
    )


ETABS = Program(
    "ETABS",
    with_columns((["unique name"], ["p"], _CASE), (["story"], STOREY_LABEL, ["p"], _CASE)),
    ("p",),
    _read_etabs,
)
SAP2000 = Program(
    "SAP2000",
    with_columns((_FRAME, ["p"], (*_CASE[:-1], "station"))),
    ("p",),
    _read_sap2000,
    _read_other,
    refusal=_refusal,
)
