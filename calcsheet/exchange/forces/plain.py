"""A table made by hand: tension and compression columns, or one column of forces."""

from collections.abc import Iterator

from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import NEGATIVE, NOTHING, quoted
from calcsheet.exchange.forces.body import Body
from calcsheet.exchange.forces.columns import CASE, COMPRESSION, FORCE, MOMENTS, PLAIN_MARK, TENSION
from calcsheet.exchange.forces.model_tables import read_bars_beside
from calcsheet.exchange.forces.signs import chosen_sign, refuse_other_sign, sign_in_words
from calcsheet.exchange.tables import Header, Row, TableError, name_key

_MAJOR = ("moment x", "major moment", "moment major")
_MINOR = ("moment y", "minor moment", "moment minor")
_HIDDEN_ERRORS = (
    "In this kind of workbook a cell with an error, such as #REF!, looks blank, and a blank force is taken as zero. "
    "Check those rows, or save it as XLSX."
)
_SENSES = {
    **dict.fromkeys(["t", "tension", "tensile", "tie"], 1),
    **dict.fromkeys(["c", "compression", "compressive", "comp", "strut"], -1),
}

Rows = list[tuple[Row, str, str]]  # each with its mark and its case


def plain_force_columns(header: Header) -> list[int]:
    named = [header.columns(TENSION), header.columns(COMPRESSION)]
    groups = named if any(named) else [header.columns(FORCE)]
    for columns in groups:
        if len(columns) > 1:
            first, second = (quoted(header.headings[column].text) for column in columns[:2])
            raise TableError(
                f"Both {first} and {second} could be the force. Keep one, or put each case on its own row."
            )
    return [column for columns in groups for column in columns]


def read_plain(body: Body, *columns: int) -> None:
    marked, case = list(_marked_rows(body)), body.column(CASE)
    body.describe(case, "the load case")
    rows = [(row, mark, body.name(row, case)) for row, mark in marked]
    _take_moments(body)
    if columns[0] in body.header.columns(FORCE):
        _read_one_column(body, rows, columns[0])
    else:
        _read_magnitudes(body, rows, columns)
    read_bars_beside(body, marked)


def _take_moments(body: Body) -> None:
    if body.header.has(_MAJOR):
        body.take_moments(_MAJOR, _MINOR)
        return
    body.take_moments((), ("minor moment", "moment minor"))
    unread = body.header.columns((*MOMENTS, "moment", "bending moment", "m"))
    if titles := [body.title(each) for each in unread if any(row.text(each).strip("-+0., ") for row in body.rows)]:
        body.findings.warnings.append(
            f"The moments in {listed(titles)} are not read, since the table does not say which axis is the major one. "
            "Head them “Moment x” for that axis and “Moment y” for the other."
        )


def _marked_rows(body: Body) -> Iterator[tuple[Row, str]]:
    column = body.header.column(PLAIN_MARK)
    if column is None:
        body.findings.reading.append("There are no marks, so the members are numbered from 1 in order.")
        return ((row, str(number)) for number, row in enumerate(body.rows, start=1))
    body.describe(column, "the mark")
    return _without_totals(body, column)


def _without_totals(body: Body, column: int) -> Iterator[tuple[Row, str]]:
    for row in body.rows:
        mark = body.table.name(row, column)
        if row is body.rows[-1] and name_key(mark) in ("total", "totals", "sum"):
            body.findings.reading.append(f"Left out as a total: row {row.number}.")
        else:
            yield row, mark


def _read_magnitudes(body: Body, rows: Rows, columns: tuple[int, ...]) -> None:
    refuse_other_sign(body.options.sign, "the header already says which forces are tension")
    signs = {column: _describe_magnitudes(body, column) for column in columns}
    if len(columns) == 1:
        _note_missing_column(body, "compression" if columns[0] in body.header.columns(TENSION) else "tension")
    for column in columns:
        blank = [str(row.number) for row in body.rows if row.text(column) in NOTHING]
        if blank and len(columns) > 1:
            body.findings.reading.append(f"Rows where a blank in {body.title(column)} means zero: {listed(blank)}.")
            if body.table.hides_errors:
                body.findings.warnings.append(_HIDDEN_ERRORS)
    for row, mark, case in rows:
        for column in [column for column in columns if row.text(column) not in NOTHING] or columns[:1]:
            force = body.force(row, column, mark)
            if force is None:
                continue
            sense, written = signs[column]
            if force * written < 0:
                fault = f"{quoted(row.text(column))} is negative in {body.title(column)}, which holds magnitudes"
                body.findings.reject(row, f"Member {quoted(mark)}: {fault}.", mark)
            else:
                body.add(row, mark, case, sense * written, column=column)


def _describe_magnitudes(body: Body, column: int) -> tuple[int, int]:
    """The sense of the column's forces (1 for tension), and the sign that they are written with."""
    if column in body.header.columns(TENSION):
        body.describe(column, "the tension")
        return 1, 1
    texts = [row.text(column) for row in body.rows if row.text(column).strip("0.,-−–— ")]
    negative = bool(texts) and all(map(NEGATIVE.match, texts))
    body.describe(column, "the compression, written as negative" if negative else "the compression")
    return -1, -1 if negative else 1


def _note_missing_column(body: Body, missing: str) -> None:
    for heading in body.header.headings:
        if heading.key.startswith(missing[:5]) or missing in heading.key:
            raise TableError(f"If {quoted(heading.text)} holds the {missing}, name it “{missing.capitalize()}”.")
    body.findings.reading.append(f"There is no {missing} column, so every member's {missing} is zero.")


def _read_one_column(body: Body, rows: Rows, column: int) -> None:
    sense_column = _sense_column(body)
    if sense_column is not None:
        refuse_other_sign(body.options.sign, f"{body.title(sense_column)} already says which forces are tension")
        body.describe(column, "the size of the axial force")
        body.describe(sense_column, "says whether it is tension or compression")
        for row, mark, case in rows:
            _add_with_sense(body, row, mark, case, column, sense_column)
        return
    sign = chosen_sign(body.options.sign, f"The table does not say which sign is tension in {body.title(column)}.")
    body.describe(column, f"the axial force; {sign_in_words(sign)}, as chosen")
    for row, mark, case in rows:
        body.add(row, mark, case, sign)


def _sense_column(body: Body) -> int | None:
    """A column mostly of T and C, or of those words, whatever its heading."""
    marks = body.header.columns((*PLAIN_MARK, *CASE))
    for column in range(len(body.header.headings)):
        words = [word for row in body.rows if (word := name_key(row.text(column)))]
        if column not in marks and 2 * sum(word in _SENSES for word in words) > len(words):
            return column
    return None


def _add_with_sense(body: Body, row: Row, mark: str, case: str, column: int, sense_column: int) -> None:
    force = body.force(row, column, mark)
    if force is None:
        return
    sense = _SENSES.get(name_key(row.text(sense_column)), 0)
    if force and not sense:
        fault = f"{body.title(sense_column)} must say tension or compression"
    elif force < 0 < sense:
        fault = f"{quoted(row.text(column))} is negative but is called tension"
    else:
        body.add(row, mark, case, -sense if force < 0 else sense)
        return
    body.findings.reject(row, f"Member {quoted(mark)}: {fault}.", mark)
