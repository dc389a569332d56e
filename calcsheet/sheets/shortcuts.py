"""Work that WeasyPrint can be spared. Both reach past its public names, so look here when its version is raised."""

from copy import copy
from functools import cache
from typing import Any

from weasyprint import CSS, HTML, Document
from weasyprint.html import UA_STYLESHEET

_REPEATED = ("@top-left", "@bottom-left")


class WithoutNotes(HTML):  # type: ignore[misc]
    """The built-in style sheet gives every element five more styles, for footnotes. No page of ours has one."""

    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        return [_built_in_without_notes()]


@cache
def _built_in_without_notes() -> CSS:
    sheet = copy(UA_STYLESHEET)
    sheet.matcher = copy(sheet.matcher)
    rules = sheet.matcher.other_selectors  # each a test, a specificity, an order, a pseudo-element and declarations
    sheet.matcher.other_selectors = [rule for rule in rules if "note-" not in (rule[3] or "")]
    return sheet


def repeat_margins(document: Document) -> None:
    """A page with no head or foot takes the first page's, which is then laid out only once."""
    first, *later = (page._page_box for page in document.pages)
    shared = _margins(first)
    for page in later:
        content, *others = page.children
        own = _margins(page)
        page.children = (content, *(box for place, box in shared.items() if place not in own), *others)


def _margins(page: Any) -> dict[str, Any]:
    return {box.at_keyword: box for box in page.children if getattr(box, "at_keyword", "") in _REPEATED}
