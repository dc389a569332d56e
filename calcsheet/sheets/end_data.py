"""The end connection's data in words, as labelled rows of HTML."""

from collections.abc import Iterator
from html import escape

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.document.end_keys import END_NAMES, EXPOSURES
from calcsheet.engine.ends.dimensions import element_name
from calcsheet.engine.ends.plates import cover_length, gusset_count
from calcsheet.engine.geometry.strips import element
from calcsheet.engine.materials import Steel
from calcsheet.engine.member import (
    ELEMENT_NAMES,
    Bolted,
    Eyebar,
    Fillet,
    Line,
    Lug,
    Pinned,
    Plate,
    Termination,
    Threaded,
    TubeEnd,
    Welded,
)
from calcsheet.engine.wording import counted
from calcsheet.engine.working import figures
from calcsheet.sheets.summary import is_bent

Rows = Iterator[tuple[str, str]]

_LEAST_FORCES = {
    "required": "its least force is set by the least member that would do",
    "exempt": "it is exempt from the least force, as lacing, a sag rod, a purlin or a girt",
}


def cover_count(c: Calculation, covers: Plate) -> int:
    return covers.count * sum(element(c.section, name).copies for name in c.member.connected)


def steel_words(c: Calculation, steel: Steel) -> str:
    strengths = f"yield {figures(steel.fy)} and ultimate {figures(steel.fu)}\u00a0{c.units.labels['stress']}"
    return f"{escape(steel.name)}, {strengths}" if steel.name else strengths


def end_rows(c: Calculation) -> Rows:
    end = c.member.end
    if end is None:
        yield "End", "Not given"
    elif isinstance(end, Bolted):
        yield from _bolted(c, end)
    elif isinstance(end, Welded | TubeEnd):
        yield "Welds", "; ".join([*weld_layout(c, end), electrode_words(c, end.fillet)])
    else:
        yield "End", "; ".join([END_NAMES[c.member.end_type], *end_sizes(c, end)])
    if gusset := c.member.gusset:
        yield "Gusset", f"{counted(gusset_count(c.member), 'plate')}, {_plate(c, gusset)}"
    if choices := "; ".join(_choices(c)):
        yield "End", choices[0].upper() + choices[1:]


def _choices(c: Calculation) -> Iterator[str]:
    if c.member.set_out == "centroid":
        yield "set out on the member's centroid, so the fasteners take the moment of any offset"
    elif is_bent(c) and isinstance(c.member.end, Bolted | Welded):
        yield "set out on the fasteners, so an offset bends the member unless the code excuses it"
    if c.member.least_force in _LEAST_FORCES:
        yield _LEAST_FORCES[c.member.least_force]


def weld_layout(c: Calculation, end: Welded | TubeEnd) -> Iterator[str]:
    return _welded(c, end) if isinstance(end, Welded) else _tube(c, end)


def _welded(c: Calculation, end: Welded) -> Iterator[str]:
    yield _fillet(c, end.fillet) + (f" on the {element_name(c.member, end.on)}" if end.on else "")
    yield f"sides {figures(end.sides[0])} and {c.shown(end.sides[1])} overall" if any(end.sides) else "no side welds"
    yield f"{'welded' if end.across else 'not welded'} across the end"
    if end.packing:
        yield f"filler {c.shown(end.packing)}"


def _tube(c: Calculation, end: TubeEnd) -> Iterator[str]:
    yield END_NAMES[c.member.end_type]
    if c.section.shape == "rect_tube" and c.section.depth != c.section.width:
        side = f"{c.shown(end.outline(c.section)[0])} side"
        yield f"the {side} ({end.plane}) lies in the gusset's plane"
    yield _fillet(c, end.fillet).lower()
    yield f"four runs of {c.shown(end.length)}"
    if end.slot:
        yield f"slot {c.shown(end.slot)} wide"


def _bolted(c: Calculation, end: Bolted) -> Rows:
    bolt = f"{end.bolt.thread.name} grade {end.bolt.grade}, diameter {c.shown(end.bolt.diameter)}"
    packing = [f"packing {c.shown(end.packing)}"] if end.packing else []
    yield "Bolts", "; ".join([bolt, *bolt_making(c, end), *packing, *plate_finish(c, end)])
    yield "Lines", bolt_lines(c, end)
    if end.covers:
        yield "Covers", _covers(c, end, end.covers)
    if end.joins:
        yield "Joined to", _plate(c, end.joins)
    if end.lug:
        held = f"{escape(end.lug.section.name)} on the member's {element_name(c.member, end.lug.serves)}"
        area = c.shown(float(f"{end.lug.section.area:.4g}"), "area")
        yield "Lug", f"{held}, area {area}; {steel_words(c, end.lug.steel)}; to the {lug_bolts(c, end.lug)}"


def bolt_making(c: Calculation, end: Bolted) -> Iterator[str]:
    bolt, holes, family = end.bolt, c.holes, c.code.family
    assert holes
    making = "" if family == "aisc360" else ", punched" if bolt.punched else ", drilled"
    kind = holes.kind.replace("_", " ") + (" the force" if "slot" in holes.kind else " holes")
    yield f"{c.shown(holes.width)} {kind}{making}"
    yield f"threads {'in' if bolt.threads_included else 'clear of'} the shear planes"
    if bolt.slip:
        yield f"preloaded, slip factor {figures(bolt.slip.factor)}, no slip at {bolt.slip.at} load"
    else:
        yield "bearing type"
    if family == "aisc360":
        yield f"hole deformation {'is' if bolt.deformation_limited else 'is not'} limited"
    if sunk := bolt.countersink:
        yield f"countersunk {c.shown(sunk.diameter)} wide and {c.shown(sunk.depth)} deep"


def plate_finish(c: Calculation, end: Bolted) -> Iterator[str]:
    if c.code.family == "is800" or c.code.key == "aisc360-05":
        yield "sheared or hand-cut edges" if end.sheared_edges else "rolled or machine-cut edges"
    yield EXPOSURES[end.exposure].lower()


def bolt_lines(c: Calculation, end: Bolted) -> str:
    return "; ".join(_lines(c, end.lines)) + f" ({c.units.labels['length']})"


def lug_bolts(c: Calculation, lug: Lug) -> str:
    leg = "one leg" if lug.section.depth == lug.section.width else f"its {ELEMENT_NAMES[lug.line.on]}"
    return f"gusset by {leg}: {next(_lines(c, [lug.line._replace(on='')]))}"


def _covers(c: Calculation, end: Bolted, covers: Plate) -> str:
    lengths = {name: c.shown(cover_length(end, covers, name)) for name in c.member.connected}
    if len(distinct := set(lengths.values())) == 1:
        long = f"{distinct.pop()} long"
    else:
        long = " and ".join(f"{size} long on the {element_name(c.member, name)}" for name, size in lengths.items())
    faces = "on both faces" if covers.count == 2 else "on one face"
    gap = f"gap between the ends {c.shown(covers.gap)}" if covers.gap else "the ends butt, with no gap"
    return f"{counted(cover_count(c, covers), 'plate')} {faces}, {long}, {_plate(c, covers)}; {gap}"


def _lines(c: Calculation, lines: list[Line]) -> Iterator[str]:
    """Lines that differ only in gauge are listed together."""
    alike: dict[Line, list[float]] = {}
    for line in lines:
        alike.setdefault(line._replace(gauge=0), []).append(line.gauge)
    for line, gauges in alike.items():
        on = f"{element_name(c.member, line.on)}: " if line.on else ""
        bolts = f"{line.bolts} bolts at pitch {figures(line.pitch)}" if line.bolts > 1 else "1 bolt"
        each = " on each of gauges" if len(gauges) > 1 else " on gauge"
        yield f"{on}{bolts}{each} {', '.join(map(figures, gauges))}, end distance {figures(line.end)}"


def _plate(c: Calculation, plate: Plate) -> str:
    parts = [
        f"{figures(plate.width)} × {c.shown(plate.thickness)}" if plate.width else f"{c.shown(plate.thickness)} thick"
    ]
    parts.append(steel_words(c, plate.steel))
    end = c.member.end
    if isinstance(end, Bolted) and plate is not end.joins:
        parts.append(f"end distance {c.shown(plate.end)}" if plate.end else "end distance as the member's")
    if plate.free_edge:
        parts.append(f"longest free edge {c.shown(plate.free_edge)}")
    if plate.free_length:
        parts.append(f"free length {c.shown(plate.free_length)}")
    if plate.k:
        parts.append(f"effective length factor {figures(plate.k)}")
    return "; ".join(parts)


def _fillet(c: Calculation, fillet: Fillet) -> str:
    size = f"{c.shown(fillet.size)} leg" if fillet.size else f"{c.shown(fillet.throat or 0)} throat"
    making = ("Site" if fillet.site else "Shop") if c.code.family == "is800" else "Equal-leg"
    return f"{making} fillets of {size}"


def electrode_words(c: Calculation, fillet: Fillet) -> str:
    if c.code.family == "aisc360":
        return f"electrode {fillet.electrode}"
    steels = [c.member.steel, *([c.member.gusset.steel] if c.member.gusset else [])]
    ultimate = c.shown(max(steel.fu for steel in steels), "stress")
    return f"electrode to match the steel, its ultimate strength at least {ultimate}"


def end_sizes(c: Calculation, end: Threaded | Pinned | Eyebar | Termination) -> list[str]:
    parts: list[str] = []
    if isinstance(end, Threaded):
        parts += [f"pitch {c.shown(end.pitch)}" if end.pitch else "", "cut thread, not to EN 1090" if end.cut else ""]
    elif isinstance(end, Termination):
        parts.append(f"proof force {c.shown(end.proof_force, 'force')}" if end.proof_force else "")
    else:
        parts.append(f"{c.shown(end.diameter)} pin in a {c.shown(end.hole)} hole")
    if isinstance(end, Eyebar):
        parts += [f"head {c.shown(end.head)}", f"transition radius {c.shown(end.radius)}"]
    if isinstance(end, Pinned):
        parts += [f"{c.shown(end.beyond)} beyond the hole", "replaceable" if end.replaceable else ""]
        if fork := end.fork:
            parts.append(f"pin of {steel_words(c, fork.pin_steel)}")
            parts.append(
                f"fork plates {c.shown(fork.thickness)}, gaps {c.shown(fork.gap)}, of {steel_words(c, fork.steel)}"
            )
    return [part for part in parts if part]
