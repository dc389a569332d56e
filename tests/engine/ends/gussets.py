"""What a gusset's yield is worked from: the spread of the force, and each code's design stress for fy = 250."""

from math import radians, tan

TAN = tan(radians(30))
CODES = ["is800-2007", "aisc360-22", "en1993-2005"]
YIELD = {"is800-2007": 250 / 1.1, "aisc360-22": 0.9 * 250, "en1993-2005": 250}
