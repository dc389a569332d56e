"""A gusset that the member is welded to."""

import math
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.ends.alignment import at_worst_fastener, has_worst_fastener
from calcsheet.engine.ends.areas import Metal
from calcsheet.engine.ends.compression import PushedPlate, check_plates_in_compression
from calcsheet.engine.ends.dimensions import plate_thickness, plate_width, side_weld
from calcsheet.engine.ends.offset_plates import narrower, strength_under_offset, width_under_offset
from calcsheet.engine.ends.plates import check_section, keep_tears
from calcsheet.engine.ends.tearing import weakest_block
from calcsheet.engine.ends.whitmore import Spread, Width, effective_width
from calcsheet.engine.fasteners import WeldGroup
from calcsheet.engine.geometry.blocks import Block, Face, Plane
from calcsheet.engine.geometry.strips import between_flanges
from calcsheet.engine.member import SUFFIXES, Fillet, Plate
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import Expr, Sym, datum


class Footprint(NamedTuple):
    """The welds as one gusset meets them: the outer ones run from the member's end at gauges `low` and `high`."""

    on: str
    low: float
    high: float
    spacing: Sym
    outer: tuple[float, ...]  # their lengths; none where there is only an end weld
    inner: tuple[float, ...] = ()  # those of the lines of weld between them
    eccentric: bool = False


def laid_leg(fillet: Fillet) -> Sym:
    return datum("z_w", fillet.size or (fillet.throat or 0) * math.sqrt(2), "Leg of the fillets as they are laid")


def check_welded_gusset(c: Calculation, gusset: Plate, group: WeldGroup, welds: Footprint, copies: int) -> None:
    if gusset.width and gusset.width < welds.spacing.value:
        apart = c.shown(welds.spacing.value)
        raise refuse("end.gusset.width", f"The gusset is narrower than the {apart} between the welds.")
    c.heading("Gusset", SUFFIXES["gusset"])
    lengths = (side_weld(group, welds.outer[0]), side_weld(group, welds.outer[1])) if welds.outer else None
    spread = Spread(welds.low, welds.high, welds.spacing, lengths)
    width = effective_width(c, gusset, welds.on, spread, (welds.low + welds.high) / 2)
    metal = Metal("gusset", gusset.steel, plate_thickness(gusset))
    planes = tuple(Plane(side, 0, gusset.thickness, side_weld(group, side)) for side in (*welds.outer, *welds.inner))
    with c.in_tension():
        across = check_section(c, metal, width.size, None, copies)
        _check_blocks(c, gusset, metal, welds, planes[:2], width, copies)
    left = width_under_offset(c, "gusset", welds.on, _edges(c, gusset, welds)) if group.lapped else None
    if left:
        with c.in_tension():
            c.connection_check("gusset_offset", strength_under_offset(c, "gusset", left, width.size, across))
    # With no moment, an end weld takes its share through the block's face in tension.
    if c.code.welds.checks_base_metal and (not group.across or has_worst_fastener(c)):
        c.remark("The gusset alone in shear, along the lines of weld:")
        if group.across:
            planes += (Plane(welds.spacing.value, 0, gusset.thickness, welds.spacing),)
        rated, _ = weakest_block(c, [Block("", planes)], metal, None, copies=copies)
        c.fastener_check("gusset_base_metal", at_worst_fastener(c, rated, "its worst length is fully used", "R_e,g"))
    pushed = PushedPlate(narrower(width.size, left), gusset.thickness, gusset.steel, copies)
    check_plates_in_compression(c, "gusset", [pushed])
    if gusset.width and welds.outer and not all(map(math.isfinite, between_flanges(c.section, welds.on))):
        _require_ledge(c, (plate_width(gusset.width) - welds.spacing) / 2, laid_leg(group.fillet))


def _edges(c: Calculation, gusset: Plate, welds: Footprint) -> tuple[float, ...]:
    """The gauges of those that its width or a flange fixes."""
    room, middle, half = (
        between_flanges(c.section, welds.on),
        (welds.low + welds.high) / 2,
        (gusset.width or math.inf) / 2,
    )
    return tuple(filter(math.isfinite, (max(room[0], middle - half), min(room[1], middle + half))))


def _require_ledge(c: Calculation, ledge: Expr, leg: Sym) -> None:
    if ledge.value < leg.value:
        c.at_least("detail_gusset_ledge", "Gusset beside the member, for a fillet to lie on", "", ledge, leg)


def _check_blocks(
    c: Calculation, gusset: Plate, metal: Metal, welds: Footprint, planes: tuple[Plane, ...], width: Width, copies: int
) -> None:
    on, low, high, origin = welds.on, welds.low, welds.high, max(welds.outer, default=0)
    section = ((on, ((origin, width.low), (origin, width.high))),)
    if not planes:
        keep_tears(c, "gusset", origin, section, section, ())
        return

    def face(run: Expr) -> tuple[Face]:
        return (Face(run.value, gusset.thickness, run),)

    near, far = (origin - welds.outer[0], low), (origin - welds.outer[1], high)
    around = ((on, (near, (origin, low), (origin, high), far)),)
    blocks = [Block("around the welds", planes, face(welds.spacing), paths=around)]
    room, middle, half = between_flanges(c.section, on), (low + high) / 2, (gusset.width or math.inf) / 2
    for plane, start, edge, stop in (
        (planes[0], near, middle + half, room[1]),
        (planes[1], far, middle - half, room[0]),
    ):
        run: Expr
        # Beside a flange the gusset ends at the weld.
        if math.isfinite(stop):
            run, edge = welds.spacing, stop
        elif gusset.width:
            run = (plate_width(gusset.width) + welds.spacing) / 2
        else:
            continue
        path = ((on, (start, (origin, start[1]), (origin, edge))),)
        name = f"L-shaped, from the {'first' if start is near else 'second'} weld to the far edge"
        blocks.append(Block(name, (plane,), face(run), paths=path))
    torn, block = weakest_block(c, blocks, metal, None, copies=copies, eccentric=welds.eccentric)
    c.connection_check("gusset_block_shear", torn)
    keep_tears(c, "gusset", origin, section, section, block.paths)
