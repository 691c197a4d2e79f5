"""Parity results for machines: JSON, JUnit XML, and what drifted since an earlier JSON report."""

import dataclasses
import datetime
import json
import math
import platform
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .._files import PathLike
from .._version import __version__
from ..errors import FileFormatError
from ..parity.verdicts import MISMATCH, NOT_RUN, UNJUDGED, Comparison
from .evidence import all_versions
from .outcome import Outcome, tally

_NOT_PLAIN = ("overlays", "checks", "beside")
FORMAT, VERSION = "pyfdagg-parity", 1


def as_record(result: Comparison) -> dict[str, Any]:
    """Plain JSON values; an infinite error or tolerance is null."""
    worst = result.worst
    fields = {f.name: getattr(result, f.name) for f in dataclasses.fields(result) if f.name not in _NOT_PLAIN}
    summary = {name: getattr(worst, name, None) for name in ("stage", "error", "tolerance")}
    summary |= {"compared": result.compared, "largest_error": getattr(result.largest, "error", None)}
    rows = {name: [_finite(dataclasses.asdict(row)) for row in getattr(result, name)] for name in ("checks", "beside")}
    return _finite(fields | summary) | rows


def _finite(record: dict[str, Any]) -> dict[str, Any]:
    return {k: None if isinstance(v, float) and not math.isfinite(v) else v for k, v in record.items()}


def as_document(outcome: Outcome) -> dict[str, Any]:
    evidence = outcome.evidence
    return {
        "format": FORMAT,
        "version": VERSION,
        "date": datetime.date.today().isoformat(),
        "pyfdagg": __version__,
        "python": platform.python_version(),
        "input": outcome.about or None,
        "passed": outcome.passed,
        "verdicts": outcome.counts,
        "by_reference": {reference: tally(results) for reference, results in outcome.by_reference.items()},
        "not_judged": list(outcome.passed_over),
        "comparisons": [as_record(result) for result in outcome.results],
        "drift": outcome.drifted,
        "evidence": None if evidence is None else dataclasses.asdict(evidence) | {"versions": all_versions(evidence)},
    }


def read_baseline(path: PathLike) -> dict[str, dict[str, Any]]:
    """An earlier report's comparisons, by name."""
    try:
        document = json.loads(Path(path).read_bytes())
        if document["format"] == FORMAT and document["version"] > VERSION:
            raise FileFormatError(f"{path} is from a newer pyfdagg (format version {document['version']}).")
        fields = ("verdict", "versions", "checks", "stock_error")
        return {record["name"]: {name: record[name] for name in fields} for record in document["comparisons"]}
    except FileFormatError:
        raise
    except (ValueError, KeyError, TypeError):
        raise FileFormatError(f"{path} is not the parity.json of `pyfdagg parity`.") from None


def drift(baseline: dict[str, dict[str, Any]], results: list[Comparison]) -> list[str]:
    """Changed versions and verdicts, and errors that grew tenfold to above a thousandth of their tolerance."""
    versions, changes = {}, []
    for result in results:
        if (old := baseline.get(result.name)) is None:
            changes.append(f"{result.name}: new, {result.verdict}.")
            continue
        for name, now in result.versions.items():
            if old["versions"].get(name, now) != now:
                versions[name] = f"{name} went from {old['versions'][name]} to {now}."
        if old["verdict"] != result.verdict:
            changes.append(f"{result.name}: was {old['verdict']}, now {result.verdict}. {result.reason}".strip())
            continue
        before = {check["stage"]: check["error"] for check in old["checks"] if check["error"] is not None}
        for check in result.checks:
            if check.error > max(10 * before.get(check.stage, math.inf), check.tolerance / 1000):
                changes.append(
                    f"{result.name}: the error of {check.stage} grew from {before[check.stage]:.1e} to "
                    f"{check.error:.1e}."
                )
                break
    gone = [f"{name}: no longer compared." for name in baseline if name not in {result.name for result in results}]
    return [*versions.values(), *changes, *gone]


def as_junit(outcome: Outcome) -> str:
    """An unjudged comparison is a failure of that type or, where it is allowed, is skipped."""

    def legal(text: str) -> str:
        return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", text)

    results, root = outcome.results, ElementTree.Element("testsuites")
    tags = {MISMATCH: "failure", NOT_RUN: "skipped", UNJUDGED: "skipped" if outcome.rules.allow_unjudged else "failure"}
    if outcome.evidence is not None:
        tags[NOT_RUN] = "failure"
        results = [*(Comparison("the run", "scripts", NOT_RUN, fault) for fault in outcome.evidence.faults), *results]
    marks = [tags.get(result.verdict) for result in results]
    totals = {"tests": len(results), "failures": marks.count("failure"), "errors": 0, "skipped": marks.count("skipped")}
    suite = ElementTree.SubElement(
        root, "testsuite", {"name": "pyfdagg parity"} | {k: str(v) for k, v in totals.items()}
    )
    for result in results:
        seconds = f"{(result.python_seconds or 0):.4f}"
        case = ElementTree.SubElement(
            suite, "testcase", classname=result.component, name=legal(result.name), time=seconds
        )
        if tag := tags.get(result.verdict):
            kind = {"type": result.verdict} if tag == "failure" else {}
            ElementTree.SubElement(case, tag, kind, message=legal(result.reason))
        ElementTree.SubElement(case, "system-out").text = legal(str(result))
    ElementTree.indent(root)
    return ElementTree.tostring(root, "unicode", xml_declaration=True) + "\n"
