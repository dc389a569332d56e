"""A roof truss from its analysis to a checked pack, and again after its loads rise, with every action counted."""

from dataclasses import dataclass

from playwright.sync_api import expect
from pypdf import PdfReader

from calcsheet.engine.checking import check
from calcsheet.projects.models import Job, Revision, Status
from sections.catalogue import packaged
from tests.conftest import PASSWORD
from tests.exchange.samples import EXPORTS
from tests.processes import running, this_office
from tests.projects.samples import assert_whole

PATIENCE = 300_000


@dataclass
class Tally:
    actions: int = 0
    passwords: int = 0


class Person:
    """Once signed in, reaches every page by a click. Each click and each field is one action."""

    def __init__(self, page, tally):
        self.page, self.tally = page, tally

    def click(self, name, role="button", **options):
        self.tally.actions += 1
        self.page.get_by_role(role, name=name, **options).first.click()

    def follow(self, name):
        self.click(name, "link")

    def field(self, label, within=None):
        self.tally.actions += 1
        return (self.page.get_by_role("region", name=within) if within else self.page).get_by_label(label)

    def sign(self, button):
        self.tally.passwords += 1
        self.field("Your password").fill(PASSWORD)
        self.click(button)

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible(timeout=PATIENCE)


def bring_in(maker, *names):
    maker.follow("Import a table")
    maker.field("A file").set_input_files([EXPORTS / "truss" / name for name in names])
    maker.click("Preview")
    maker.click("Import")


def sign_check_and_issue(maker, checker, sheets, letter):
    """Gives the text of each page of the pack."""
    maker.sign("Sign as maker")
    maker.sees(f"signed {sheets} sheets as maker, for Test Checker to check")
    checker.follow("Inbox")
    checker.follow(f"Check {sheets} sheets")
    for number in range(1, sheets + 1):
        checker.sees(f"Sheet {number} of {sheets}")
        checker.click("Accept", exact=True)
    checker.sign("Sign as checker")
    checker.sees(f"signed {sheets} sheets as checker")
    checker.click("Issue…")
    checker.click(f"Issue as {letter}")
    checker.sees(f"Issue {letter} is ready")
    with checker.page.expect_download() as download:
        checker.follow("Download the pack")
    return [" ".join(page.extract_text().split()) for page in PdfReader(download.value.path()).pages]


def checked_bars(letter):
    """By mark, each bar on the sheets that were signed, checked afresh."""
    revisions = Revision.objects.filter(superseded=False)
    assert {(each.letter, each.status) for each in revisions} == {(letter, Status.CHECKED)}
    return {bar.member.bar: bar for each in revisions for bar in check(each.document, packaged()).bars}


def test_a_truss_is_issued_in_45_actions_and_reissued_in_30(
    new_page, office, engineer, checker, assert_accessible, record_property
):
    first, again = Tally(), Tally()
    maker, checking = Person(new_page(engineer), first), Person(new_page(checker), first)
    with running("worker", **this_office()):
        maker.follow("New job")
        maker.field("Job number").fill("J-24")
        maker.field("Title").fill("Warehouse roof")
        maker.click("Create job")
        bring_in(maker, "forces.csv", "geometry.csv")

        maker.follow("Group the bars")
        maker.field("Held sideways every", within="Top chord").fill("2.4 m")
        maker.field("Held sideways every", within="Bottom chord").fill("4.8 m")
        assert_accessible(maker.page)
        maker.click("Save groups")
        maker.sees("with 45 bars")
        assert_accessible(maker.page)
        maker.click("Propose sizes")
        maker.sees("Nothing is saved yet")
        assert_accessible(maker.page)
        maker.click("Save this design")
        maker.sees("sized and saved")
        assert_accessible(maker.page)

        groups = Job.objects.get().members.filter(archived=False)
        sections = dict(groups.values_list("mark", "section"))
        maker.follow("Sign and send")
        pages = sign_check_and_issue(maker, checking, len(sections), "A")
        record_property("first issue", f"{first}, {len(sections)} groups, {len(pages)} pages")
        bars = checked_bars("A")
        assert [(bar.verdict, bar.governing.utilisation <= 0.9) for bar in bars.values()] == [("pass", True)] * 45
        assert round(bars["TC4"].compression) == 376
        assert first.actions <= 45 and first.passwords == 2
        assert len(sections) <= 8 and len(pages) <= 60
        assert "Issue A" in pages[0] and set(bars) <= set(" ".join(pages).replace(",", " ").split())

        maker.tally = checking.tally = again
        bring_in(maker, "forces-plus10.csv")
        maker.sees(f"0 added, {len(sections)} changed")
        assert_accessible(maker.page)
        maker.follow("Sign and send")
        maker.field("Reason for these revisions").fill("Loads 10% higher")
        pages = sign_check_and_issue(maker, checking, len(sections), "B")
    record_property("reissue", f"{again}, {len(pages)} pages")
    bars = checked_bars("B")
    assert [bar.verdict for bar in bars.values()] == ["pass"] * 45
    assert round(bars["TC4"].compression) == 414
    assert dict(groups.values_list("mark", "section")) == sections
    assert again.actions <= 30 and again.passwords == 2
    assert "Issue B" in pages[0] and len(pages) <= 60
    assert_whole(office)
