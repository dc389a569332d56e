from typing import Any

from django import forms

from calcsheet.engine.bars import marks_listed
from calcsheet.projects.models import Job, Revision, Status
from calcsheet.schedules.forms.runs import RunForm
from calcsheet.schedules.packed import hindrance
from calcsheet.schedules.selectors import issues_of, standing_issue
from calcsheet.schedules.services.packs import MOST_SHEETS


class PackForm(RunForm):
    """It makes a draft, unless `issue` is posted with the letter that was offered."""

    most_members = MOST_SHEETS
    purpose = forms.CharField(max_length=120, required=False, help_text="For the cover, such as “For construction”")

    def __init__(self, data: Any, job: Job, members: list[Any], ticked: list[str]) -> None:
        super().__init__(data, initial={"ticked": " ".join(ticked)})
        self.job, self.issues = job, list(issues_of(job))
        self.letter = Revision.letter_for(len(self.issues) + 1)
        self.is_current = standing_issue(job)[1]
        checked = [member for member in members if member.status == Status.CHECKED]
        self.hindrances, self.unchecked = _hindrances(members), len(members) - len(checked)
        self.may_issue = not job.archived and (bool(checked) or not self.hindrances)
        every = "The ticked members" if ticked else "Every member"
        self.offer({"all": (every, members), "checked": ("Only checked sheets", checked)})

    def clean(self) -> dict[str, Any]:
        given, letter = self.cleaned_data, self.data.get("issue")
        if not letter or self.errors or self.job.runs.filter(token=given["token"]).exists():
            return given
        if self.job.archived:
            self.add_error(None, f"Job {self.job.number} is archived. Restore it before you issue a pack.")
        elif letter != self.letter:
            self.add_error(None, f"A pack has been issued since you opened this page. The next is {self.letter}.")
        elif hindrances := _hindrances(self.members()):
            self.add_error(None, f"Only signed, current sheets can be issued. {hindrances}")
        return given

    def request(self) -> dict[str, Any]:
        members: list[Any] = self.members()
        given = self.cleaned_data
        asked = {"members": [each.pk for each in members], "checked_only": given["which"] != "all"}
        asked["purpose"] = given["purpose"]
        if self.data.get("issue"):
            asked |= {"letter": self.letter, "revisions": {str(each.pk): each.revision_id for each in members}}
        return asked


def _hindrances(members: list[Any]) -> str:
    marks: dict[str, list[str]] = {}
    for member in members:
        if reason := hindrance(member):
            marks.setdefault(reason, []).append(member.mark)
    return " ".join(f"{reason}: {marks_listed(its)}." for reason, its in marks.items())
