from typing import Any

from django import forms

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.member_keys import ARRANGEMENTS
from calcsheet.engine.sizing.families import RODS, families_for
from calcsheet.engine.structure import USUAL_UTILISATION
from calcsheet.projects.models import Job, Member, Verdict
from calcsheet.schedules.forms.fields import RESTRAINTS_OF, LengthField, restraint_field
from calcsheet.schedules.forms.runs import RunForm
from calcsheet.schedules.grouping.bars import unheld_chords
from calcsheet.schedules.selectors import last_wishes, structure_of
from calcsheet.schedules.services.sizing import MOST_SIZED, MOST_SIZED_TOGETHER
from calcsheet.schedules.sizing import LIMITS, SPACINGS
from sections.selectors import office_catalogue

_OF_THE_JOB = ("utilisation", "distinct", "standard", "bolt", "grade", *SPACINGS, "gusset")
_AS_EACH = "As each has, or"


class SizeForm(RunForm):
    """Apart from RunForm's own and `propose`, its cleaned data are the fields of `Wishes`."""

    most_members = MOST_SIZED
    # The page always sends it. A post without it is sized and saved at once, to a utilisation of 1 unless it gives one.
    propose = forms.BooleanField(required=False, initial=True, widget=forms.HiddenInput)
    utilisation = forms.FloatField(
        label="Greatest utilisation",
        required=False,
        initial=USUAL_UTILISATION,
        min_value=0.1,
        max_value=1,
        help_text="Below 1 leaves room for the loads to rise",
    )
    distinct = forms.IntegerField(
        label="Most distinct sections",
        required=False,
        min_value=1,
        max_value=20,
        help_text="In the whole job. Blank: the lightest for each",
    )
    standard = forms.BooleanField(
        label="One bolt size, spacing and gusset for the whole job", required=False, initial=True
    )
    bolt = LengthField(label="Bolt size", most=100, help_text='Such as M20 or 3/4"')
    grade = forms.ChoiceField(label="Bolt grade", required=False)
    end_distance = LengthField(label="End distance", most=1000, help_text="With its unit")
    pitch = LengthField(label="Pitch", most=1000, help_text="With its unit")
    gusset = LengthField(label="Gusset thickness", most=200, help_text="With its unit")
    family = forms.ChoiceField(label="Choose from", required=False)
    arrangement = forms.ChoiceField(required=False, choices={"": "As each member is", **ARRANGEMENTS})
    connection = forms.ChoiceField(
        required=False, choices={"": f"{_AS_EACH} the usual", "bolted": "Bolts", "welded": "Fillet welds"}
    )
    on = forms.ChoiceField(
        label="Angles connected by",
        required=False,
        choices={"": "Whichever leg is better", "long_leg": "The long leg", "short_leg": "The short leg"},
    )
    max_connection_length = LengthField(label="Longest connection", help_text='With its unit: 400 mm, 16"')
    min_thickness = LengthField(label="Least thickness", help_text="With its unit")
    max_depth = LengthField(label="Greatest depth", help_text="With its unit")
    fixity = restraint_field("fixity", _AS_EACH)
    truss = restraint_field("truss", _AS_EACH)
    connectors = restraint_field("connectors", _AS_EACH)
    member = restraint_field("member", _AS_EACH)

    def __init__(self, data: Any, job: Job, members: list[Member], ticked: list[str]) -> None:
        before = {name: value for name, value in last_wishes(job).items() if name in _OF_THE_JOB}
        super().__init__(data, initial=before | {"ticked": " ".join(ticked)})
        self._job, self._members = job, members
        endless = [member for member in members if "end" not in member.document]
        failing = [member for member in members if member.verdict == Verdict.FAIL]
        due = list(dict.fromkeys(endless + failing))
        groups = {
            "unsized": ("Those that await sizing, or have no connection", endless),
            "failing": ("Those that fail", failing),
            "all": ("Every member", members),
        }
        if len(due) > max(len(endless), len(failing)):
            groups = {"due": ("Those that await sizing or fail", due)} | groups
        self.offer({"all": ("The ticked members", members)} if ticked else groups)
        self.is_settled = not (due or ticked)
        self.incomplete = [
            each.mark for each in members if each.verdict == Verdict.INCOMPLETE and "end" in each.document
        ]
        if len(members if ticked or not due else due) > MOST_SIZED_TOGETHER:
            self.initial["standard"] = False
        codes = sorted({member.code for member in members} & CODES.keys())
        pushed = {CODES[each.code].family for each in members if each.compression and each.code in CODES}
        self._restraints = [name for family, names in RESTRAINTS_OF.items() if family in pushed for name in names]
        home = job.code if job.code in codes or not codes else codes[0]
        grades = dict.fromkeys(grade for code in codes for grade in CODES[code].bolts.grades)
        self.choose("family", [("", "Each member's own family"), *families_for(home, office_catalogue())])
        self.choose("grade", [("", f"{_AS_EACH} the usual"), *((grade, grade) for grade in grades)])

    def add_prefix(self, field_name: str) -> str:
        # In a request, `member` is the id of a ticked member.
        return "buckling_member" if field_name == "member" else field_name

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        for_bolts = any(given.get(name) for name in ("bolt", "grade", *SPACINGS))
        if for_bolts and given.get("connection") == "welded":
            self.add_error("connection", "Choose bolts here, or leave the bolt's size, grade and spacing blank.")
        if given.get("family") == RODS and (given.get("connection") or for_bolts):
            self.add_error("family", "Rods are threaded. Leave the connection as the usual, and the bolts blank.")
        for name in ("distinct", "standard"):
            if given.get(name) and "which" in given and len(self.members()) > MOST_SIZED_TOGETHER:
                most = f"At most {MOST_SIZED_TOGETHER} members can be sized together."
                self.add_error(name, f"{most} Group them first, or tick fewer.")
        if given.get("propose") and "utilisation" in given:
            given["utilisation"] = given["utilisation"] or USUAL_UTILISATION
        return given

    def for_ends(self) -> list[forms.BoundField]:
        return [self[name] for name in ("bolt", "grade", *SPACINGS, "gusset")]

    def more(self) -> list[tuple[str, list[forms.BoundField]]]:
        names = {
            "Sections and ends": ("family", "arrangement", "connection", "on"),
            "In compression": self._restraints,
            "Limits": LIMITS,
        }
        return [(title, [self[name] for name in part]) for title, part in names.items() if part]

    def shows_more(self) -> bool:
        """A group has made these choices for itself."""
        return self.is_bound or not all(member.bars for member in self._members)

    def unheld_chords(self) -> list[str]:
        return unheld_chords(self._members, structure_of(self._job))

    def request(self) -> dict[str, Any]:
        wishes = {name: value for name, value in self.cleaned_data.items() if name not in RunForm.base_fields}
        members = [(each.pk, each.version) for each in self.members()]
        return {"members": members, "propose": wishes.pop("propose"), "wishes": wishes}
