"""IS 800 clauses 10.2.1 and 17.2.4: the sizes of holes, where each kind may be used, and how they may be made."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes.common import metric_holes
from calcsheet.engine.codes.is800.general import metric
from calcsheet.engine.ends.dimensions import strengths, thickness
from calcsheet.engine.fasteners import BoltGroup, Holes, HoleTable
from calcsheet.engine.member import Bolt
from calcsheet.engine.working import Expr, Sym, tabled

_NOISE = 1e-6


def hole_table(c: Calculation, bolt: Bolt) -> HoleTable:
    d = bolt.thread.diameter
    oversize, short_slot = (3, 4) if d < 15 else (4, 6) if d < 24 else (6, 8) if d == 24 else (8, 10)
    return metric_holes(c, bolt, oversize, short_slot, 2.5 * d)


def towards_slot_end(distance: Sym, slot: Sym, holes: Holes) -> Expr:
    """10.2.4.1 measures to the centre of a slot's end. `slot` is the hole's length in that direction."""
    return distance if slot is holes.size else distance - (slot - holes.size) / 2


def along_slot_gap(c: Calculation) -> None:
    c.gap(
        "bearing_along_slot",
        "The bolts can be pushed along their slots, and 10.3.4 gives a bearing strength only across a slot.",
    )


def check_holes(c: Calculation, group: BoltGroup) -> None:
    bolt, holes = group.bolt, group.holes
    if holes.kind != "standard":
        _check_kind(c, bolt, holes)
    if holes.kind != "standard" or c.units.to_mm(holes.width - bolt.diameter) >= 3 - _NOISE:
        c.require("plate_washers", 0, "Each nut must have a plate washer at least 4 mm thick under it (17.2.4.3).")
    if c.section.family and any(line.on == "flanges" for line in group.end.lines):
        c.require("tapered_washers", 0, "Washers must be tapered where a flange slopes at more than 3° (17.3.4).")
    if bolt.thread.diameter < 12:
        c.assume("Table 19 starts at 12 mm, so its first row is used for this smaller bolt.")
    if bolt.punched:
        _check_punching(c, group)
    if group.end.sheared_edges and c.units.to_mm(max(ply.thickness for ply in group.plies)) > 16 + _NOISE:
        c.assume("A sheared part over 16 mm thick must be stress relieved if it is to be galvanised (17.2.3.1).")


def _check_kind(c: Calculation, bolt: Bolt, holes: Holes) -> None:
    is_slot = "slot" in holes.kind
    c.require(
        "hole_covers", 0, "Enlarged holes in an outer ply must be covered by a plate with standard holes (10.2.1)."
    )
    if bolt.slip is None:
        # 10.2.1 keeps all of these for slip-resistant joints, but 10.3.4 gives an oversize hole a bearing factor.
        standard = tabled("d_h,std", holes.standard, "Diameter of a standard hole", "Table 19", "length")
        title = "Hole in a joint that is not preloaded against slip"
        c.at_most("detail_hole_type", title, "10.2.1", holes.longest, standard, advice=not is_slot)
        c.skip("The joint's movement: bolts without preload slide in oversize or slotted holes before they bear.")
    elif bolt.slip.at == "service" and holes.kind.endswith("along"):
        along_slot_gap(c)
    if is_slot:
        _limit_slot(c, bolt, holes)


def _limit_slot(c: Calculation, bolt: Bolt, holes: Holes) -> None:
    """Table 19's slots can be longer than 17.2.4.3 lets them be cut. The longer is kept in every strength."""
    ratio = 2.5 if holes.kind.startswith("long") else 1.33
    most = c.shown(round(ratio * bolt.diameter, 2))
    if max(holes.across, holes.along) <= ratio * bolt.diameter:
        return
    if holes.kind.endswith("along"):
        c.gap(
            "long_slot",
            f"No force may pass along a slot over {ratio} d = {most} long (17.2.4.3), and Table 19's is "
            f"{c.shown(round(holes.along, 2))}. The drawings must keep the slot to the shorter length.",
        )
    else:
        text = f"The slots must be cut no longer than {ratio} d = {most} (17.2.4.3); Table 19's length is deducted."
        c.require("slot_length", 0, text)


def _check_punching(c: Calculation, group: BoltGroup) -> None:
    strongest = max(group.plies, key=lambda ply: ply.steel.fy)
    most = tabled("f_y,max", c.units.mpa(360), "Greatest yield strength that may be punched", "17.2.4.2", "stress")
    title = f"Yield strength of the punched {strongest.part}"
    c.at_most("detail_punched_steel", title, "17.2.4.2", strengths(c, strongest)[0], most, "stress")
    hardest = max(group.plies, key=lambda ply: ply.thickness * ply.steel.fy)
    fy = strengths(c, hardest)[0]
    thickest = metric(c, 5600, "mm·MPa", c.units.mm(c.units.mpa(5600)), "17.2.4.2") / fy
    title = f"Thickness of the punched {hardest.part}"
    c.at_most("detail_punched_thickness", title, "17.2.4.2", thickness(hardest), thickest)
    if group.packing > thickest.value:
        c.require("drilled_packing", 0, "The packing is too thick to punch, so its holes must be drilled (17.2.4.2).")
