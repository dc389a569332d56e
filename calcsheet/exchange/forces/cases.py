"""Which of an analysis's cases are design forces."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from calcsheet.engine.wording import listed
from calcsheet.exchange.cells import quoted
from calcsheet.exchange.forces.case_names import guess_cause, guess_kind, is_envelope, limit_state
from calcsheet.exchange.forces.results import Kind, LoadCase
from calcsheet.exchange.options import TableError

_DESIGN = ("ultimate", "combination")
_LEFT_OUT: dict[Kind, str] = {
    "mode": "a mode shape is not a force",
    "single": "a single case has no factors",
    "nonlinear": "a single case has no factors",
    "service": "it is for service, not strength",
}
_DEEPEST = 4


@dataclass
class Definition:
    """What a file says of a case, apart from its forces."""

    kind: Kind = "unknown"
    title: str = ""
    load_type: str = ""  # such as "Wind"
    parts: list[tuple[str, str]] = field(default_factory=list)  # each factor, and the case that it multiplies
    envelope: bool = False


class Definitions(defaultdict[str, Definition]):
    def __init__(self) -> None:
        super().__init__(Definition)

    def declare(self, name: str, kind: Kind) -> None:
        """A limit state says more than “combination” does."""
        if kind != "unknown" and self[name].kind not in ("ultimate", "service"):
            self[name].kind = kind

    def full_name(self, name: str) -> str:
        title = self[name].title
        return f"{name} {title}" if title and title != name else name

    def load_case(self, name: str) -> LoadCase:
        own, full = self[name], self.full_name(name)
        guessed, certain = guess_kind(full)
        if own.kind == "combination":
            kind, certain = limit_state(full), True
        elif own.kind == "unknown" or (own.kind == "nonlinear" and guessed in (*_DESIGN, "service")):
            kind = guessed
        elif own.kind == "single" and guessed in _DESIGN:
            kind, certain = "single", False  # Its factors may be in its loads.
        else:
            kind, certain = own.kind, own.kind != "nonlinear"
        parts = (f"{factor} × {self.full_name(part)}" if factor else self.full_name(part) for factor, part in own.parts)
        make_up = (", " if own.envelope else " + ").join(parts)
        return LoadCase(full, kind, certain, used=False, cause=self._cause(name, _DEEPEST), make_up=make_up)

    def _cause(self, name: str, depth: int) -> str:
        own = self[name]
        parts = {part for factor, part in own.parts if factor.strip("0.,") or not factor}
        causes = {self._cause(part, depth - 1) for part in list(parts)[:50]} if depth else set()
        if own.envelope or is_envelope(self.full_name(name)):
            return causes.pop() if len(causes) == 1 else ""  # Its compression may be any part's.
        return max(causes, default="") or guess_cause(own.load_type or self.full_name(name))


def choose_cases(cases: Sequence[LoadCase], chosen: Collection[str]) -> tuple[list[LoadCase], str]:
    """The cases, with those to design for marked as used; and the doubt, if someone must confirm them."""
    forces = [case for case in cases if case.kind != "mode"]
    if chosen:
        _refuse_strangers(forces, chosen)
        return [replace(case, used=case.name in chosen) for case in cases], ""
    if cases and not forces:
        raise TableError("The file holds only modes, whose shapes are not forces. Export the design combinations.")
    has_design = any(case.kind in _DESIGN for case in forces)
    used = [case for case in forces if case.kind in (*_DESIGN, "unknown")] if has_design else []
    used = used or [case for case in forces if case.kind != "service"] or forces
    names = {case.name for case in used}
    return [replace(case, used=case.name in names) for case in cases], _doubt(forces, used, has_design)


def describe_cases(cases: Sequence[LoadCase], chosen: bool) -> list[str]:
    lines = [f"Cases used{', as chosen' if chosen else ''}: {_names([case for case in cases if case.used])}."]
    reasons = defaultdict(list)
    for case in cases:
        if not case.used:
            reasons["it was not chosen" if chosen and case.kind != "mode" else _LEFT_OUT[case.kind]].append(case)
    return lines + [f"Left out, since {reason}: {_names(group)}." for reason, group in reasons.items()]


def _doubt(cases: Sequence[LoadCase], used: Sequence[LoadCase], has_design: bool) -> str:
    if not cases or (has_design and all(case.certain for case in cases)):
        return ""
    if all(case.kind == "service" for case in used):
        return f"The file has only service combinations, and none for strength: {_names(used)}."
    if all(case.kind in ("single", "nonlinear") for case in used):
        return f"The file seems to have no combination for strength, only unfactored cases: {_names(used)}."
    rest = [case for case in cases if case not in used]
    return (
        "The file does not say which of its cases are factored combinations for strength. "
        f"Taken as such: {_names(used)}.{f' Left out: {_names(rest)}.' if rest else ''}"
    )


def _refuse_strangers(cases: Sequence[LoadCase], chosen: Collection[str]) -> None:
    names = {case.name: case.name for case in cases}
    if strangers := [quoted(name) for name in chosen if name not in names]:
        raise TableError(f"The file has no forces for the case {listed(strangers)}.", "case", names)


def _names(cases: Sequence[LoadCase]) -> str:
    return listed([quoted(case.name) for case in cases])
