from copy import deepcopy
from html import unescape

from django.utils.html import strip_tags

from calcsheet import signing
from calcsheet.projects.models import Comment, Event, Revision, Sheet
from calcsheet.projects.selectors import stored_pdf
from calcsheet.projects.services.members import member_save
from calcsheet.projects.services.signing import revision_check, revision_make
from tests.conftest import PASSWORD

HTMX = {"HX-Request": "true"}
# The example in the manual: block shear governs at 254.5 kN.
DIAGONAL = {
    "mark": "D1",
    "code": "is800-2007",
    "section": "ISA 100x75x8",
    "steel": "E250",
    "length": 2800,
    "load": {"design": 250},
    "end": {
        "type": "bolted",
        "bolt": {"diameter": 20, "grade": "8.8"},
        "lines": [{"on": "long_leg", "gauge": 50, "end": 45, "pitch": 65, "count": 3}],
        "gusset": {"thickness": 16},
    },
}


def diagonal(mark="D1", force=250, **changes):
    return deepcopy(DIAGONAL) | {"mark": mark, "load": {"design": force}} | changes


def make(member, user, **options):
    return revision_make(member=member, user=user, **{"password": PASSWORD, "version": member.version} | options)


def check(revision, user, **options):
    return revision_check(revision=revision, user=user, password=PASSWORD, **options)


def over_comments():
    """The signer's agreement to sign over all the comments so far."""
    return {"over_comments": Comment.objects.latest("pk").pk}


def change(member, user, **changes):
    return member_save(member=member, user=user, document=diagonal(member.mark, **changes), version=member.version)


def words(response):
    return " ".join(unescape(strip_tags(response.content.decode().replace("</t", " </t"))).split())


def assert_whole(office):
    revisions = list(Revision.objects.all())
    assert Sheet.objects.count() == Event.objects.filter(action="made").count() == len(revisions)
    assert Event.objects.filter(action="checked").count() == sum(each.status == "checked" for each in revisions)
    for revision in revisions:
        verification = signing.verify(stored_pdf(revision), bytes(office.certificate))
        signers = [revision.maker, revision.checker][: 1 + (revision.status == "checked")]
        assert verification.ok
        assert [each.username for each in verification.signatures] == [person.username for person in signers]
