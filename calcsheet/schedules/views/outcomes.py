from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest

from calcsheet.projects.models import Verdict
from calcsheet.schedules.outcomes import Outcome, newly_failing, worst_first
from calcsheet.schedules.steps import WORTH_GROUPING

_PAGE = 100


def outcomes_context(request: HttpRequest, outcomes: list[Outcome]) -> dict[str, Any]:
    """For schedules/outcomes.html and schedules/warnings.html."""
    added = [each for each in outcomes if not each["was"]]
    loose = [each for each in added if each["verdict"] == Verdict.INCOMPLETE and not each.get("bars")]
    return {
        "page": Paginator(worst_first(outcomes), _PAGE).get_page(request.GET.get("page")),
        "has_moments": any(each.get("moments") for each in outcomes),
        "added": len(added),
        "changed": len(outcomes) - len(added),
        "awaiting": sum(each["awaits_sizing"] for each in outcomes),
        "failing": [each["mark"] for each in newly_failing(outcomes)],
        "incomplete": [each["mark"] for each in outcomes if each["verdict"] == Verdict.INCOMPLETE],
        "now_incomplete": [
            e["mark"] for e in outcomes if (e["was"], e["verdict"]) == (Verdict.PASS, Verdict.INCOMPLETE)
        ],
        "outdated": [f"{each['mark']} Rev {each['outdates']}" for each in outcomes if each["outdates"]],
        "wants_groups": len(loose) >= WORTH_GROUPING,
        "without_length": [each["mark"] for each in added if not each["length"]],
    }
