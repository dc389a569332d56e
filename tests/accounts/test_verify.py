import pytest
from cryptography import x509
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError

from calcsheet.accounts.services import identity_unlock
from calcsheet.signing import create_office_identity, issue_identity
from tests.commands import run
from tests.conftest import PASSWORD
from tests.memory import MB, memory_below
from tests.signing.samples import check, make


@pytest.fixture
def made(office, engineer):
    return make(identity_unlock(engineer, PASSWORD), office)


@pytest.fixture
def checked(made, office, checker):
    return check(made, identity_unlock(checker, PASSWORD), office)


@pytest.fixture
def command(tmp_path):
    def verify(pdf):
        (tmp_path / "sheet.pdf").write_bytes(pdf)
        return run("verify", tmp_path / "sheet.pdf")

    return verify


def test_command_tells_made_from_checked(command, made, checked):
    assert "NOT CHECKED" in command(made)
    assert "made and checked" in command(checked)
    assert "Checked by Test Checker (checker)" in command(checked)


def test_command_fails_on_a_changed_extended_or_foreign_sheet(command, checked):
    other = create_office_identity("Test Office")
    foreign = make(issue_identity(other, name="Test Engineer", username="engineer"), other)
    for pdf in (checked[:500] + bytes([checked[500] ^ 1]) + checked[501:], checked + b"\n", foreign):
        with pytest.raises(CommandError, match="NOT VERIFIED"):
            command(pdf)


def test_command_names_a_missing_file_or_office(db, command, tmp_path):
    with pytest.raises(CommandError, match=r"absent\.pdf cannot be read"):
        run("verify", tmp_path / "absent.pdf")
    with pytest.raises(CommandError, match="no office"):
        command(b"%PDF-")


def test_page_gives_a_stranger_the_verdict(client, made, checked):
    def page(pdf):
        return client.post("/verify/", {"pdf": SimpleUploadedFile("sheet.pdf", pdf)}).text

    assert "Genuine, but not checked" in page(made)
    assert "Test Checker (checker)" in page(checked)
    assert "Not genuine" in page(checked + b"\n")
    assert "Test Checker" not in page(checked + b"\n")


def test_certificate_can_be_downloaded(client, office):
    downloaded = x509.load_pem_x509_certificate(client.get("/office/certificate.crt").content)
    assert downloaded == x509.load_der_x509_certificate(office.certificate)


def test_command_reads_no_more_than_the_page_would(tmp_path):
    with (path := tmp_path / "huge.pdf").open("wb") as file:
        file.truncate(1000 * MB)
    with memory_below(40), pytest.raises(CommandError, match="larger than 25 MB"):
        run("verify", path)
