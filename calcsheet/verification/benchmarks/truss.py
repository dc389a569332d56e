"""The `design` command on the demo's truss, from its start to its draft pack."""

import json
import statistics
import subprocess
from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from calcsheet.engine.codes import CODES
from calcsheet.verification.benchmarks.server import COMMAND, LONGEST_SECONDS, apart_from_the_office
from calcsheet.verification.benchmarks.timing import Figure, waited
from calcsheet.verification.demo_truss import TABLES

STEELS = {"is800-2007": "E250", "aisc360-22": "A36", "en1993-2005": "S275"}
_REQUEST = {"section": {"family": "angles"}, "end": {"type": "bolted"}, "sizing": {"groups": 8}}


def truss_figures(steels: Mapping[str, str] = STEELS, runs: int = 5) -> Iterator[Figure]:
    for code, steel in steels.items():
        with TemporaryDirectory(prefix="calcsheet-benchmark-") as folder:
            Path(folder, "request.json").write_text(json.dumps(_REQUEST | {"code": code, "steel": steel}))
            waits = [_wait(Path(folder)) for _ in range(runs)]
        yield Figure(f"Design the truss to its draft pack: {CODES[code].title}", statistics.median(waits), "Y", 150)


def _wait(folder: Path) -> float:
    request, pack = folder / "request.json", folder / "pack.pdf"
    design = [*COMMAND, "design", *map(str, TABLES), f"--request={request}", f"--pdf={pack}"]
    options = apart_from_the_office(folder)
    return waited(lambda: subprocess.run(design, capture_output=True, check=True, timeout=LONGEST_SECONDS, **options))
