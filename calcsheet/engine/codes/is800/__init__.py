"""IS 800:2007 with Amendment 1, and the draft that came before it."""

from dataclasses import replace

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
from calcsheet.engine.codes.is800 import (
    bending,
    bolts,
    compression,
    connections,
    draft,
    general,
    holes,
    member,
    spacing,
    welds,
)
from calcsheet.engine.units import SI

_LETTERS = Letters(
    fy="f_y",
    fu="f_u",
    gross="A_g",
    net="A_n",
    hole="d_h",
    layout=Layout(end="e", edge="e_2", pitch="p", gauge="g", back_mark="w_1", stagger="p_s"),
    gauge="g",
    radius="r",
    force="T",
    thrust="P",
    block=("A_vg", "A_vn", "A_tg", "A_tn"),
    properties=Properties(
        elastic_x="Z_ex",
        elastic_y="Z_ey",
        plastic_x="Z_px",
        plastic_y="Z_py",
        torsion="I_t",
        warping="I_w",
        r_min="r_v",
        root_radius="R",
        monosymmetry="β_u",
    ),
    principal_axes=("u", "v"),
    euler="N_cr",
    moment_factor="C_1",
)

IS_2007 = DesignCode(
    key="is800-2007",
    family="is800",
    title="IS 800:2007",
    edition="IS 800:2007 with Amendment 1 (2012)",
    units=SI,
    letters=_LETTERS,
    clauses=Clauses(net_area="6.3.1", holes="10.2.1", whitmore=""),
    loads=LoadRules(
        factors=lambda each: general.factors(each, 1.1, "Table 5"),
        combinations=general.combinations,
        least_connection=connections.least_connection,
    ),
    tension=TensionRules(
        first_estimate=member.first_estimate,
        slenderness=general.slenderness,
        built_up=general.built_up,
        yielding=member.yielding,
        rupture=member.rupture,
        block_shear=member.block_shear,
        bolted_section=member.bolted_section,
        welded_section=member.welded_section,
        slotted_section=member.slotted_section,
    ),
    compression=compression.RULES,
    bending=bending.RULES,
    bolts=BoltRules(
        grades=tuple(bolts.STRENGTHS),
        usual_grade="8.8",
        nearest_grade=nearest_metric_class,
        exposures=("sheltered", "exposed"),
        hole_table=holes.hole_table,
        strength=bolts.bolts,
        slip=bolts.slip,
        weakest=bolts.weakest,
        detailing=spacing.detailing,
    ),
    welds=WeldRules(
        strength=welds.welds,
        detailing=welds.detailing,
        advises_balance=True,  # 10.8 excuses unbalanced welds, but the textbooks balance them
        extra_size=welds.extra_size,
    ),
    lugs=LugRules(clause="10.12", lead_mm=0, lead_is_advice=True),
    own_ends={"threaded": member.threaded},
    scope=general.scope,
    plate_advice=connections.plate_advice,
    advised_gusset_mm=connections.USUAL_GUSSET_MM,
)

IS_DRAFT = replace(
    IS_2007,
    key=draft.KEY,
    title="IS 800 draft (superseded)",
    edition="Draft of IS 800, as taught by INSDAG before 2007",
    clauses=IS_2007.clauses._replace(net_area=draft.CLAUSE),
    loads=replace(IS_2007.loads, factors=lambda each: general.factors(each, 1.15, draft.CLAUSE)),
    tension=replace(IS_2007.tension, first_estimate=draft.first_estimate, block_shear=draft.block_shear),
    superseded=True,
)
