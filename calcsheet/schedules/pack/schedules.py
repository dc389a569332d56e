"""The schedules of members, bolts and welds, and the take-off."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from calcsheet.engine.bars import marks_listed
from calcsheet.engine.units import SI, US, Dimension, Units
from calcsheet.engine.working import figures, ratio_text
from calcsheet.engine.working.numbers import fixed
from calcsheet.schedules.pack.blocks import Block, Cell, Column, Row, lines, part
from calcsheet.schedules.pack.designs import Bar, Design
from calcsheet.schedules.pack.entries import VERDICTS, Entry
from calcsheet.schedules.takeoff import SCOPE, TakeOff

_TWO_ENDS = "Totals allow two such ends to every bar, or the two sides of one splice. Tacks are not counted."


def units_of(designs: Sequence[Design]) -> Units:
    return US if {design.units for design in designs} == {US} else SI


def member_schedule(entries: Sequence[Entry], units: Units) -> list[Block]:
    """A group's section heads its bars, so a pack of groups alone needs no column for sections."""
    length, force = units.labels["length"], units.labels["force"]
    sections = not all(entry.design and entry.design.is_group for entry in entries)
    columns = [
        Column("Mark", 24 if sections else 32),
        *[Column("Section and steel", 33)] * sections,
        Column(f"Length ({length})", 13 if sections else 22, True),
        Column(f"Tension ({force})", 14 if sections else 22, True),
        Column(f"Compression ({force})", 22 if sections else 28, True),
        Column("Used", 11 if sections else 14, True),
        Column("Governed by"),
        Column("Verdict", 19),
    ]
    note = (
        "Forces are the greatest factored ones; the sheets say which combination gives each. “Used” is the greatest "
        "ratio of a force to its resistance, in the member or its end. A code may ask an end to carry more than "
        "its bar does."
    )
    rows = [row for entry in entries for row in _member_rows(entry, units, sections)]
    return part("Member schedule", Block(columns=columns, rows=rows, note=note))


def _member_rows(entry: Entry, units: Units, sections: bool) -> Iterator[Row]:
    design, mark = entry.design, Cell(entry.mark, entry.description)
    verdict = Cell(VERDICTS[entry.verdict], "See the index" if entry.differs else "")
    style = f"member {entry.verdict}"
    if design is None:
        yield Row([mark, entry.section, Cell(small=entry.remark, span=5), verdict], style)
        return
    made_of = ", ".join(filter(None, [design.stock.steel, design.build]))
    if not design.is_group:
        figured = _bar_cells(design.bars[0], design.units, units)
        yield Row([mark, Cell(design.section, made_of), *figured, verdict], style)
        return
    section = Cell(f"{design.section}, {made_of}", entry.description, 5 + sections)
    yield Row([entry.mark, section, verdict], f"{style} group")
    for bar in design.bars:
        cells = [bar.mark, *[""] * sections, *_bar_cells(bar, design.units, units), VERDICTS[bar.verdict]]
        yield Row(cells, f"bar {bar.verdict}")


def _bar_cells(bar: Bar, own: Units, shown: Units) -> list[str]:
    def quantity(value: float | None, dimension: Dimension) -> str:
        if not value:
            return "–"
        number = fixed(value, 1) if dimension == "force" else figures(value, False)
        return number if own is shown else f"{number} {own.labels[dimension]}"

    forces = (quantity(each, "force") for each in (bar.forces.tension, bar.forces.compression))
    return [quantity(bar.length, "length"), *forces, _used(bar), bar.governs]


def _used(bar: Bar) -> str:
    return ratio_text(bar.utilisation) if bar.utilisation else "–"


def end_schedules(designs: Sequence[Design], units: Units) -> list[Block]:
    others = [
        Row([design.stock.mark, end.name, end.layout])
        for design in designs
        if (end := design.fastening) and end.kind == "other"
    ]
    endless = [design.stock.mark for design in designs if not design.fastening]
    return [
        *part("Bolt schedule", _fastenings(designs, "bolts", units)),
        *part("Weld schedule", _fastenings(designs, "welds", units)),
        *part(
            "Other ends",
            Block(columns=[Column("Mark", 25), Column("End", 46), Column("Sizes")], rows=others),
            Block(text=f"No end is given, and so none is checked, for {marks_listed(endless)}." if endless else ""),
        ),
    ]


def requirements(designs: Sequence[Design]) -> list[Block]:
    rows = [Row([design.stock.mark, lines(design.requirements)]) for design in designs if design.requirements]
    return part("Requirements for detailing", Block(columns=[Column("Mark", 25), Column("From its sheet")], rows=rows))


def _fastenings(designs: Sequence[Design], kind: str, units: Units) -> Block:
    """What all the bolts of a size have in common is said once, with their total."""
    is_bolts = kind == "bolts"
    ends = [(design, end) for design in designs if (end := design.fastening) and end.kind == kind]
    makings = Counter(name for name, _ in {(end.name, end.making) for _, end in ends})
    rows: list[Row] = []
    totals: dict[tuple[str, str], float] = defaultdict(float)
    for design, end in ends:
        each = end.quantity if is_bolts else units.convert(end.quantity, "length", design.units)
        count = 2 * len(design.bars)
        totals[end.name, end.making] += each * count
        name = Cell(end.name, end.making * (makings[end.name] > 1))
        numbers = [figures(number, False) for number in (each, count, each * count)]
        rows.append(Row([design.stock.mark, name, end.layout, end.plates, *numbers]))
    rows += [
        Row(["Total", Cell(name, making, 5), figures(total, False)], "total")
        for (name, making), total in totals.items()
    ]
    unit = "" if is_bolts else f" ({units.labels['length']})"
    columns = [Column("Mark", 25), Column("Bolts" if is_bolts else "Weld", 28), Column("Setting out")]
    columns += [Column("Plates", 34), Column(f"Each end{unit}", 11, True), Column("Ends", 10, True)]
    return Block(columns=[*columns, Column(f"Total{unit}", 12, True)], rows=rows, note=_TWO_ENDS)


def take_off_part(whole: TakeOff, refused: Sequence[str]) -> list[Block]:
    measures = [f"Total length ({whole.length_unit})", whole.units.labels["mass"], f"Mass ({whole.mass_unit})"]
    columns = [Column("Section"), Column("Steel"), *(Column(each, 25, True) for each in ("Pieces", *measures))]
    rows = []
    for item in whole.items:
        numbers = f"{item.pieces:,}", f"{item.length:,.2f}", f"{item.mass_per_length:.2f}", f"{item.mass:,.1f}"
        rows.append(Row([item.section, item.steel, *numbers]))
    if rows:
        rows.append(Row(["Total", "", "", "", "", f"{whole.mass:,.1f}"], "total"))
    left_out = whole.left_out | ({VERDICTS["refused"]: list(refused)} if refused else {})
    reasons = " ".join(f"Not counted ({reason.lower()}): {marks_listed(marks)}." for reason, marks in left_out.items())
    return part("Take-off", Block(columns=columns, rows=rows, note=SCOPE), Block(text=reasons))
