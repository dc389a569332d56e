"""Reading a backup's ZIP file."""

import json
from zipfile import ZipFile


def parts_of(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def stored_rows(path):
    with ZipFile(path) as archive:
        return {
            label: [
                dict(zip(table["columns"], json.loads(line), strict=True))
                for line in archive.read(f"tables/{label}.jsonl").splitlines()
            ]
            for label, table in json.loads(archive.read("manifest.json"))["tables"].items()
        }
