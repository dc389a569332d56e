"""A member's end as the bolt and weld schedules state it."""

from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document.end_keys import END_NAMES
from calcsheet.engine.ends.plates import gusset_count
from calcsheet.engine.ends.quantities import bolts_at_end, weld_at_end
from calcsheet.engine.member import Bolted, Plate, TubeEnd, Welded
from calcsheet.engine.wording import counted
from calcsheet.engine.working import figures
from calcsheet.schedules.takeoff import steel_name
from calcsheet.sheets.end_data import (
    bolt_lines,
    bolt_making,
    cover_count,
    electrode_words,
    end_sizes,
    lug_bolts,
    plate_finish,
    weld_layout,
)


class Fastening(NamedTuple):
    kind: str  # "bolts", "welds" or "other"
    name: str  # what is ordered or laid
    making: str
    layout: str = ""
    plates: str = ""
    quantity: float = 0  # at one end: bolts, or the length of weld

    @property
    def words(self) -> str:
        return "; ".join(filter(None, [self.name, self.making, self.layout, self.plates]))


def fastening_of(c: Calculation) -> Fastening | None:
    """The words are the sheet's own, as far as they go."""
    member, end = c.member, c.member.end
    if end is None:
        return None
    plates = "; ".join(_plates(c))
    if isinstance(end, Bolted):
        layout = bolt_lines(c, end) + (f"; lug: {lug_bolts(c, end.lug)}" if end.lug else "")
        name = f"{end.bolt.thread.name} grade {end.bolt.grade}"
        making = "; ".join([*bolt_making(c, end), *plate_finish(c, end)])
        return Fastening("bolts", name, making, _capital(layout), plates, bolts_at_end(member) or 0)
    if isinstance(end, Welded | TubeEnd):
        fillet, layout = end.fillet, "; ".join(weld_layout(c, end))
        size = f"{c.shown(fillet.size)} leg" if fillet.size else f"{c.shown(fillet.throat or 0)} throat"
        name = f"{'Site fillet' if fillet.site else 'Fillet'}, {size}"
        return Fastening("welds", name, electrode_words(c, fillet), layout, plates, weld_at_end(member) or 0)
    return Fastening("other", END_NAMES[member.end_type], "", _capital(unescape("; ".join(end_sizes(c, end)))))


def _plates(c: Calculation) -> Iterator[str]:
    def plate(each: Plate) -> str:
        size = f"{figures(each.width)} × {c.shown(each.thickness)}" if each.width else c.shown(each.thickness)
        steel = steel_name(each.steel.name, each.steel.fy, each.steel.fu, c.units)
        return f"{size}, {steel}" + (f", end distance {c.shown(each.end)}" if each.end else "")

    end = c.member.end
    if gusset := c.member.gusset:
        yield f"{counted(gusset_count(c.member), 'gusset')} {plate(gusset)}"
    if isinstance(end, Bolted):
        if end.covers:
            yield f"{counted(cover_count(c, end.covers), 'cover')} {plate(end.covers)}"
        if end.packing:
            yield f"packing {c.shown(end.packing)}"
        if end.lug:
            yield f"lug {end.lug.section.name}"
    if isinstance(end, Bolted | Welded) and not (end.gusset or (isinstance(end, Bolted) and end.covers)):
        yield "No gusset is given"


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]
