"""Reading a document's loads, and its restraint against buckling."""

from dataclasses import fields

from calcsheet.engine.document.keys import Flat
from calcsheet.engine.document.load_keys import ACTIONS, PSI_KEYS
from calcsheet.engine.member import Buckling, Case, Load
from calcsheet.engine.refusal import refuse

_RESTRAINTS = [field.name for field in fields(Buckling)]


def read_load(values: Flat) -> Load:
    get = values.get
    given = {name: values[f"load.{name}"] for name in ACTIONS if f"load.{name}" in values}
    cases = [_case(values, f"load.cases.{index}") for index in range(get("load.cases", 0))]
    if not (given or cases or values.keys() & {"load.design", "load.compression", "load.moment_x", "load.moment_y"}):
        raise refuse("load.design", "Give a design tension, a compression or a moment.")
    if get("load.cause") and "load.compression" not in values:
        raise refuse("load.cause", "Give the compression that this causes, or leave the cause out.")
    if get("load.storage") and "load.live" not in values:
        raise refuse("load.storage", "Give the imposed load that is storage.")
    psi = {name: values[f"load.{name}"] for name in PSI_KEYS if f"load.{name}" in values}
    for name in psi:
        if PSI_KEYS[name][0] not in given:
            raise refuse(f"load.{name}", "Give the load that this factor is for, or leave the factor out.")
    load = Load(
        design=None if given or cases else get("load.design", 0.0),
        service=get("load.service"),
        compression=get("load.compression", 0),
        cause=get("load.cause", ""),
        actions={name: value if isinstance(value, list) else [value] for name, value in given.items()},
        storage=get("load.storage", False),
        service_compression=get("load.service_compression"),
        moment_x=get("load.moment_x", 0),
        moment_y=get("load.moment_y", 0),
        cases=cases,
        pin_ended=get("load.pin_ended", False),
        source=get("load.source", ""),
        psi=psi,
    )
    _settle_service(load)
    return load


def _case(values: Flat, path: str) -> Case:
    name, get = values[f"{path}.name"], values.get
    if not name.strip():
        raise refuse(f"{path}.name", "Give the case a name.")
    moments = get(f"{path}.moment_x", 0), get(f"{path}.moment_y", 0)
    return Case(name, values[f"{path}.force"], *moments, get(f"{path}.cause", ""))


def _settle_service(load: Load) -> None:
    forces = [case.force for case in load.cases] or [load.design or 0, -load.compression]
    tension, compression = max(0, *forces), -min(0, *forces)
    if compression and not tension and load.service and load.service_compression is None:
        load.service, load.service_compression = None, load.service  # a strut has only the one force
        field = "load.service"
    else:
        field = "load.service_compression"
    if (load.service or 0) > tension:
        raise refuse("load.service", "The force in service cannot exceed the design force.")
    if (load.service_compression or 0) > compression:
        raise refuse(field, "The force in service cannot exceed the design force.")


def read_buckling(values: Flat) -> Buckling:
    if "buckling" not in values:
        return Buckling()
    return Buckling(**{name: values[f"buckling.{name}"] for name in _RESTRAINTS if f"buckling.{name}" in values})
