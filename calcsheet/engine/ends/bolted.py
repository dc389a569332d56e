"""A bolted end: the member at its holes, then the bolts, the plates that they join, and the detailing."""

from calcsheet.engine.calculation import Calculation, Tear
from calcsheet.engine.code import Rated
from calcsheet.engine.ends.alignment import off_centre_bolts, off_centre_slip
from calcsheet.engine.ends.areas import Metal, deduction
from calcsheet.engine.ends.gross import check_gross_yield
from calcsheet.engine.ends.holes import advise_on_nut_room, require_room, size_holes
from calcsheet.engine.ends.joints import bolt_group, check_cover_fit
from calcsheet.engine.ends.lugs import check_lugs
from calcsheet.engine.ends.plates import check_bolted_plates
from calcsheet.engine.ends.tearing import lines_are_symmetrical, weakest_block
from calcsheet.engine.fasteners import BoltGroup, Holes, NetSection
from calcsheet.engine.geometry.blocks import Polyline, section_blocks
from calcsheet.engine.geometry.chains import Chain, rival_chains, section_chain, worst_loaded_chain
from calcsheet.engine.geometry.outstands import centroid_gauge, is_lopsided
from calcsheet.engine.geometry.plies import Rows
from calcsheet.engine.geometry.strips import ELEMENTS, Strip, rows_by_gauge, unfold
from calcsheet.engine.member import Bolted
from calcsheet.engine.refusal import refuse
from calcsheet.engine.wording import counted
from calcsheet.engine.working import Expr, Sym, datum, derived

MOST_CREDITED_HOLES = 100
_MOST_LISTED, _MOST_NAMED = 3, 8


def check_bolted(c: Calculation) -> None:
    end = c.member.end
    assert isinstance(end, Bolted)
    rows, connected = rows_by_gauge(end.lines), c.member.connected
    if c.member.pieces > 1 and len(connected) > 1:
        raise refuse(
            "end.lines", "Each piece of a pair is bolted to the gusset by one leg. Use lug angles for the other."
        )
    if end.lug and (not connected or end.lug.serves not in rows):
        raise refuse(
            "end.lines", "With lug angles, give the lines to the gusset and those in the outstand that hold the lug."
        )

    check_gross_yield(c)
    c.heading("Holes" if c.is_strut else "Rupture of the net section")
    holes = c.holes = size_holes(c, end.bolt)
    require_room(c, c.section, {f"end.lines.{index}": line for index, line in enumerate(end.lines)}, holes)
    c.strips = unfold(c.section, rows, connected[0])
    on = None if len(rows) == len(ELEMENTS[c.section.shape]) else connected[0]
    metal = Metal("member", c.member.steel, c.section, c.strips)
    with c.in_tension():
        c.code.tension.bolted_section(c, _net_section(c, end, metal, on, rows[connected[0]], holes))

        c.heading("Block shear")
        eccentric = any(_is_eccentric(c, name, rows[name]) for name in connected)
        blocks = section_blocks(c.section, c.strips, holes.cut_across.value)
        rated, block = weakest_block(c, blocks, metal, holes, copies=c.member.pieces, eccentric=eccentric)
        c.rate("block_shear", rated, c.demand, of_member=True)
        c.tears["block_shear"] = Tear(block.paths)

    group = bolt_group(c, end, rows, holes)
    c.begin_connection("Bolts")
    every_bolt = check_lugs(c, group, rows, _check_group) if end.lug else group
    if not end.lug:
        _check_group(c, group, "", c.fastener_demand, None)
    check_bolted_plates(c, group)
    c.heading("Detailing")
    c.code.bolts.detailing(c, every_bolt)
    advise_on_nut_room(c, end)
    check_cover_fit(c, group)
    c.code.plate_advice(c)


def _net_section(c: Calculation, end: Bolted, metal: Metal, on: str | None, rows: Rows, holes: Holes) -> NetSection:
    count, size = sum(line.bolts for line in end.lines), holes.cut_across.value
    if end.credit_leading_bolts and count > MOST_CREDITED_HOLES:
        raise refuse("end.credit_leading_bolts", f"This is offered for up to {MOST_CREDITED_HOLES} holes.")
    if end.credit_leading_bolts:
        chain, ahead = worst_loaded_chain(c.strips[0], size, c.gross.value)
        c.overrides.append("Each tear chain is credited with the force that the bolts ahead of it have taken out.")
    else:
        chain, ahead = section_chain(c.section, c.strips, size), 0
    if chain.staggers or len({tuple(row.xs) for strip in c.strips for row in strip.rows}) > 1:
        _compare_chains(c, size)
    lost = deduction(c, metal, chain, holes)
    title = f"Net area on the worst chain, through {counted(len(chain.holes), 'hole')}"
    area = derived(c.letters.net, c.gross - lost, title, "area", c.code.clauses.net_area)
    if area.value <= 0:
        raise refuse("end.lines", "The holes leave no net area.")
    c.values["net_area"] = c.member.pieces * area.value
    c.tears["net_rupture"] = c.tears["net_yield"] = Tear(chain_paths(chain, c.strips))
    if ahead:
        every = datum("n", count, "Number of bolts in the group", "")
        passed = datum("n_a", ahead, "Bolts that lie ahead of the worst chain", "")
        title = f"The same, scaled to the whole force: {ahead} of the {count} bolts lie ahead of this chain"
        area = c.step(title, "", f"{c.letters.net},eq", area * every / (every - passed), "area")
    return NetSection(on, rows, holes, lost, area)


def _compare_chains(c: Calculation, size: float) -> None:
    """Offered where the section unfolds to one strip, and every chain carries the whole force."""
    end, strip, gross = c.member.end, c.strips[0], c.gross.value
    if len(c.strips) > 1 or (isinstance(end, Bolted) and end.credit_leading_bolts):
        return

    def rows() -> list[tuple[str, str, str, float]]:
        numbers = {row.u: str(place) for place, row in enumerate(strip.rows, 1)}
        return [
            (
                _path_words([numbers[hole.u] for hole in chain.holes]),
                str(len(chain.holes)),
                str(len(chain.staggers)),
                gross - chain.lost(size),
            )
            for chain in rival_chains(strip, size)[:_MOST_LISTED]
        ]

    title = "Tear chains compared, with the lines numbered across; the first is worked below"
    c.table(title, ("Through lines", "Holes", "Staggers", ("Net area", "area")), rows)


def _path_words(lines: list[str]) -> str:
    return ", ".join(lines) if len(lines) <= _MOST_NAMED else f"{lines[0]}, {lines[1]} … {lines[-1]}"


def _is_eccentric(c: Calculation, name: str, rows: Rows) -> bool:
    if len(c.member.connected) == 1 and is_lopsided(c.section, name) and name != "flanges":
        return True
    return not lines_are_symmetrical(c, rows, centroid_gauge(c.section, name))


def chain_paths(chain: Chain, strips: list[Strip]) -> tuple[Polyline, ...]:
    paths = []
    for strip in strips:
        crossed = sorted({(hole.u, hole.x) for hole in chain.holes if hole.strip == strip.name})
        first, last = (crossed[0][1], crossed[-1][1]) if crossed else (chain.holes[0].x, chain.holes[0].x)
        paths.append((strip.name, ((first, strip.low), *((x, u) for u, x in crossed), (last, strip.high))))
    return tuple(paths)


def _check_group(c: Calculation, group: BoltGroup, prefix: str, demand: Sym | None, share: Expr | None) -> None:
    """`share` is the part of the end's force that this group takes, where that is not all of it."""
    rules, part = c.code.bolts, share.value if share else 1
    c.rate(f"{prefix}bolts", off_centre_bolts(c, group, rules.strength(c, group)), demand, share=part, sense="both")
    slip = group.bolt.slip
    if slip is None:
        return
    rated = off_centre_slip(c, rules.slip(c, group, slip.at))
    if rules.slip_takes_service_force and slip.at == "service":
        _check_in_service(c, f"{prefix}slip", rated, share)
        return
    c.rate(f"{prefix}slip", rated, demand, share=part, sense="both")
    if c.service:
        rated = off_centre_slip(c, rules.slip(c, group, "service"))
        _check_in_service(c, f"{prefix}slip_service", rated, share)


def _check_in_service(c: Calculation, key: str, rated: Rated, share: Expr | None) -> None:
    demand = c.service
    if demand and share:
        demand = c.step("This group's share of the force in service", "", "F_ser,b", share * demand, "force")
    c.rate(key, rated, demand, share=(share.value if share else 1) * c.service_share(), sense="both")
