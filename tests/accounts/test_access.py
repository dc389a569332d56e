import pytest
from django.http import HttpResponse
from django.urls import get_resolver, include, path

from calcsheet.accounts.access import Rule, requires
from tests.accounts.routes import views

urlpatterns = [
    *(path(f"rule/{rule}/", requires(rule)(lambda request: HttpResponse("inside"))) for rule in Rule),
    path("", include("calcsheet.urls")),
]


def test_every_route_states_its_rule():
    routes = dict(views(get_resolver().url_patterns))
    assert "sign-in/" in routes
    assert [route for route, view in routes.items() if not hasattr(view, "access_rule")] == []


@pytest.mark.urls(__name__)
@pytest.mark.parametrize(
    ("role", "allowed"),
    [
        ("viewer", ["public", "signed-in"]),
        ("engineer", ["public", "signed-in", "edit"]),
        ("checker", ["public", "signed-in", "edit", "check"]),
        ("administrator", ["public", "signed-in", "edit", "check", "administer"]),
    ],
)
def test_each_role_passes_its_own_rules_only(make_person, client_for, role, allowed):
    client = client_for(make_person("someone", role))
    statuses = {rule: client.get(f"/rule/{rule}/").status_code for rule in Rule}
    assert statuses == {rule: 200 if rule in allowed else 403 for rule in Rule}


@pytest.mark.urls(__name__)
def test_stranger_is_sent_to_sign_in(client, office):
    assert client.get("/rule/public/").content == b"inside"
    for rule in set(Rule) - {Rule.PUBLIC}:
        assert client.get(f"/rule/{rule}/").url == f"/sign-in/?next=/rule/{rule}/"


def test_people_are_managed_by_administrators_alone():
    rules = {view.access_rule for route, view in views(get_resolver().url_patterns) if "office/people/" in route}
    assert rules == {Rule.ADMINISTER}


def test_unknown_rule_is_refused():
    with pytest.raises(ValueError, match="anyone"):
        requires("anyone")
