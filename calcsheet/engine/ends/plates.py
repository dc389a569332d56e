"""Gussets, covers and the plate beyond a splice: yield, rupture and block shear."""

from collections.abc import Callable

from calcsheet.engine.calculation import Calculation, Tear
from calcsheet.engine.code import Rated
from calcsheet.engine.ends.areas import Metal, deduction
from calcsheet.engine.ends.compression import PushedPlate, check_plates_in_compression
from calcsheet.engine.ends.dimensions import element_name, end_distance, plate_width, splice_gap, thickness
from calcsheet.engine.ends.joints import SIDE_BY_SIDE
from calcsheet.engine.ends.lengths import bolt_count, from_end
from calcsheet.engine.ends.offset_plates import narrower, strength_under_offset, width_under_offset
from calcsheet.engine.ends.tearing import lines_are_symmetrical, weakest_block
from calcsheet.engine.ends.whitmore import Width, bolted_width
from calcsheet.engine.ends.wide_holes import are_deducted, check_net_plates, net_plate_area
from calcsheet.engine.fasteners import BoltGroup, Holes
from calcsheet.engine.geometry.blocks import Block, Polyline, inner_blocks, strip_blocks
from calcsheet.engine.geometry.chains import worst_chain
from calcsheet.engine.geometry.outstands import centroid_gauge, is_lopsided
from calcsheet.engine.geometry.plies import Joint, Ply
from calcsheet.engine.geometry.sizes import suffixed
from calcsheet.engine.geometry.strips import Strip, element, flat_strip
from calcsheet.engine.member import SUFFIXES, Bolted, Member, Plate, TubeEnd
from calcsheet.engine.refusal import refuse
from calcsheet.engine.working import Expr, Sym, datum, least

_KEYS = {"gusset": "gusset", "covers": "cover", "other plate": "joined"}
_MODES = ("yield", "rupture", "block_shear")
_REACHED = {"block_shear": "block shear", "offset": "its strength with the offset's moment"}


def gusset_count(member: Member) -> int:
    """At one end."""
    if isinstance(member.end, TubeEnd):
        return 1 if member.end.slotted else 2
    return sum(element(member.section, on).copies for on in member.connected) if member.gusset else 0


def cover_length(end: Bolted, covers: Plate, on: str) -> float:
    lines = [line for line in end.lines if line.on == on]
    beyond = covers.end or min(line.end for line in lines)
    return 2 * (max(line.positions[-1] for line in lines) + beyond) + covers.gap


def check_bolted_plates(c: Calculation, group: BoltGroup) -> None:
    end, alone = group.end, len(group.joints) == 1
    if not (end.gusset or end.covers):
        c.skip("The gusset: none is given, so its strength, its bearing and its share of the grip are left out.")
        return
    if end.covers:
        centre = "member" if c.section.shape == "plate" else "bolt lines"
        c.assume(f"The covers are centred on the {centre}, with the same bolts on each side of the joint.")
    for place in range(1, len(group.joints[0].plies)):
        part = group.joints[0].plies[place].part
        c.heading(part.capitalize(), SUFFIXES[part])
        found, pushed, net = [], [], []
        for name, joint in zip(c.member.connected, group.joints, strict=True):
            if not alone:
                c.remark(f"On the {element_name(c.member, name)}, with {joint.count} of the {group.count} bolts:")
            ply = joint.plies[place]
            if part == "covers" and end.covers:
                _write_cover_length(c, end.covers, joint.plies[0], ply)
            width, copies = _bolted_width(c, end, name, ply), ply.leaves * element(c.section, name).copies
            with c.in_tension():
                found.append(_bolted_plate(c, name, joint, ply, width, group.holes_in(ply), alone))
            if left := width_under_offset(c, part, name, ply.edges):
                with c.in_tension():
                    found[-1]["offset"] = strength_under_offset(c, part, left, width.size, found[-1])
                    if alone:
                        c.connection_check(f"{_KEYS[part]}_offset", found[-1]["offset"])
            counted = narrower(width.size, left)
            pushed.append(PushedPlate(counted, ply.thickness, ply.steel, copies, joint.count / group.count))
            if are_deducted(c, holes := group.holes_in(ply)):
                net.append(net_plate_area(pushed[-1], thickness(ply), len(ply.rows), holes))
        if not alone:
            with c.in_tension():
                _rate_shared(c, _KEYS[part], found, group)
        check_plates_in_compression(c, _KEYS[part], pushed)
        check_net_plates(c, _KEYS[part], net, pushed[0].steel)


def _write_cover_length(c: Calculation, covers: Plate, own: Ply, ply: Ply) -> None:
    rows = list(own.rows.values())
    length = 2 * (from_end(c, rows, max(xs[-1] for xs in rows), "member") + end_distance(c, ply.end, ply))
    if covers.gap:
        length += splice_gap(covers)
    c.step("Length of each cover" + ("" if covers.gap else ", with the ends butted"), "", "L_cov", length, "length")


def _bolted_width(c: Calculation, end: Bolted, name: str, ply: Ply) -> Width:
    if ply.part == "gusset" and end.gusset:
        return bolted_width(c, end.gusset, name, ply.rows)
    return Width(plate_width(round(ply.edges[1] - ply.edges[0], 9), ply.part), ply.edges[0])


def _bolted_plate(
    c: Calculation, name: str, joint: Joint, ply: Ply, width: Width, holes: Holes, alone: bool
) -> dict[str, Rated]:
    """A plate that carries the whole force is rated as it goes."""
    key, copies = _KEYS[ply.part], ply.leaves * element(c.section, name).copies
    reach = (*ply.edges, *ply.rows)
    strip = flat_strip(name, min(reach), max(reach), ply.thickness, ply.rows)
    metal = Metal(ply.part, ply.steel, thickness(ply), (strip,))
    chain = worst_chain(strip, holes.cut_across.value)
    rated = check_section(c, metal, width.size, lambda: deduction(c, metal, chain, holes), copies, alone)
    blocks, eccentric = _blocks(c, strip, ply, holes), _is_eccentric(c, name, joint.plies[0])
    rated["block_shear"], block = weakest_block(c, blocks, metal, holes, copies=copies, eccentric=eccentric)
    if alone:
        c.connection_check(f"{key}_block_shear", rated["block_shear"])
    if ply.reversed:
        origin = ply.rows[next(iter(joint.plies[0].rows))][-1] + next(iter(joint.plies[0].rows.values()))[0]
        last = max(xs[-1] for xs in ply.rows.values())
        crossed = [(hole.x, hole.u) for hole in chain.holes]
        tear = ((crossed[0][0], width.low), *crossed, (crossed[-1][0], width.high))
        keep_tears(c, key, origin, ((name, ((last, width.low), (last, width.high))),), ((name, tear),), block.paths)
    return rated


def _is_eccentric(c: Calculation, name: str, own: Ply) -> bool:
    """The force enters a plate along the bolts of an angle or the like, unless it is set out on the centroid."""
    if c.member.arrangement in SIDE_BY_SIDE:
        return False
    follows_bolts = is_lopsided(c.section, name) and c.member.set_out == "fasteners"
    axis = (min(own.rows) + max(own.rows)) / 2 if follows_bolts else centroid_gauge(c.section, name)
    return not lines_are_symmetrical(c, own.rows, axis)


def _blocks(c: Calculation, strip: Strip, ply: Ply, holes: Holes) -> list[Block]:
    size = holes.cut_across.value
    if len(ply.edges) == 1:
        return strip_blocks(strip, size, ("the edge beside the flange", ""))
    blocks = strip_blocks(strip, size) if ply.edges else inner_blocks(strip, strip.rows, size)
    if ply.part == "gusset" and c.member.arrangement in SIDE_BY_SIDE:
        half = len(strip.rows) // 2
        pairs = zip(
            inner_blocks(strip, strip.rows[:half], size), inner_blocks(strip, strip.rows[half:], size), strict=True
        )
        blocks += [first.joined(second, "one under each piece") for first, second in pairs]
    return blocks


def check_section(
    c: Calculation, metal: Metal, width: Sym, holes: Callable[[], Expr] | None, copies: int, rate: bool = True
) -> dict[str, Rated]:
    """Yield and rupture across a plate. `holes` writes what they take out."""
    key, rules, suffix = _KEYS[metal.part], c.code.tension, SUFFIXES[metal.part]
    name = f"{'one' if copies > 1 else 'the'} {metal.part.removesuffix('s')}"
    if copies > 1:
        c.remark(f"Areas are for one plate; resistances are for all {copies}.")
    gross = c.step(f"Gross area of {name}", "", suffixed(c.letters.gross, suffix), width * metal.size("web"), "area")
    found = {"yield": c.write(rules.yielding(c, gross, metal.steel, key), copies)}
    if rate:
        c.connection_check(f"{key}_yield", found["yield"])
    left = gross - holes() if holes else gross
    if left.value <= 0 and key == "gusset":
        c.gap("gusset_rupture", "The holes take the gusset's whole Whitmore width, so its rupture is not checked.")
        return found
    if left.value <= 0:
        raise refuse("end.lines", f"The holes leave no net area in the {key}.")
    title = f"Net area of {name}" if holes else f"Net area of {name}, which has no holes"
    net = c.step(title, c.code.clauses.net_area, suffixed(c.letters.net, suffix), left, "area")
    found["rupture"] = c.write(rules.rupture(c, net, gross, metal.steel, key), copies)
    if rate:
        c.connection_check(f"{key}_rupture", found["rupture"])
    return found


def _rate_shared(c: Calculation, key: str, found: list[dict[str, Rated]], group: BoltGroup) -> None:
    c.assume("Each connected element has its own plate, which takes a share of the force by its number of bolts.")
    every = bolt_count(group)
    counts = [
        datum(f"n_p{place}", joint.count, f"Bolts through the plates on the {joint.plies[0].part}", "")
        for place, joint in enumerate(group.joints, 1)
    ]
    for mode in (*_MODES, "offset"):
        rated = [(each[mode], count) for each, count in zip(found, counts, strict=True) if mode in each]
        if rated:
            title = f"Force in the member at which a plate reaches {_REACHED.get(mode, mode)}"
            weakest = least(*(each.resistance * every / count for each, count in rated))
            resistance = c.step(title, "", f"R_{mode[0]}", weakest, "force")
            c.connection_check(f"{key}_{mode}", Rated(rated[0][0].clause, resistance))


def keep_tears(c: Calculation, key: str, origin: float, *paths_by_mode: tuple[Polyline, ...]) -> None:
    """`origin` is how far the plate's own end lies from the member's."""
    for mode, paths in zip(_MODES, paths_by_mode, strict=True):
        turned = tuple([(name, tuple([(origin - x, u) for x, u in points])) for name, points in paths])
        earlier = c.tears.get(check := f"{key}_{mode}")
        c.tears[check] = Tear(earlier.paths + turned if earlier else turned, in_member=False)
