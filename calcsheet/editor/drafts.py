"""A member as it stands in someone's form: what they typed, what their last click did to it, and how it checks."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from calcsheet.editor.entries import (
    LAST_UNITS,
    TICKED,
    Entries,
    entries_of,
    in_chosen_units,
)
from calcsheet.editor.forms import MemberForm, posted_entries
from calcsheet.editor.lists import (
    LINES,
    NAMED_CASES,
    with_case_added,
    with_first_cases,
    with_line_added,
    with_row_removed,
)
from calcsheet.editor.models import Annex
from calcsheet.editor.reshaping import reshaped
from calcsheet.engine.calculation import Calculation
from calcsheet.engine.checking import check
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.working import Interaction, Strength
from calcsheet.projects.changes import field_label
from calcsheet.projects.posted import whole_number
from sections.selectors import office_catalogue


class Problem(NamedTuple):
    field_id: str
    label: str
    message: str


class Draft:
    def __init__(self, entries: Entries, catalogue: Catalogue, stored: dict[str, Any] | None) -> None:
        self.catalogue, self.stored = catalogue, stored
        self.form = MemberForm(entries, catalogue, stored)
        self.document = self.form.document()
        self.calculation: Calculation | None = None
        self.readable = not self.form.errors
        try:
            calculation = check(self.document, catalogue)
        except Refusal as refusal:
            self.form.add_faults(refusal.faults)
        else:
            self.calculation = calculation if self.readable else None

    @property
    def problems(self) -> list[Problem]:
        form = self.form
        return [
            Problem(form[name].auto_id, field_label(name), " ".join(map(str, messages)))
            if name in form.fields
            else Problem("", "", " ".join(map(str, messages)))
            for name, messages in form.errors.items()
        ]

    @property
    def unsaved(self) -> bool:
        """The form tidies spellings, so the stored document is compared as the form would write it."""
        if self.stored is None or not self.readable:
            return True
        if self.document == self.stored:
            return False
        return (
            self.document != MemberForm(entries_of(self.stored, self.catalogue), self.catalogue, self.stored).document()
        )


def opened_draft(document: dict[str, Any], *, stored: bool) -> Draft:
    catalogue = office_catalogue()
    return Draft(entries_of(document, catalogue), catalogue, document if stored else None)


def posted_draft(posted: Mapping[str, Any], stored: dict[str, Any] | None) -> Draft:
    catalogue = office_catalogue()
    typed = posted_entries(posted)
    entries, notice = reshaped(with_first_cases(in_chosen_units(typed)), catalogue)
    draft = Draft(_after_click(entries, posted, catalogue), catalogue, stored)
    draft.form.layout.notices += filter(None, [notice, _moved_by_units(typed, draft)])
    return draft


def _moved_by_units(typed: Entries, draft: Draft) -> str:
    """Conversion loses nothing, but a code rounds its own figures, such as a hole's clearance, in each system."""
    after = draft.calculation
    if not after or typed.get(LAST_UNITS) in (None, after.units.name):
        return ""
    before = Draft(typed | {"units": typed[LAST_UNITS]}, draft.catalogue, None).calculation
    if not before:
        return ""
    moved = [
        f"{check.title.lower()} {100 * share:+.1f}%".replace("-", "−")
        for check in after.strengths
        if (share := _share_gained(check, before, after)) and abs(share) >= 0.0005
    ]
    if before.verdict != after.verdict:
        moved.insert(0, f"the verdict from {before.verdict} to {after.verdict}")
    if not moved:
        return ""
    cause = f"The member is the same, but {after.code.title} rounds its own figures in each system"
    return f"{cause}, which moves {'; '.join(moved)}."


def _share_gained(check: Strength, before: Calculation, after: Calculation) -> float:
    earlier = before.checks.get(check.key)
    if not isinstance(earlier, Strength) or isinstance(check, Interaction) or not earlier.resistance.value:
        return 0
    return check.resistance.value / after.units.convert(earlier.resistance.value, "force", before.units) - 1


def _after_click(entries: Entries, posted: Mapping[str, Any], catalogue: Catalogue) -> Entries:
    if "add_line" in posted:
        return with_line_added(entries)
    if (line := whole_number(posted.get("remove_line", ""))) is not None:
        return with_row_removed(entries, LINES, line)
    if "add_case" in posted:
        return with_case_added(entries)
    if (case := whole_number(posted.get("remove_case", ""))) is not None:
        return with_row_removed(entries, NAMED_CASES, case)
    if (pk := whole_number(posted.get("use_annex", ""))) and (annex := Annex.objects.filter(pk=pk).first()):
        factors = {f"factors.{name}": str(getattr(annex, name)) for name in ("gamma_m0", "gamma_m2", "gamma_m2_joint")}
        return entries | factors | {"factors": TICKED, "factors.source": annex.name}
    if "adopt" in posted:
        return _adopted(posted["adopt"], catalogue) or entries
    return entries


def _adopted(text: str, catalogue: Catalogue) -> Entries | None:
    """A sized member, a cure, or the member under another code."""
    try:
        document = json.loads(text)
        check(document, catalogue)
    except (ValueError, RecursionError, Refusal):
        return None
    return entries_of(document, catalogue)
