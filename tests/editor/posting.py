"""A form as a browser posts it back."""

from calcsheet.editor.drafts import opened_draft, posted_draft


def opened(document):
    return opened_draft(document, stored=True)


def after(draft, typed=None, **more):
    form = draft.form
    shown = {name: form.entries[name] for name in form.fields} | {"kept": form.kept}
    return posted_draft(shown | (typed or {}) | more, draft.stored)


def typed(document, version=1, **changes):
    """What a browser would send for this document."""
    form = opened(document).form
    fields = {name: form.entries[name] for name in form.fields} | {
        name.replace("__", "."): text for name, text in changes.items()
    }
    return fields | {"kept": form.kept, "layout": form.signature, "version": version}
