import json
import shutil
from pathlib import Path

import pytest

from pyfdagg.cli.main import run

STORED = Path(__file__).parents[1] / "data" / "calls_v1"


class Report:
    def __init__(self, status, said, folder):
        self.status, self.said, self.folder = status, said, folder
        path = folder / "parity.json"
        self.document = json.loads(path.read_text()) if status < 2 else {"comparisons": []}
        self.comparisons = self.document["comparisons"]

    def __getitem__(self, name):
        (found,) = [each for each in self.comparisons if f"{each['name']} ".startswith(f"{name} ")]
        return found

    def verdicts(self):
        return {each["name"].split(" ")[0]: each["verdict"] for each in self.comparisons}


@pytest.fixture
def verify(tmp_path, monkeypatch, capsys):
    """Writes each keyword as a file, with its last underscore for the dot, and runs the command."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("pyfdagg.report.parity._MOST_DRAWN", 0)  # pictures take most of the time

    def invoke(*arguments, **files):
        for name, text in files.items():
            Path(".".join(name.rsplit("_", 1))).write_text(text)
        status = run(["verify", *arguments])
        return Report(status, "".join(capsys.readouterr()), tmp_path / "parity_report")

    return invoke


@pytest.fixture
def years(tmp_path):
    """The stored run of a script in calendar years. Its value is the right port."""
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    return (STORED / "years.py").read_text()
