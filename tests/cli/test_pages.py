"""Every kind of page, loaded in a real browser, wide and narrow."""

import contextlib
import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest

from pyfdagg.cli.main import run

HOSTILE = "<script>alert(1)</script>$x"
PROBE = """<iframe id="page" src="{name}" style="width: {width}px; height: 800px; border: 0"></iframe>
<pre id="out"></pre>
<script>onload = () => {{ const d = page.contentDocument, root = d.documentElement;
d.querySelectorAll("details").forEach(details => details.open = true);
const cut = [...d.querySelectorAll(".scroll")].filter(box => box.scrollWidth > box.clientWidth).length;
out.textContent = JSON.stringify({{ cut, overflow: root.scrollWidth - root.clientWidth, scripts: d.scripts.length,
images: [...d.images].map(image => image.naturalWidth), text: d.body.textContent }}) }}</script>"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("pages")
    text = (Path(__file__).parents[1] / "data" / "visits.csv").read_text(encoding="utf-8")
    (out / "v.csv").write_text(text.replace(",case", f",{HOSTILE}"), encoding="utf-8")
    few = ["--repetitions=2", "--resamples=5", "--classifiers=lda,likelihood", "--jobs=1"]
    for command in (
        ["fpca", f"{out}/v.csv", f"--out={out}/scores.csv", f"--page={out}/fpca.html"],
        ["audit", f"{out}/v.csv", f"--out={out}/audit.html", "--permutations=2", *few],
        ["study", f"--out={out}", "--benchmarks=scenario5,growth", "--draws=1", *few],
        ["parity", f"--out={out}", "--source=recorded", "--only=years"],
    ):
        assert run(command) == 0
    with contextlib.chdir(out):
        assert run(["example", "analysis"]) == 0
        assert run(["verify", "analysis.R", "analysis.py", "--source=recorded"]) == 0
    (out / "parity_report" / "parity.html").rename(out / "evidence.html")
    return out


def test_the_study_table(folder):
    table = pd.read_csv(folder / "study.csv")
    assert (
        list(table) == ["benchmark", "aggregation", "classifier", "error_pct", "sd_pct", "repetitions"]
        and len(table) == 16
    )
    report = (folder / "study.md").read_text()
    assert re.match(r"# .*\n\n\*\*The lowest errors .*\*\*\n\n> \*\*Warning:\*\* With 2 repetitions", report)
    assert "bayesian_test_labels (LEAKS)" in report and not re.search(r"bayesian_test_labels(?! \(LEAKS)", report)


@pytest.mark.parametrize("width", [1200, 360])
@pytest.mark.parametrize("page", ["fpca", "audit", "study", "parity", "evidence"])
def test_in_a_browser(folder, tmp_path, page, width):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium on PATH")
    (folder / "probe.html").write_text(PROBE.format(name=f"{page}.html", width=width))
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync"
    flags += " --disable-component-update --allow-file-access-from-files --dump-dom"
    if os.geteuid() == 0:
        flags += " --no-sandbox"
    command = [browser, *flags.split(), f"--user-data-dir={tmp_path}", (folder / "probe.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    seen = json.loads(html.unescape(re.search(r'<pre id="out">(.*?)</pre>', dom, re.DOTALL)[1]))
    assert seen["overflow"] == 0 and seen["scripts"] == 0 and min(seen["images"]) > 300
    assert page not in ("parity", "evidence") or seen["cut"] == 0
    assert (HOSTILE in seen["text"]) == (page == "audit")
