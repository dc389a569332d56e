"""FEM-Design's list of bars' internal forces, whose title and headings repeat for each case. Tension is positive."""

import re
from bisect import bisect

from calcsheet.exchange.forces.body import Body
from calcsheet.exchange.forces.program import Program, with_columns
from calcsheet.exchange.forces.results import Kind
from calcsheet.exchange.forces.signs import refuse_other_sign
from calcsheet.exchange.tables import Row

_BAR = ("id", "bar")
_TITLE = re.compile(r"(.{0,200}?)load (comb|case)[^:]{0,10}: *(.+)", re.IGNORECASE)
_SERVICE = re.compile("serviceability|characteristic|frequent|quasi", re.IGNORECASE)


def _read(body: Body) -> None:
    refuse_other_sign(body.options.sign, "FEM-Design writes tension as positive", "tension-positive")
    bar, own_case = body.required(_BAR), body.column(["comb", "case"])
    body.describe(bar, "the mark")
    body.describe(own_case, "the load case")
    body.describe(body.force_columns[0], "the axial force; tension is positive in FEM-Design")
    body.take_moments(["my"], ["mz"])
    body.take_stations(["x"])
    body.findings.reading.append("Each moment is taken in both senses, since FEM-Design's sign for it is unconfirmed.")
    titles = {row.number: case for row in body.table.rows if (case := _declared_case(body, row))}
    numbers = list(titles)
    body.remarks = {number: words for number, words in body.remarks.items() if number not in titles}
    for row in body.rows:
        if row.number not in titles:
            above = bisect(numbers, row.number)
            case = body.name(row, own_case) or (titles[numbers[above - 1]] if above else "")
            body.add(row, body.name(row, bar), case, 1, 0)


def _declared_case(body: Body, row: Row) -> str:
    # Where commas part the cells, they part the title too.
    is_title = len(row.cells) < len(body.header.headings)
    title = is_title and _TITLE.fullmatch(", ".join(body.name(row, at) for at in range(len(row.cells))))
    if not title:
        return ""
    kind: Kind = (
        "service" if _SERVICE.search(title[1]) else "ultimate" if "ultimate" in title[1].lower() else "combination"
    )
    body.findings.definitions.declare(title[3], "single" if title[2].lower() == "case" else kind)
    return title[3]


FEM_DESIGN = Program("FEM-Design", with_columns((_BAR, ["n"], ["ty"], ["tz"])), ("n",), _read)
