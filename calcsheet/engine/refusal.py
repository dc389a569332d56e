"""Input that cannot be checked, with the field at fault."""

from typing import NamedTuple


class Fault(NamedTuple):
    field: str
    message: str


class Refusal(Exception):
    """Its `faults` each name a field and say what is wrong with it."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__("; ".join(f"{fault.field}: {fault.message}" for fault in faults))
        self.faults = faults


def refuse(field: str, message: str) -> Refusal:
    return Refusal(Fault(field, message))


def quoted(value: object) -> str:
    """Something that a user gave, made short and printable for a message."""
    if isinstance(value, dict):
        text = "an object"
    elif isinstance(value, list):
        text = "a list"
    elif isinstance(value, int) and abs(value) > 10**40:
        text = "a huge number"
    else:
        text = str(value)
    shown = "".join(each if each.isprintable() else "?" for each in text[:40])
    return f"“{shown}{'…' if len(text) > 40 else ''}”"
