"""What can be known of a shape's sections before any end is designed: bounds that no end can better."""

import math
from dataclasses import dataclass, replace

from calcsheet.engine.calculation import NO_LOAD, Calculation
from calcsheet.engine.checking import calculate
from calcsheet.engine.codes import CODES
from calcsheet.engine.document import read_member
from calcsheet.engine.geometry.strips import ELEMENTS
from calcsheet.engine.loads import design_forces
from calcsheet.engine.member import Member
from calcsheet.engine.refusal import Fault, Refusal, refuse
from calcsheet.engine.shapes import Section
from calcsheet.engine.sizing.families import Choice
from calcsheet.engine.sizing.probes import needs_probing
from calcsheet.engine.sizing.request import TUBE_ENDS, Document, Request
from calcsheet.engine.working import Limit, value_of


@dataclass(frozen=True)
class Bounds:
    member: Member  # the request as read, with a stand-in for all that is still to be chosen
    force: float  # the greatest, either way, over the utilisation that is asked for
    least_area: float
    slenderness: Limit | None
    slender_length: float  # that its limit is judged on, or less
    gaps: list[str]  # why no section can pass
    is_compressed: bool
    probed: list[Member]  # the bars whose buckling or bending can rule a section out
    hardest_pulled: int | None  # its place among the request's bars, where there are several and any is pulled

    @property
    def shortest(self) -> float | None:
        return min(filter(None, (bar.length for bar in self.member.bars or [self.member])), default=None)

    def yield_ratio(self, section: Section) -> float:
        return self.least_area / CODES[self.member.code].designed_section(section, self.member.steel).area

    def slenderness_ratio(self, section: Section) -> float:
        """At least this much of the limit is used."""
        if not self.slenderness or self.member.arrangement == "star":
            return 0
        # A pair keeps one of its piece's radii.
        radius = section.r_min if self.member.pieces == 1 else math.sqrt(max(section.ix, section.iy) / section.area)
        return self.slender_length / radius / value_of(self.slenderness.limit)

    @property
    def takes_lugs(self) -> bool:
        member = self.member
        return (
            member.end_type == "bolted"
            and member.gusset is not None
            and member.section.shape in ("angle", "channel")
            and member.arrangement in ("single", "back_to_back")
            and CODES[member.code].lugs is not None
        )


def bounds_by_shape(request: Request) -> dict[str, Bounds]:
    """For each shape in the family that the request suits. Raises Refusal if it suits none."""
    thinnest: dict[str, Choice] = {}
    for choice in request.choices:
        shape = choice.section.shape
        if shape not in thinnest or choice.section.thickest < thinnest[shape].section.thickest:
            thinnest[shape] = choice
    found, refusals = {}, []
    for shape, choice in thinnest.items():
        try:
            found[shape] = _bounds(request, choice)
        except Refusal as refusal:
            refusals.append(refusal)
    if not found:
        raise min(refusals, key=lambda refusal: len(refusal.faults))
    _require_limits_to_apply(request, list(found.values()))
    return found


def _bounds(request: Request, thinnest: Choice) -> Bounds:
    """No thicker section has stronger steel, so the thinnest bounds the yield of them all."""
    member = _read(request, thinnest)
    bars = member.bars or [member]
    for bar in bars:
        design_forces(Calculation(bar, CODES[bar.code]))  # for its refusal, if the end needs a force in service
    bare = [calculate(replace(bar, end=None, end_type="", bars=[])) for bar in bars]
    if all(NO_LOAD in c.open_gaps for c in bare):
        given = any(bar.load for bar in bars)
        raise refuse(
            "bars" if member.bars else "load",
            "There is no force to size for." if given else "Give the force to size for.",
        )
    force = max(each.value for c in bare for each in (c.demand, c.thrust) if each) / request.limits.utilisation
    limited = [(limit, _slender_length(c)) for c in bare if isinstance(limit := c.checks.get("slenderness"), Limit)]
    slenderness, length = max(limited, key=lambda each: each[1] / value_of(each[0].limit), default=(None, 0))
    pulls = [c.demand.value if c.demand else 0 for c in bare]
    return Bounds(
        member,
        force,
        member.section.area * force / bare[0].member_resistance,
        slenderness,
        length,
        [c.open_gaps["no_length"] for c in bare if c.compressed and "no_length" in c.open_gaps][:1],
        any(c.compressed for c in bare),
        [bar for bar, c in zip(bars, bare, strict=True) if needs_probing(c)],
        pulls.index(max(pulls)) if len(pulls) > 1 and any(pulls) else None,
    )


def _slender_length(c: Calculation) -> float:
    member = c.member
    is_one_angle = c.section.shape == "angle" and member.pieces == 1
    if c.compressed and is_one_angle and c.code.compression.one_angle_may_beat_its_length:
        return 0
    return min(each or member.length or 0 for each in (member.buckling.x, member.buckling.y))


def _read(request: Request, choice: Choice) -> Member:
    section = choice.section
    # Room for any pin, so that only the real trials judge its hole.
    if section.shape == "plate":
        choice = choice._replace(
            given={"shape": "plate", "width": _stand_in_width(request), "thickness": section.thickest}
        )
    try:
        return read_member(request.document(choice, _stand_in_end(request, section.shape)), request.catalogue)
    except Refusal as refusal:
        about_on = ("end.on", "end.lines.0.on")
        faults = (Fault(request.on_field if at in about_on else at, text) for at, text in refusal.faults)
        raise Refusal(*faults) from None


def _stand_in_width(request: Request) -> float:
    widths = request.shop.flat_widths
    return widths[-1] if request.end.get("type") == "pin" else widths[0]


def _stand_in_end(request: Request, shape: str) -> Document:
    kind, given, size = request.end_type(shape), request.end, request.shop.gussets[0]
    on = request.on if request.on is not None else ELEMENTS.get(shape, ("",))[0] or None
    end: Document = {"on": on}
    if kind == "bolted":
        end = {"bolt": request.bolt(request.shop.bolts[0]), "lines": [{**end, "gauge": size, "end": size, "count": 1}]}
    elif kind == "welded":
        end["sides"] = [size, size]
    elif kind in TUBE_ENDS:
        end["length"] = given.get("length", size)
    else:
        return end
    if kind != "bolted" and "size" not in given and "throat" not in given:
        end["size"] = size
    if "covers" not in given:
        end["gusset"] = {"thickness": size, **given.get("gusset", {})}
    return end


def _require_limits_to_apply(request: Request, found: list[Bounds]) -> None:
    if request.limits.lugs and not any(each.takes_lugs for each in found):
        raise refuse(
            "sizing.lugs",
            "This would be ignored: lugs apply only to angles and channels bolted to a gusset, single or back to back, "
            "under IS 800 or Eurocode 3.",
        )
    for name in ("end_distance", "pitch"):
        if getattr(request.limits, name) and not any(each.member.end_type == "bolted" for each in found):
            raise refuse(f"sizing.{name}", "This would be ignored: it applies only to bolts.")
    has_length = any(each.member.end_type in ("bolted", "welded", *TUBE_ENDS) for each in found)
    if request.limits.max_connection_length < math.inf and not has_length:
        raise refuse("sizing.max_connection_length", "This would be ignored: it applies only to bolts and welds.")
