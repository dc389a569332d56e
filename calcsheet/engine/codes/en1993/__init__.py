"""Eurocode 3 (2005): EN 1993-1-1, 1-8 and 1-11. A clause is cited with its part, as in "1-8 3.10.2"."""

from calcsheet.engine.calculation import DesignCode
from calcsheet.engine.code import (
    BoltRules,
    Clauses,
    Layout,
    Letters,
    LoadRules,
    LugRules,
    Properties,
    TensionRules,
    WeldRules,
)
from calcsheet.engine.codes.common import nearest_metric_class
from calcsheet.engine.codes.en1993 import (
    bearing,
    bending,
    bolts,
    cables,
    compression,
    detailing,
    factors,
    member,
    pins,
    scope,
    shear_lag,
    welds,
)
from calcsheet.engine.units import SI

_LETTERS = Letters(
    fy="f_y",
    fu="f_u",
    gross="A",
    net="A_net",
    hole="d_0",
    layout=Layout(end="e_1", edge="e_2", pitch="p_1", gauge="p_2", back_mark="g_1", stagger="s"),
    gauge="p",
    radius="i",
    force="N_Ed",
    thrust="N_c,Ed",
    block=("A_v", "A_nv", "A_t", "A_nt"),
    properties=Properties(
        elastic_x="W_el,x",
        elastic_y="W_el,y",
        plastic_x="W_pl,x",
        plastic_y="W_pl,y",
        torsion="I_t",
        warping="I_w",
        r_min="i_v",
        root_radius="r",
        monosymmetry="β_u",
    ),
    principal_axes=("u", "v"),
    euler="N_cr",
    moment_factor="C_1",
)

EN_2005 = DesignCode(
    key="en1993-2005",
    family="en1993",
    title="Eurocode 3 (2005)",
    edition="EN 1993-1-1:2005 and EN 1993-1-8:2005",
    units=SI,
    letters=_LETTERS,
    clauses=Clauses(net_area="1-1 6.2.2.2", holes="EN 1090-2", whitmore=""),
    loads=LoadRules(factors=factors.factors, combinations=factors.combinations),
    tension=TensionRules(
        first_estimate=member.first_estimate,
        slenderness=member.slenderness,
        built_up=member.built_up,
        yielding=member.yielding,
        rupture=member.rupture,
        block_shear=member.block_tearing,
        bolted_section=shear_lag.bolted_section,
        welded_section=shear_lag.welded_section,
        slotted_section=shear_lag.slotted_section,
        welded_area=shear_lag.welded_area,
    ),
    compression=compression.RULES,
    bending=bending.RULES,
    bolts=BoltRules(
        grades=tuple(bearing.STRENGTHS),
        usual_grade="8.8",
        nearest_grade=nearest_metric_class,
        exposures=("sheltered", "exposed", "weathering"),
        hole_table=detailing.hole_table,
        strength=bolts.bolts,
        slip=bolts.slip,
        detailing=detailing.detailing,
        weakest=bolts.weakest_bolt,
    ),
    welds=WeldRules(strength=welds.welds, detailing=welds.detailing),
    # The clause asks for a point beyond the member's own bolts, so level with them is not enough.
    lugs=LugRules(clause="1-8 3.10.4", lead_mm=1, lead_is_advice=False),
    own_ends={"threaded": member.threaded, "pin": pins.pin, "socket": cables.cable, "swaged": cables.cable},
    scope=scope.scope,
)
