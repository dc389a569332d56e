import re

import pytest

from sections.catalogue import FAMILIES, packaged
from sections.drawing import draw


@pytest.mark.parametrize("family", FAMILIES)
def test_drawing_is_to_scale_and_inside_its_frame(family):
    section = packaged().family(family)[-1]
    drawing = draw(section)
    xs, ys = zip(*((float(x), float(y)) for x, y in re.findall(r"[ML](\S+) ([\d.]+)", drawing.steel)), strict=True)
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(section.width / section.depth, rel=0.001)
    assert all(0 < float(label.x) < 480 and 10 < float(label.y) < 400 for label in drawing.labels)
