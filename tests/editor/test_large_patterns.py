from calcsheet.projects.services.members import member_create
from tests.editor.posting import typed
from tests.engine.members import pattern
from tests.projects.samples import HTMX


def test_a_pattern_of_the_most_lines_can_be_saved_from_the_form(job, engineer, engineer_client):
    member = member_create(job=job, user=engineer, document=pattern(500))
    form = typed(member.document, load__design="600", save="")
    assert engineer_client.post(f"/members/{member.pk}/edit/", form, headers=HTMX).status_code == 200
    member.refresh_from_db()
    assert (member.document["load"]["design"], len(member.document["end"]["lines"])) == (600, 500)
