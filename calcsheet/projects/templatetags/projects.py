from typing import Any

from django import template

from calcsheet.accounts.models import User
from calcsheet.engine.units import MM_PER_FOOT, SI, UNITS
from calcsheet.engine.wording import listed
from calcsheet.engine.working import figures, ratio_text
from calcsheet.projects import lapses, reviews
from calcsheet.projects.bars import BarSummary, bars_in
from calcsheet.projects.changes import code_title
from calcsheet.projects.models import Member, Revision, Status, Verdict
from calcsheet.projects.selectors import with_sheet_status

register = template.Library()
register.filter("code_title", code_title)
register.filter("listed", listed)
register.filter("ratio", ratio_text)
register.simple_tag(reviews.inbox_count)

_TONES = {Status.CHECKED: "pass", Status.RETURNED: "warn", Status.CHANGED: "warn", Status.DRAFT: ""}


@register.inclusion_tag("projects/badge.html")
def verdict_badge(verdict: str) -> dict[str, str]:
    return {"tone": "fail" if verdict == Verdict.REFUSED else verdict, "label": Verdict(verdict).label}


@register.inclusion_tag("projects/badge.html")
def status_badge(status: str) -> dict[str, str]:
    return {"tone": _TONES.get(Status(status), "info"), "label": Status(status).label}


@register.inclusion_tag("projects/force_cells.html")
def member_forces(member: Member, bar: Member | BarSummary | None = None) -> dict[str, list[str]]:
    units, forces = UNITS[member.units], ((bar or member).force, (bar or member).compression)
    return _forces([force and units.convert(force, "force", SI) for force in forces], member.units)


@register.filter
def length_in(length: float | None, units: str) -> str:
    if not length:
        return ""
    return f"{length / MM_PER_FOOT:.2f} ft" if units == "us" else f"{length / 1000:.3f} m"


@register.filter
def lengths(member: Member) -> str:
    """A group's run from its shortest bar to its longest."""
    known = [bar.length for bar in bars_in(member) if bar.length] or [0]
    least, most = (length_in(pick(known), member.units) for pick in (min, max))
    return most if least == most else f"{least.partition(' ')[0]}–{most}"


@register.inclusion_tag("projects/force_cells.html")
def signed_forces(revision: Revision) -> dict[str, list[str]]:
    result, member = revision.result, revision.member
    if "bars" in result:  # which holds only the governing bar's forces, and they need not be the greatest
        return member_forces(member) if member.document_digest == revision.document_digest else {"forces": ["", ""]}
    # A result stored by 1.0.0 has no compression of its own.
    compression = result.get("compression_force", revision.document.get("load", {}).get("compression"))
    return _forces([result["design_force"], compression], result["units"])


def _forces(forces: list[float | None], units: str) -> dict[str, list[str]]:
    rounded = [round(force, 1) if force and force >= 10 else force for force in forces]
    return {"forces": [f"{figures(force)} {UNITS[units].labels['force']}" if force else "" for force in rounded]}


@register.inclusion_tag("projects/lapsed_notice.html")
def lapsed_notice(user: User) -> dict[str, lapses.Tally]:
    return {"tally": lapses.tally_for(user)} if user.may_check else {}


@register.filter
def marks(members: list[Member]) -> str:
    return listed([member.mark for member in members])


@register.simple_tag
def sheet_state(member: Member) -> dict[str, Any]:
    """The annotations of `with_sheet_status` as they are now, and the member's open comments."""
    names: list[str] = ["status", "letter", "revision_id", "differs"]
    state = with_sheet_status(Member.objects.filter(pk=member.pk)).values(*names).get()
    return {**state, "comments": list(reviews.open_comments(member).select_related("author", "revision"))}
