"""Members that have several bars."""

from copy import deepcopy

from tests.projects.samples import diagonal

BARS = [
    {"mark": "D1", "length": 2000, "load": {"design": 200}},
    {"mark": "D2", "length": 2800, "load": {"design": 90}, "buckling": {"x": 2500}},
]


def group(mark="Ties", **changes):
    shared = {key: value for key, value in diagonal(mark).items() if key not in ("length", "load")}
    return shared | {"bars": deepcopy(BARS)} | changes


def chord(mark="Chord"):
    """Block shear limits it to 254.5 kN."""
    bars = [
        {"mark": "C1", "length": 2000, "load": {"design": 127.25}},
        {"mark": "C2", "length": 2500, "load": {"design": 305.4}},
    ]
    return group(mark, bars=bars)
