"""Tables of joints, connectivity, lengths and sections, which are much the same in every program."""

import re
from collections.abc import Callable, Iterable

from calcsheet.engine.wording import counted
from calcsheet.exchange.cells import NOTHING, quoted
from calcsheet.exchange.forces.columns import CASE, LENGTH, PLAIN_MARK, SECTION
from calcsheet.exchange.forces.findings import Findings
from calcsheet.exchange.forces.grid import Grid
from calcsheet.exchange.tables import Header, Row, Table, TableError, name_key

STOREY_LABEL = ("brace", "beam", "column", "label")

_JOINT = ("unique name", "joint", "node", "point", "name", "label", "nœud", "noeud", "nó", "nudo", "knoten", "węzeł")
_AXES = [(f"global {axis}", f"coordinate {axis}", axis, f"{axis}orr", f"{axis} coordinate") for axis in "xyz"]
_BAR = ("unique name", "frame", *PLAIN_MARK, "elem", "barre", "barra", "stab", "pręt")
_START = ("joint i", "unique pt i", "node a", "node 1", "begin node", "start node", "start joint", "node i", "from")
_END = ("joint j", "unique pt j", "node b", "node 2", "end node", "end joint", "node j", "to")
_ASSIGNED = ("anal sect", "analysis section", "section property", "cross section", "property refn", "property")
_MATERIAL = ("material", "mat prop", "steel", "steel grade", "grade")
_NO_NAME = ("", "default", "na", "none", "programdetermined")
# Where a program names its tables, those of slabs, links and the like have the same headings as those of bars.
_NOT_BARS = re.compile(
    r"\b(?:area|shell|wall|floor|slab|deck|link|tendon|solid|plate|pier|spandrel)s?\b|^structural(?!curvemember$)"
)
_NOT_JOINTS = re.compile(r"displace|reaction|mass|load|force|grid|drift|restraint|^structural(?!pointconnection$)")


def model_reader(table: Table) -> tuple[Header, Callable[[Grid], str]] | None:
    """For a table that describes the model: its header, and its reader, which says what it has read."""
    title = (table.title or table.sheet).casefold()
    if header := table.find_header(("section name", "prop", "name"), _MATERIAL):
        is_list = header.has(["section name"], ["shape"]) or header.has(["prop"], ["section"])
        if is_list or re.search("frame sec|structuralcrosssection", title):
            return header, _read_sections
    if (header := table.find_header(["name"], ["quality"])) and "material" in title:
        return header, _read_steels
    if not _NOT_BARS.search(title):
        for required in ((_START, _END), (LENGTH,), ((*_ASSIGNED, *SECTION),)):
            if header := table.find_header(_BAR, *required):
                return header, _read_bars
    header = table.find_header(_JOINT, _AXES[0], _AXES[1] + _AXES[2])
    return (header, _read_joints) if header and not (header.has(CASE) or _NOT_JOINTS.search(title)) else None


def has_connectivity(header: Header) -> bool:
    return header.has(_START, _END)


def read_model(table: Table, findings: Findings) -> bool:
    found = model_reader(table)
    if found is None:
        return False
    try:
        what = found[1](Grid(table, found[0], findings))
    except TableError as question:
        findings.ask(question)
    else:
        name = table.title or table.sheet or findings.source
        findings.reading.append(f"{f'From {quoted(name)}' if name else 'Also read'}: {what}.")
    return True


def storey_mark(grid: Grid, row: Row, story: int | None, label: int | None) -> str:
    parts = grid.name(row, story), grid.name(row, label)
    return "/".join(parts) if all(parts) else ""


def read_bars_beside(grid: Grid, marked: list[tuple[Row, str]]) -> None:
    """The lengths, sections and ends in a table of forces."""
    start, end = grid.column(_START), grid.column(_END)
    if start is not None and end is not None:
        grid.describe(start, "the joint at its start")
        grid.describe(end, "the joint at its end")
        for row, mark in marked:
            grid.findings.model.facts[mark].join(grid.name(row, start), grid.name(row, end))
    length, section = grid.column(LENGTH), grid.column(SECTION)
    grid.describe(length, "the member's length")
    grid.describe(section, "the section")
    if (length, section) != (None, None):
        _note_bars(grid, marked, length, section)


def _read_bars(grid: Grid) -> str:
    unique, story, label = grid.column(["unique name"]), grid.column(["story"]), grid.column(STOREY_LABEL)
    by_storey, column = story is not None and label is not None, grid.column(_BAR)
    marked = []
    for row in grid.rows:
        alias = storey_mark(grid, row, story, label) if by_storey else ""
        mark = alias if by_storey and unique is None else grid.name(row, column)
        if alias and alias != mark:
            grid.findings.model.aliases[alias] = mark
        marked.append((row, mark))
    start, end, behaviour = grid.column(_START), grid.column(_END), grid.column(["behaviour in analysis"])
    length, section = grid.column(LENGTH), grid.column((*_ASSIGNED, *SECTION))
    _note_bars(grid, marked, length, section)
    nodes, steel = grid.column(["nodes"]), grid.column(_MATERIAL)
    for row, mark in marked:
        facts, path = grid.findings.model.facts[mark], grid.name(row, nodes).split(";")
        facts.join(grid.name(row, start) or path[0].strip(), grid.name(row, end) or path[-1].strip())
        facts.steel = _named(grid, row, steel) or facts.steel
        facts.tension_only |= name_key(row.text(behaviour)) == "tensiononly"
    has = {"ends": start if nodes is None else nodes, "lengths": length, "sections": section}
    *first, last = (name for name, column in has.items() if column is not None)
    return f"the {', '.join(first)}{' and ' if first else ''}{last} of {counted(len(marked), 'bar')}"


def _note_bars(grid: Grid, marked: Iterable[tuple[Row, str]], length: int | None, section: int | None) -> None:
    lengths, first = grid.lengths(length), dict[str, tuple[int, float]]()
    for row, mark in marked:
        facts = grid.findings.model.facts[mark]
        facts.section = _named(grid, row, section) or facts.section
        if (given := lengths(row)) is None:
            continue
        number, earlier = first.setdefault(mark, (row.number, given))
        if given <= 0:
            grid.findings.query(row, f"Member {quoted(mark)}: its length must be more than zero.")
        elif abs(given - earlier) > 1e-6:
            grid.findings.query(row, f"Member {quoted(mark)}: Row {number} gives it another length.")
        else:
            facts.length = given


def _read_joints(grid: Grid) -> str:
    name, columns = grid.column(_JOINT), [grid.column(names) for names in _AXES]
    gauges, system = list(map(grid.lengths, columns)), grid.column(["coord sys"])
    count = 0
    for row in grid.rows:
        if not grid.header.has(["global x"]) and row.text(system).upper() not in ("", "GLOBAL"):
            continue
        x, y, z = (0.0 if column is None else gauge(row) for column, gauge in zip(columns, gauges, strict=True))
        if x is not None and y is not None and z is not None:
            grid.findings.model.joints[grid.name(row, name)] = round(x, 6), round(y, 6), round(z, 6)
            count += 1
    return counted(count, "joint")


def _read_sections(grid: Grid) -> str:
    key, name, steel = (
        grid.column(["prop", "section name", "name"]),
        grid.column(["profile", "section"]),
        grid.column(_MATERIAL),
    )
    for row in grid.rows:
        grid.findings.model.sections[grid.name(row, key)] = (
            _named(grid, row, name) or grid.name(row, key),
            _named(grid, row, steel),
        )
    return counted(len(grid.rows), "section")


def _read_steels(grid: Grid) -> str:
    key, quality = grid.column(["name"]), grid.column(["quality"])
    grid.findings.model.steels |= {
        grid.name(row, key): grid.name(row, quality) for row in grid.rows if row.text(quality)
    }
    return counted(len(grid.rows), "material")


def _named(grid: Grid, row: Row, column: int | None) -> str:
    text = grid.name(row, column)
    return "" if text in NOTHING or name_key(text) in _NO_NAME else text
