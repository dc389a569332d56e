"""How the force reaches an angle, which decides whether a code's rule for one leg applies."""

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.member import Bolted, Welded


def is_on_one_face(c: Calculation) -> bool:
    """One angle, or two on the same face of a gusset."""
    return c.section.shape == "angle" and c.member.arrangement in ("single", "same_side")


def is_by_one_leg(c: Calculation) -> bool:
    if not is_on_one_face(c):
        return False
    if c.restraint("loaded") == "one_leg":
        return True
    if len(c.member.connected) == 1:
        c.override("The engineer takes the compression as concentric, although the end holds one leg only.")
    return False


def is_concentric_by_one_leg(c: Calculation) -> bool:
    """The engineer calls the compression concentric, but the end holds one leg and has no lug for the other."""
    end = c.member.end
    holds_one_leg = len(c.member.connected) == 1 and not (isinstance(end, Bolted) and end.lug)
    return is_on_one_face(c) and holds_one_leg and c.restraint("loaded") == "concentric"


def holds_against_turning(c: Calculation) -> bool:
    """Two bolts or more along the force, or side welds."""
    end = c.member.end
    if isinstance(end, Bolted):
        return len({x for line in end.lines if line.on in c.member.connected for x in line.positions}) > 1
    if isinstance(end, Welded):
        return all(end.sides)
    c.assume("With no end given, each end is taken to have welds or at least two bolts in line.")
    return True
