import pytest

from sections.services import section_save
from tests.sections.samples import entry


@pytest.fixture
def own_angle(db):
    return section_save(entry=entry(source="Mill table"))
