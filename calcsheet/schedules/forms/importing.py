from datetime import date
from typing import Any

from django import forms

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.key import LONGEST
from calcsheet.engine.document.member_keys import ROLES
from calcsheet.engine.materials import GRADES
from calcsheet.exchange.cells import one_line, tidy
from calcsheet.exchange.limits import MAX_BYTES, MEGABYTE
from calcsheet.exchange.options import OPTION_CHOICES
from calcsheet.projects.forms import LARGEST_ID
from calcsheet.projects.models import Job
from calcsheet.schedules.forms.cases import CAUSES, CasesForm
from calcsheet.schedules.forms.fields import LengthField
from calcsheet.schedules.importing.plan import Plan
from calcsheet.schedules.importing.settings import code_choices

MOST_PASTED_BYTES = 2 * MEGABYTE  # Django refuses a larger field before any form sees it
MOST_FILES = 20
READING = {
    "only": "What to take",
    "sign": "Sign of tension",
    "unit": "Unit of force",
    "length_unit": "Unit of length",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "sheet": "Sheet",
}
_SUFFIXES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods,.s2k,.$2k,.anl,.std"
_FOR_NEW_MEMBERS = ("code", "units", "steel", "length", "role", "cause")
_CHOICES = OPTION_CHOICES | {"only": {"forces": "Only the forces and lengths"}}
_USUAL_STEEL = {"is800": "E250", "aisc360": "A36", "en1993": "S275"}


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        return [super(_FilesField, self).clean(file) for file in data or ()]


class TableForm(forms.Form):
    file = _FilesField(
        label="A file, or several of one analysis",
        required=False,
        help_text="Text, CSV or a workbook. Choose the forces and the geometry together, if they are apart",
        widget=_FilesInput({"accept": _SUFFIXES, "data-most-bytes": MAX_BYTES, "data-dates": "id_dates"}),
    )
    dates = forms.CharField(required=False, widget=forms.HiddenInput)  # when each was saved, if the browser says
    pasted = forms.CharField(
        label="Or paste the table, with its header row",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "wrap": "off", "class": "mono", "data-most-bytes": MOST_PASTED_BYTES}),
    )

    def clean(self) -> dict[str, Any]:
        files, pasted = self.cleaned_data.get("file", []), self.cleaned_data.get("pasted", "")
        if sum(file.size for file in files) > MAX_BYTES:
            subject = "The file is" if len(files) == 1 else "Together the files are"
            self.add_error("file", f"{subject} larger than {MAX_BYTES // MEGABYTE} MB, which is the limit.")
        elif len(files) > MOST_FILES:
            self.add_error("file", f"Give at most {MOST_FILES} files at a time.")
        elif files and pasted.strip():
            raise forms.ValidationError("Give a file or a pasted table, not both.")
        elif not (files or pasted.strip() or self.errors):
            raise forms.ValidationError("Choose a file, or paste a table.")
        return self.cleaned_data

    def table(self) -> dict[str, Any]:
        """The `name`, `data` and `files` of an upload. Pasted text has no name."""
        files = self.cleaned_data["file"]
        if not files:
            return {"name": "", "data": self.cleaned_data["pasted"].encode(errors="replace")}
        names, dates = (
            [one_line(tidy(file.name))[-100:] or "A file" for file in files],
            self.cleaned_data["dates"].split(),
        )
        days = map(_day, dates) if len(dates) == len(files) else [""] * len(files)
        together = " and ".join(names)
        return {
            "name": together
            if len(together) <= 100 and len(names) < 4
            else f"{names[0][-80:]} and {len(names) - 1} more",
            "data": b"".join(file.read() for file in files),
            "files": [(name, file.size, day) for name, file, day in zip(names, files, days, strict=True)],
        }


class SentAfterForm(forms.Form):
    latest = forms.IntegerField(min_value=0, max_value=LARGEST_ID)


def _day(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        return ""


class OptionsForm(forms.Form):
    """Its `options` are those that `Settings.of` takes."""

    code = forms.ChoiceField(label="Design code", choices=code_choices)
    units = forms.ChoiceField(required=False, choices={"": "Automatic", "si": "SI: mm, kN", "us": "US: in, kip"})
    steel = forms.ChoiceField(choices={name: name for name in GRADES})
    length = LengthField(most=LONGEST, help_text="With its unit: 2.8 m, 9'-6\"")
    role = forms.ChoiceField(required=False, choices={"": ROLES["tie"], "slack_brace": ROLES["slack_brace"]})
    cause = forms.ChoiceField(label="Cause of any reversal", required=False, choices=CAUSES)
    moments = forms.ChoiceField(
        label="The analysis's moments",
        required=False,
        choices={
            "": "Check with them, unless already pin-ended",
            "pin": "Set them aside: the bars are pin-ended",
            "taken": "Check every bar with them",
        },
        help_text="A sheet states any that are set aside",
    )
    sections = forms.ChoiceField(
        label="The model's sections and steels",
        required=False,
        choices={"": "For new and unsized members", "all": "For every member", "none": "Do not take them"},
    )

    def __init__(self, data: Any, options: dict[str, Any], plan: Plan) -> None:
        super().__init__(data, initial=options)
        self._plan, question = plan, plan.get("question")
        self.cases = CasesForm(data, plan.get("cases", []))
        self._asked = question["option"] if question else ""
        for name, label in READING.items():
            choices = _CHOICES[name] or ({options[name]: options[name]} if options[name] else {})
            choices = question["choices"] if question and name == self._asked else choices
            blank = "Choose…" if name == self._asked and choices else "As the file shows"
            self.fields[name] = forms.ChoiceField(label=label, required=False, choices={"": blank} | choices)

    def asked(self) -> list[forms.BoundField]:
        return [self[name] for name in READING if name == self._asked]

    def chosen(self) -> list[forms.BoundField]:
        return [self[name] for name in READING if name != self._asked and self.initial[name]]

    def others(self) -> list[forms.BoundField]:
        return [self[name] for name in READING if name not in (self._asked, "sheet") and not self.initial[name]]

    def for_new_members(self) -> list[forms.BoundField]:
        """Named cases have causes of their own."""
        return [self[name] for name in _FOR_NEW_MEMBERS if name != "cause" or not self._plan.get("cases")]

    def for_the_analysis(self) -> list[forms.BoundField]:
        return [self[name] for name in ("moments", "sections") if self._plan.get(f"has_{name}")]

    def settled(self) -> list[forms.BoundField]:
        """Those to carry unseen through a question."""
        return [field for field in self if field.name not in READING]

    def unseen(self) -> list[forms.BoundField]:
        """Those that a preview has no call to show."""
        shown = [*self.for_the_analysis(), *(self.for_new_members() if self._plan.get("takes_defaults") else ())]
        return [field for field in self.settled() if field not in shown]

    def is_valid(self) -> bool:
        return all([super().is_valid(), self.cases.is_valid()])

    def options(self) -> dict[str, Any]:
        before = {name: value for name, value in self.initial.items() if name not in self.fields}
        return self.cleaned_data | self.cases.options(before, must_choose=bool(self._plan.get("doubt")))


def first_options(job: Job) -> dict[str, Any]:
    code = next(choice for choice in code_choices() if choice.partition(" ")[0] == job.code)
    blank = dict.fromkeys([*READING, *OptionsForm.base_fields], "")
    return blank | {"code": code, "steel": _USUAL_STEEL[CODES[job.code].family]}
