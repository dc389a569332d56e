"""Values from a request that no form reads."""


def whole_number(text: str) -> int | None:
    """Of plain digits, and small enough for a database's key."""
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None
