"""An office's own section, as a person enters it."""

from sections.families import FAMILIES
from sections.own import OwnSection


def entry(name="Mill 110x70x7", family="ISA", stocked=False, source="", **figures):
    figures = {"depth": 110, "width": 70, "web": 7} | figures
    given = {figure: value for figure, value in figures.items() if value is not None}
    return OwnSection(name=name, family=FAMILIES[family], figures=given, stocked=stocked, source=source)
