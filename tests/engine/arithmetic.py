"""Working out a formula as it is printed."""

import math
import re

FUNCTIONS = {"min": min, "max": max, "sqrt": math.sqrt, "sin": math.sin, "asin": math.asin, "cos": math.cos, "abs": abs}
SPELLINGS = {"−": "-", "×": "*", "^": "**", "\u00a0": " ", "tan 30°": "0.5773503", "π": "3.1415927", "√(": "sqrt("}
SPELLINGS |= {"√2": "1.4142136", "√3": "1.7320508"}


def evaluated(printed):
    for sign, spelling in SPELLINGS.items():
        printed = printed.replace(sign, spelling)
    printed = re.sub(r"\|([^|]+)\|", r"abs(\1)", printed)
    assert re.fullmatch(r"(?:[-+*/()., 0-9]|min|max|sqrt|a?sin|cos|abs)+", printed), printed
    return eval(printed, {"__builtins__": FUNCTIONS})
