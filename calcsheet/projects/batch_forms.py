"""The forms for signing many sheets. Each ticked row says exactly what it showed."""

import re
from typing import Any
from uuid import uuid4

from django import forms
from django.db.models import QuerySet

from calcsheet.accounts.models import User
from calcsheet.engine.wording import listed
from calcsheet.projects.forms import MakerForm, SigningForm, justification_field
from calcsheet.projects.models import BatchSheet, Comment, Job, Revision, Verdict
from calcsheet.projects.offers import MOST_SHEETS, Offer

_SHOWN = re.compile(r"([0-9]{1,9}):([0-9]{1,9}):([0-9a-f]{32})")


class BatchForm(SigningForm):
    token = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)

    job: Job
    comments: list[Comment]  # the open ones, on the sheets offered

    @property
    def ticks(self) -> list[str]:
        return self.data.getlist("sheet")[:MOST_SHEETS] if self.is_bound else []  # type: ignore[attr-defined]

    def sheets(self) -> list[BatchSheet]:
        raise NotImplementedError

    def clean(self) -> None:
        self.cleaned_data["sheets"] = sheets = self.sheets()
        if not sheets:
            self.add_error(None, "Tick at least one sheet.")
        members, agreed = {sheet.member_id for sheet in sheets}, self.cleaned_data.get("over_comments", 0)
        unconfirmed = [each.revision for each in self.comments if each.pk > agreed]
        if marks := list(dict.fromkeys(each.mark for each in unconfirmed if each.member_id in members)):
            self.add_error("over_comments", f"Agree to sign over the open comments, or untick {listed(marks)}.")


class MakeManyForm(BatchForm, MakerForm):
    def __init__(
        self, data: Any, checkers: QuerySet[User], job: Job, offers: list[Offer], comments: list[Comment]
    ) -> None:
        super().__init__(data, checkers)
        self.job, self.offers, self.comments = job, offers, comments
        self.fields["reason"].label = "Reason for these revisions"
        reissued = [str(offer.member.pk) for offer in offers if offer.latest and not offer.signed]
        self.fields["reason"].widget.attrs["data-needed-by"] = " ".join(reissued)
        for offer in offers:
            name = f"justification-{offer.member.pk}"
            needed = offer.verdict != Verdict.PASS and not offer.signed
            if needed or self.data.get(name):
                self.fields[name] = justification_field(
                    f"Why you are signing {offer.member.mark}, which does not pass", rows=2
                )
                self.fields[name].widget.attrs["data-needed-by"] = offer.member.pk if needed else ""

    def rows(self) -> list[dict[str, Any]]:
        """One that has changed since it was ticked comes back unticked, and says so."""
        keys, members = set(self.ticks), {tick.partition(":")[0] for tick in self.ticks}
        return [
            {
                "offer": offer,
                "ticked": offer.key in keys or not self.is_bound,
                "moved": offer.key not in keys and str(offer.member.pk) in members,
                "justification": self[name] if (name := f"justification-{offer.member.pk}") in self.fields else None,
            }
            for offer in self.offers
        ]

    def sheets(self) -> list[BatchSheet]:
        shown = {int(match[1]): match for tick in self.ticks if (match := _SHOWN.fullmatch(tick))}
        members = self.job.members.filter(pk__in=shown).order_by("sort_key").values_list("pk", flat=True)
        return [
            BatchSheet(
                member_id=pk,
                version=int(shown[pk][2]),
                fingerprint=shown[pk][3],
                justification=self.cleaned_data.get(f"justification-{pk}", ""),
            )
            for pk in members
        ]

    def clean(self) -> None:
        super().clean()
        keys = set(self.ticks)
        to_sign = [offer for offer in self.offers if offer.key in keys and not offer.signed]
        if self.cleaned_data.get("reason") == "" and (again := [each.member.mark for each in to_sign if each.latest]):
            self.add_error("reason", f"Say why you are issuing {listed(again)} again.")
        unexplained = []
        for offer in to_sign:
            name, passes = f"justification-{offer.member.pk}", offer.verdict == Verdict.PASS
            if passes and self.cleaned_data.get(name):
                self.add_error(name, "This sheet passes, so it takes no reason for signing.")
            elif not passes and self.cleaned_data.get(name) == "":
                self.add_error(name, "Write why you are signing it all the same, or untick it.")
            if name in self.errors:
                unexplained.append(offer.member.mark)
        if unexplained:
            self.add_error(None, f"Nothing was signed. See the note under {listed(unexplained)}.")


class CheckManyForm(BatchForm):
    def __init__(self, data: Any, job: Job, comments: list[Comment]) -> None:
        super().__init__(data)
        self.job, self.comments = job, comments

    def sheets(self) -> list[BatchSheet]:
        ticked = [tick for tick in self.ticks if re.fullmatch(r"[0-9]{1,9}", tick)]
        revisions = Revision.objects.filter(member__job=self.job, pk__in=ticked).order_by("member__sort_key", "pk")
        return [
            BatchSheet(revision_id=pk, member_id=member, version=version)
            for pk, member, version in revisions.values_list("pk", "member", "version")
        ]
