"""AISC 360, in its 2022, 2016 and 2005 editions, by LRFD or ASD."""

from functools import partial

from calcsheet.engine.calculation import DesignCode
from calcsheet.engine.code import BoltRules, Clauses, Layout, Letters, LoadRules, Properties, TensionRules, WeldRules
from calcsheet.engine.codes.aisc360 import (
    bending,
    bolts,
    compression,
    detailing,
    holes,
    loads,
    member,
    pins,
    scope,
    shear_lag,
    slip,
    welds,
)
from calcsheet.engine.codes.aisc360.editions import EDITIONS
from calcsheet.engine.units import US

_LETTERS = Letters(
    fy="F_y",
    fu="F_u",
    gross="A_g",
    net="A_n",
    hole="d_h",
    layout=Layout(end="l_e", edge="l_s", pitch="p", gauge="g", back_mark="g_1", stagger="s"),
    gauge="g",
    radius="r",
    force="P_r",
    thrust="P_r,c",
    block=("A_gv", "A_nv", "A_gt", "A_nt"),
    properties=Properties(
        elastic_x="S_x",
        elastic_y="S_y",
        plastic_x="Z_x",
        plastic_y="Z_y",
        torsion="J",
        warping="C_w",
        r_min="r_z",
        root_radius="r_1",
        monosymmetry="β_w",
    ),
    principal_axes=("w", "z"),
    euler="P_e1",
    moment_factor="C_b",
)


def _code(key: str, title: str, edition: str) -> DesignCode:
    numbers = EDITIONS[key]
    return DesignCode(
        key=key,
        family="aisc360",
        title=title,
        edition=edition,
        units=US,
        letters=_LETTERS,
        clauses=Clauses(net_area=numbers.net_area, holes="Table J3.3", whitmore="J4.1"),
        loads=LoadRules(factors=lambda each: {}, combinations=loads.combinations),
        tension=TensionRules(
            first_estimate=member.first_estimate,
            slenderness=member.slenderness,
            built_up=member.built_up,
            yielding=member.yielding,
            rupture=member.rupture,
            block_shear=member.block_shear,
            bolted_section=shear_lag.bolted_section,
            welded_section=shear_lag.welded_section,
            slotted_section=shear_lag.slotted_section,
        ),
        compression=compression.RULES,
        bending=bending.RULES,
        bolts=BoltRules(
            grades=tuple(numbers.bolt_shear),
            usual_grade="A325",
            nearest_grade=bolts.nearest_grade,
            exposures=("sheltered", "weathering"),
            hole_table=holes.hole_table,
            strength=bolts.bolts,
            slip=slip.slip,
            detailing=detailing.detailing,
            weakest=bolts.weakest,
            slip_levels=("ultimate", "service") if numbers.year == 2005 else ("ultimate",),
            slip_takes_service_force=False,
        ),
        welds=WeldRules(strength=welds.welds, detailing=welds.detailing, checks_base_metal=True),
        lugs=None,
        own_ends={"threaded": member.threaded, "pin": pins.pin, "eyebar": pins.eyebar},
        scope=partial(scope.scope, numbers.year),
        designed_section=partial(scope.designed_section, numbers.year),
    )


AISC_2022 = _code("aisc360-22", "AISC 360-22", "ANSI/AISC 360-22")
AISC_2016 = _code("aisc360-16", "AISC 360-16", "ANSI/AISC 360-16")
AISC_2005 = _code("aisc360-05", "AISC 360-05", "ANSI/AISC 360-05 (13th-edition Manual)")
