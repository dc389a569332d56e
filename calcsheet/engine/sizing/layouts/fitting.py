"""Fitting an end to one section: ends are tried on it, each with a gusset thick enough."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from calcsheet.engine.codes import CODES
from calcsheet.engine.geometry.strips import ELEMENTS, element
from calcsheet.engine.shapes import Section
from calcsheet.engine.sizing.bounds import Bounds
from calcsheet.engine.sizing.families import Choice
from calcsheet.engine.sizing.layouts.obstacles import Obstacles, Stage, stopped_by
from calcsheet.engine.sizing.probes import Probe, Probes, probe
from calcsheet.engine.sizing.request import Document, Request
from calcsheet.engine.sizing.trials import Standard, Trial, least, trial_of
from calcsheet.engine.sizing.workshop import down

# The two ends must not meet.
_SHARE_OF_LENGTH = 0.45
# Rather than a gusset this many times thicker than usual, the connection is made longer.
_MOST_THICKENING = 2.7


@dataclass
class Fitting:
    request: Request
    bounds: Bounds
    choice: Choice
    obstacles: Obstacles
    standard: Standard
    probes: Probes
    through_centroid: bool = False  # found to be needed, so the fasteners take the moment of their offset

    @property
    def section(self) -> Section:
        return self.choice.section

    @property
    def elements(self) -> tuple[str, ...]:
        """Those that may be connected and that leave the member strong enough, the most usual first."""
        if not self.bounds.probed:
            return self.offered
        return tuple(on for on in self.offered if self.probe(on).trial.passes)

    def probe(self, on: str) -> Probe:
        bars, given = self.bounds.probed, self.request.end.get("gusset", {}).get("thickness")
        gusset = given or next(iter(self.gussets(self.least_gusset(on))), None)
        key = self.section.name, on, gusset, self.standard, tuple(bar.bar for bar in bars)
        if key not in self.probes:
            self.probes[key] = probe(bars, self.section, on, gusset, self.standard)
        return self.probes[key]

    def least_gusset(self, on: str) -> float:
        """Thick enough that bolts bear on it no harder than on the member."""
        member = self.bounds.member
        if member.end_type not in ("bolted", "welded"):
            return 0
        leaves = 2 if member.arrangement == "back_to_back" and member.end_type == "bolted" else 1
        return leaves * element(self.section, on).thickness

    @property
    def offered(self) -> tuple[str, ...]:
        section, names = self.section, ELEMENTS.get(self.section.shape, ("",))
        if self.request.on:
            return (self.request.on,)
        is_unequal = section.shape == "angle" and section.depth != section.width
        return names if is_unequal or (section.shape == "tee" and self.bounds.member.pieces == 1) else names[:1]

    @property
    def reach(self) -> float:
        """The greatest length of a connection."""
        length, limit = self.bounds.shortest, self.request.limits.max_connection_length
        return min(limit, _SHARE_OF_LENGTH * length) if length else limit

    def stop(self, stage: Stage, overrun: float, cause: Callable[[], str]) -> None:
        self.obstacles.note(stage, overrun, lambda: stopped_by(self.section.name, cause()))

    def too_long(self, what_needs: str, length: float) -> str:
        shown = self.request.shop.shown
        return f"the connection's length: {what_needs} {shown(length)}, and there is room for {shown(self.reach)}"

    def attempt(self, end: Document, gusset: float | None = None, *, noted: bool = True) -> Trial:
        end = self._on_gusset(end, gusset)
        trial = self._with_tacks(end | {"set_out": "centroid"} if self.through_centroid else end)
        if self._bends_for_its_offset(trial):
            self.through_centroid = True
            trial = self._with_tacks(end | {"set_out": "centroid"})
        if noted:
            self.obstacles.note_trial(self.section.name, trial)
        return trial

    def tears_one_bar(self, end: Document, gusset: float | None) -> bool:
        """Whether the hardest pulled of several bars ruptures, which is quicker to learn than how they all fare."""
        if self.bounds.hardest_pulled is None:
            return False
        member = self.request.member
        alone = replace(self.request, member=member | {"bars": [member["bars"][self.bounds.hardest_pulled]]})
        trial = replace(self, request=alone)._with_tacks(self._on_gusset(end, gusset))
        torn = {key: times for key, times in trial.failed.items() if key == "net_rupture"}
        if torn:
            self.obstacles.note_trial(self.section.name, replace(trial, failed=torn))
        return bool(torn)

    def _on_gusset(self, end: Document, thickness: float | None) -> Document:
        return end | {"gusset": self.request.end.get("gusset", {}) | {"thickness": thickness}} if thickness else end

    def _with_tacks(self, end: Document) -> Trial:
        """A thicker gusset stiffens a pair, and so can ask for closer tacks than were probed."""
        on = end.get("on") or (end.get("lines") or [{}])[0].get("on") or ""
        spacing = self.probe(on).tack_spacing if self.bounds.probed and self.bounds.member.pieces > 1 else None
        trial = self._trial(end, spacing)
        if spacing and "detail_tacking" in trial.failed:
            step = self.request.shop.pitch_step
            trial = self._trial(end, max(down(spacing / trial.failed["detail_tacking"], step), step))
        return trial

    def _trial(self, end: Document, tack_spacing: float | None) -> Trial:
        return trial_of(self.request.document(self.choice, end, tack_spacing), self.request.catalogue, self.standard)

    def _bends_for_its_offset(self, trial: Trial) -> bool:
        if self.through_centroid or "set_out" in self.request.end or trial.calculation is None:
            return False
        is_bent = any(key.endswith("_bending") for key in trial.failed)
        return is_bent and any(bar.offset for bar in trial.calculation.every_bar)

    def vary(self, trial: Trial, changes: Document) -> Trial:
        return self.attempt({**trial.document["end"], **changes})

    def gussets(self, at_least: float = 0) -> list[float]:
        """The thicknesses to choose from, the usual one first. Empty if there is nothing to choose."""
        request, shop = self.request, self.request.shop
        if "covers" in request.end or "thickness" in request.end.get("gusset", {}):
            return []
        advised = shop.units.mm(CODES[self.bounds.member.code].advised_gusset_mm)
        floor = max(shop.gussets[0], advised, at_least, request.limits.min_thickness)
        return [each for each in shop.plates if each >= floor] or [shop.plates[-1]]

    def attempt_thickening(self, end: Document, gusset: float | None) -> Trial:
        """Thickens the gusset for as long as nothing else fails. With None, the request's own plate is used."""
        trial = self.attempt(end, gusset)
        if gusset is None:
            return trial
        most = _MOST_THICKENING * max(gusset, self.gussets()[0])
        while trial.failed and all(key.startswith("gusset_") for key in trial.failed):
            needed = gusset * max(trial.failed.values())
            thicker = next((each for each in self.request.shop.plates if needed <= each <= most), None)
            if thicker is None:
                break
            gusset, trial = thicker, self.attempt(end, thicker)
        return trial

    def thinned(self, trial: Trial, at_least: float) -> Trial:
        """The same end on the thinnest gusset that will do."""
        end = trial.document["end"]
        thinner = [each for each in self.gussets(at_least) if each < end["gusset"]["thickness"]]
        return least(thinner, lambda thickness: self.attempt(end, thickness), trial)
