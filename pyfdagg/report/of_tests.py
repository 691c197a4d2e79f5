"""The evidence of a pytest run: the page that `pyfdagg verify` writes, of the comparisons that the tests made."""

from collections.abc import Iterable
from pathlib import Path

from ..bridge.scripts.run import File
from ..parity.evidence import Evidence, Filed
from ..parity.rules import Rules
from ..parity.verdicts import UNJUDGED
from .outcome import Outcome
from .parity import write_parity_report


def write_evidence(filed: list[Filed], test_files: Iterable[Path], failed_tests: int, folder: Path) -> None:
    results = [each.result for each in filed]
    files = [*(File.of(path, "tests") for path in sorted(test_files)), *(file for each in filed for file in each.files)]
    faults = [f"{failed_tests} of the tests failed."] if failed_tests else []
    faults += [] if results else ["The tests made no comparison with R."]
    versions = {name: version for result in results for name, version in result.versions.items()}
    allowed = all(each.allows_unjudged for each in filed if each.result.verdict == UNJUDGED)
    evidence = Evidence(list(dict.fromkeys(files)), versions, faults)
    write_parity_report(Outcome(results, Rules(allow_unjudged=allowed), "the tests", evidence=evidence), folder)
