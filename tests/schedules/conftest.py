from tests.projects.conftest import job, locked_checks, member, plain_pages

__all__ = ["job", "locked_checks", "member", "plain_pages"]
