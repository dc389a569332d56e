"""A section's buckling and bending before any end is laid out: no end can make them better."""

import math
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from calcsheet.engine.bending.checking import check_bending
from calcsheet.engine.buckling.checking import check_buckling
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.codes import CODES
from calcsheet.engine.ends.gross import check_gross_yield
from calcsheet.engine.loads import design_forces
from calcsheet.engine.member import Fillet, Member, Plate, Welded
from calcsheet.engine.shapes import Section
from calcsheet.engine.sizing.trials import Standard, Trial, judged
from calcsheet.engine.sizing.workshop import WORKSHOPS, down
from calcsheet.engine.slenderness import check_slenderness

_CLOSER = (1, 0.8, 0.6, 0.4)  # shares of the greatest spacing that the code allows


class Probe(NamedTuple):
    trial: Trial
    tack_spacing: float | None  # chosen for a pair in compression


Probes = dict[Hashable, Probe]


def needs_probing(c: Calculation) -> bool:
    held = c.member.buckling
    return c.compressed or c.bends or held.x is not None or held.y is not None


def probe(bars: list[Member], section: Section, on: str, gusset: float | None, standard: Standard) -> Probe:
    """The worst of the bars, held by `on` with fasteners that leave the member no moment in the gusset's plane."""
    fitted = [_fitted(bar, section, on, gusset) for bar in bars]
    if bars[0].pieces == 1 or bars[0].tack_spacing:
        return Probe(_tried(fitted, None, standard), None)
    most = min(map(_most_tack_spacing, fitted))
    if most == math.inf:
        return Probe(_tried(fitted, None, standard), None)
    step = WORKSHOPS[bars[0].units].pitch_step
    found, may_help = None, CODES[bars[0].code].compression.connectors_weaken_pairs
    for spacing in (max(down(share * most, step), step) for share in _CLOSER):
        last, found = found, Probe(_tried(fitted, spacing, standard), spacing)
        if found.trial.passes or not may_help or (last and last.trial.failed == found.trial.failed):
            break
    assert found
    return found


def _fitted(bar: Member, section: Section, on: str, gusset: float | None) -> Member:
    section = CODES[bar.code].designed_section(section, bar.steel)
    if bar.end_type not in ("bolted", "welded"):
        return replace(bar, section=section, end=None, end_type="")
    plate = Plate(gusset, bar.steel, None) if gusset else bar.gusset
    end = Welded(Fillet(1, None, False, ""), on, (1, 1), False, plate, getattr(bar.end, "packing", 0))
    if plate is None and (section.shape in ("plate", "i") or (section.shape, on) == ("tee", "web")):
        return replace(bar, section=section, end=None, end_type="")  # between covers, it is loaded on its axis
    return replace(bar, section=section, end=end, set_out="centroid")


def _most_tack_spacing(member: Member) -> float:
    c = Calculation(member, CODES[member.code])
    design_forces(c)
    c.compression = 0  # so that the code's rule alone decides
    check_buckling(c)
    return c.tacks or math.inf


def _tried(bars: list[Member], tack_spacing: float | None, standard: Standard) -> Trial:
    """The first bar that fails, or else the last."""
    for bar in bars:
        c = Calculation(replace(bar, tack_spacing=tack_spacing) if tack_spacing else bar, CODES[bar.code])
        design_forces(c)
        check_buckling(c)
        if c.bends or not c.compressed:
            check_gross_yield(c)
        c.cases = [case for case in c.cases if c.bends or case.force < 0]
        check_bending(c)
        check_slenderness(c)
        trial = judged({}, c, standard)
        if not trial.passes:
            break
    return trial
