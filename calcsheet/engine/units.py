"""The two unit systems. A calculation runs wholly in its document's system, so what is printed is what was used."""

from dataclasses import dataclass, field
from typing import Literal

Dimension = Literal[
    "", "length", "area", "inertia", "modulus", "warping", "force", "moment", "stress", "mass", "line_load"
]

MM_PER_INCH = 25.4
MM_PER_FOOT = 304.8
M_PER_FOOT = 0.3048
POINTS_PER_MM = 72 / MM_PER_INCH
KG_PER_POUND = 0.45359237
KN_PER_KIP = 4.4482216152605
MPA_PER_KSI = 1000 * KN_PER_KIP / MM_PER_INCH**2
KG_M_PER_LB_FT = KG_PER_POUND / M_PER_FOOT


@dataclass(frozen=True, eq=False)
class Units:
    name: str
    labels: dict[Dimension, str] = field(repr=False)
    in_si: dict[Dimension, float] = field(repr=False)
    # Stress times area, per unit of force: 1000 N in a kN, but one ksi·in² in a kip.
    force_scale: float
    # Likewise for stress times modulus: a million N·mm in a kN·m, and twelve kip·in in a kip·ft.
    moment_scale: float

    def convert(self, value: float, dimension: Dimension, source: "Units") -> float:
        if source is self:
            return value
        # Twelve figures drop the binary noise that would turn 0.75 in into 19.049999999999997 mm.
        return float(f"{value * source.in_si[dimension] / self.in_si[dimension]:.12g}")

    def mm(self, value: float) -> float:
        return value / self.in_si["length"]

    def inches(self, value: float) -> float:
        return self.convert(value, "length", US)

    def mpa(self, value: float) -> float:
        return value / self.in_si["stress"]

    def ksi(self, value: float) -> float:
        return self.convert(value, "stress", US)

    def to_mm(self, length: float) -> float:
        return SI.convert(length, "length", self)

    def to_inches(self, length: float) -> float:
        """Release 1.0.0 offered this."""
        return US.convert(length, "length", self)

    def either(self, *, si: float, us: float) -> float:
        """For a code that prints its own rounded value in each system."""
        return si if self is SI else us


# For each dimension: its SI label, its US label, and the US unit in SI.
_DIMENSIONS: dict[Dimension, tuple[str, str, float]] = {
    "": ("", "", 1),
    "length": ("mm", "in", MM_PER_INCH),
    "area": ("mm²", "in²", MM_PER_INCH**2),
    "modulus": ("mm³", "in³", MM_PER_INCH**3),
    "inertia": ("mm⁴", "in⁴", MM_PER_INCH**4),
    "warping": ("mm⁶", "in⁶", MM_PER_INCH**6),
    "force": ("kN", "kip", KN_PER_KIP),
    "moment": ("kN·m", "kip·ft", KN_PER_KIP * M_PER_FOOT),
    "stress": ("MPa", "ksi", MPA_PER_KSI),
    "line_load": ("N/mm", "kip/in", 1000 * KN_PER_KIP / MM_PER_INCH),
    "mass": ("kg/m", "lb/ft", KG_M_PER_LB_FT),
}
SI = Units("si", {key: row[0] for key, row in _DIMENSIONS.items()}, dict.fromkeys(_DIMENSIONS, 1), 1000, 1e6)
US = Units(
    "us", {key: row[1] for key, row in _DIMENSIONS.items()}, {key: row[2] for key, row in _DIMENSIONS.items()}, 1, 12
)
UNITS = {"si": SI, "us": US}
