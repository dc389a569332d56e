"""The worked examples and refusals in `cases/`."""

import json
from pathlib import Path

CASES = [
    case for path in sorted(Path(__file__).with_name("cases").glob("*.json")) for case in json.loads(path.read_bytes())
]
