"""Lug angles, which take an outstand's share of the force to the gusset."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from calcsheet.engine.calculation import Calculation, Tear
from calcsheet.engine.code import LugRules
from calcsheet.engine.ends.areas import Metal, deduction
from calcsheet.engine.ends.compression import check_lug_in_compression
from calcsheet.engine.ends.holes import require_room
from calcsheet.engine.ends.joints import lug_gauges, stack
from calcsheet.engine.ends.lengths import from_end
from calcsheet.engine.ends.tearing import lines_are_symmetrical, weakest_block
from calcsheet.engine.ends.wide_holes import check_net_lug
from calcsheet.engine.fasteners import BoltGroup, Holes
from calcsheet.engine.geometry.blocks import Block, section_blocks
from calcsheet.engine.geometry.chains import section_chain
from calcsheet.engine.geometry.outstands import centroid_gauge, outstand
from calcsheet.engine.geometry.plies import Joint, Ply, Rows, from_other_end
from calcsheet.engine.geometry.sizes import element_thickness, section_size, suffixed
from calcsheet.engine.geometry.strips import element, unfold
from calcsheet.engine.member import SUFFIXES, Lug
from calcsheet.engine.shapes import Section
from calcsheet.engine.working import Expr, Sym, datum

GroupCheck = Callable[[Calculation, BoltGroup, str, Sym | None, Expr], None]


class Portion(NamedTuple):
    """The force on one part of the end, and its share of the end's."""

    force: Sym | None
    share: Expr


# The outstand's force is raised by these, for the lug with its fixing to the gusset, and for its fixing to the member.
_MARGINS = {"angle": (1.2, 1.4), "channel": (1.1, 1.2)}


def check_lugs(c: Calculation, direct: BoltGroup, rows: dict[str, Rows], check_group: GroupCheck) -> BoltGroup:
    """Checks all three groups of bolts and the lug itself. Returns them as one, for the detailing rules."""
    lug, rules = direct.end.lug, c.code.lugs
    assert lug and rules
    clause = rules.clause
    held = {
        f"end.lines.{index}": line._replace(on=lug.upstand)
        for index, line in enumerate(direct.end.lines)
        if line.on == lug.serves
    }
    require_room(c, lug.section, {"end.lug": lug.line, **held}, direct.holes)
    per_piece = len(lug_gauges(c.member, 0))

    parts = outstand(c.section, c.member.connected[0])
    share = c.step(
        "The outstand's share of the gross area", clause, "k", parts.area / (parts.connected_area + parts.area)
    )
    force = c.fastener_demand
    outer = c.step("Force in the outstand", clause, "F_o", share * force, "force") if force else None
    to_gusset, to_member = _MARGINS[c.section.shape]

    def raised(title: str, name: str, margin: float) -> Portion:
        return Portion(c.step(title, clause, name, margin * outer, "force") if outer else None, margin * share)

    title = "Force left for the member's own bolts"
    remaining = Portion(c.step(title, clause, "F_c", force - outer, "force") if force and outer else None, 1 - share)
    check_group(c, direct, "", *remaining)
    # The block that frees every bolt is not the only way out: one group can tear out while the other shears.
    own, holes, pieces = c.member.connected[0], direct.holes, c.member.pieces
    member, angle = Metal("member", c.member.steel, c.section), Metal("lug", lug.steel, lug.section)
    with c.in_tension():
        c.heading("Block shear at the member's own bolts", "d")
        block = _check_block(c, "connected_block_shear", member, own, rows[own], holes, pieces, remaining)
        c.tears["connected_block_shear"] = Tear(block.paths)

    c.heading("Lug angle and its bolts to the gusset", SUFFIXES["lug"])
    in_lug = raised("Force in the lug" if per_piece == 1 else "Force in the lugs", "F_l", to_gusset)
    _check_lug(c, lug, angle, holes, {lug.upstand: rows[lug.serves]}, in_lug, per_piece * pieces)
    grounded = _to_gusset(c, lug, direct, per_piece)
    check_group(c, grounded, "lug_", *in_lug)

    c.heading("Bolts between lug and member", "m")
    joined = _to_member(c, lug, direct, rows[lug.serves], per_piece)
    between = raised("Force between lug and member", "F_m", to_member)
    check_group(c, joined, "lug_member_", *between)
    with c.in_tension():
        seen = joined.joints[0].plies[1].rows
        _check_block(c, "lug_member_block_shear", angle, lug.upstand, seen, holes, per_piece * pieces, between)
        c.heading("Block shear of the member's outstand", "o")
        _check_block(c, "outstand_block_shear", member, lug.serves, rows[lug.serves], holes, pieces, between)

    c.heading("Placing of the lug")
    _check_placing(c, rules, lug, rows[lug.serves], rows[own])
    return replace(
        direct,
        joints=direct.joints + grounded.joints + joined.joints,
        stack=max(direct, grounded, joined, key=lambda each: each.grip).stack,
    )


def _check_placing(c: Calculation, rules: LugRules, lug: Lug, held: Rows, direct: Rows) -> None:
    count = datum("n_l1", lug.line.bolts, "Bolts in the lines on the lug", "")
    c.at_least("detail_lug_bolts", "Bolts from lug to gusset", rules.clause, count, 2, "")

    def reach(name: str, rows: Rows, bolt: str) -> Sym:
        formula = from_end(c, list(rows.values()), max(xs[-1] for xs in rows.values()), "member")
        return c.step(f"From the member's end to its last bolt {bolt}", "", name, formula, "length")

    to_lug, to_gusset = reach("x_l", held, "through the lug"), reach("x_g", direct, "through the gusset")
    title = "Lug is held ahead of the member's own bolts"
    least = to_gusset + c.units.mm(rules.lead_mm) if rules.lead_mm else to_gusset
    c.at_least("detail_lug_lead", title, rules.clause, to_lug, least, advice=rules.lead_is_advice)
    length = max(to_lug.value, lug.line.positions[-1]) + min(xs[0] for xs in held.values())
    steel = f"of {lug.steel.name}" if lug.steel.name else "of the member's steel"
    c.require(
        "lug", length, f"The lug is {steel} and at least {c.shown(length)} long, its end flush with the member's."
    )


def _check_lug(
    c: Calculation, lug: Lug, metal: Metal, holes: Holes, upstand_rows: dict[str, Rows], takes: Portion, copies: int
) -> None:
    letters, rules, (force, share) = c.letters, c.code.tension, takes
    own_rows = {lug.line.gauge: lug.line.positions}
    name = suffixed(letters.gross, SUFFIXES["lug"])
    gross = datum(name, lug.section.area, "Gross area of one lug", "area", exact=not lug.section.computed)
    yielding = c.write(rules.yielding(c, gross, lug.steel, "lug"), copies)
    c.rate("lug_yield", yielding, force, share=share.value, sense="both")
    with c.in_tension():
        strips = unfold(lug.section, {lug.line.on: own_rows} | upstand_rows, lug.line.on)
        chain = section_chain(lug.section, strips, holes.cut_across.value)
        lost = deduction(c, metal._replace(strips=strips), chain, holes)
        net = c.step("Net area of one lug", c.code.clauses.net_area, letters.net, gross - lost, "area")
        c.rate("lug_rupture", c.write(rules.rupture(c, net, gross, lug.steel, "lug"), copies), force, share=share.value)
        _check_block(c, "lug_block_shear", metal, lug.line.on, own_rows, holes, copies, takes)
    check_lug_in_compression(c, lug, force, share.value, copies)
    check_net_lug(c, lug, gross, 1 + sum(map(len, upstand_rows.values())), holes, copies, force, share.value)


def _check_block(
    c: Calculation, key: str, metal: Metal, on: str, rows: Rows, holes: Holes, copies: int, takes: Portion
) -> Block:
    """Round the bolts of one element alone."""
    section = metal.shape
    assert isinstance(section, Section)
    strips = unfold(section, {on: rows}, on)
    blocks = section_blocks(section, strips, holes.cut_across.value)
    eccentric = section.shape == "angle" or not lines_are_symmetrical(c, rows, centroid_gauge(section, on))
    torn, block = weakest_block(c, blocks, metal._replace(strips=strips), holes, copies=copies, eccentric=eccentric)
    c.rate(key, torn, takes.force, share=takes.share.value)
    return block


def _to_gusset(c: Calculation, lug: Lug, direct: BoltGroup, per_piece: int) -> BoltGroup:
    own, *facing = direct.joints[0].plies
    gauge, toe = (lug_gauges(c.member, each)[-1] for each in (lug.line.gauge, element(lug.section, lug.line.on).width))
    ply = Ply("lug", _thickness(lug), own.leaves, lug.steel, {gauge: lug.line.positions}, (toe,))
    joint = Joint([ply, *facing], per_piece)
    return replace(direct, joints=[joint], stack=stack(joint, direct.packing))


def _thickness(lug: Lug) -> Sym:
    return section_size(lug.section, "web", of_lug=True)


def _to_member(c: Calculation, lug: Lug, direct: BoltGroup, rows: Rows, per_piece: int) -> BoltGroup:
    part = element(c.section, lug.serves)
    plies = [
        Ply("member's outstand", element_thickness(c.section, lug.serves), 1, c.member.steel, rows, part.free_edges),
        Ply(
            "lug",
            _thickness(lug),
            1,
            lug.steel,
            from_other_end(rows, None),
            element(lug.section, lug.upstand).free_edges,
            reversed=True,
        ),
    ]
    joint = Joint(plies, per_piece * c.member.pieces)
    return replace(direct, joints=[joint], planes=1, stack=stack(joint, 0), packing=0)
