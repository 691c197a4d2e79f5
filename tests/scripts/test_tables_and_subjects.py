"""Pairs in which a column or a subject could be left out, or taken for another."""

import pytest

from pyfdagg import bridge

RECORDED = ("years.R", "years.py", "--source=recorded")
TABLES = """function(path) {
  means <- aggregate(len ~ dose, ToothGrowth, mean)
  quartiles <- quantile(ToothGrowth$len, c(0.25, 0.975))
  write.csv(ToothGrowth, file.path(path, "teeth.csv"), row.names = FALSE)
  save(means, quartiles, file = file.path(path, "tables.RData"))
}"""
START = 'import pandas as pd\nteeth = pd.read_csv("teeth.csv")\ngroups = teeth.groupby("dose")\n'


@pytest.mark.r
@pytest.mark.parametrize(
    ("means", "options", "verdict", "said"),
    [
        ('groups[["len"]].mean()', [], "match", ""),
        ('groups.agg(x=("len", "mean")).reset_index()', [], "match", "'x' has the values of R's 'len'"),
        ('groups.agg(x=("len", "median")).reset_index()', [], "unjudged", "--skip 'means$len'"),
        ('groups.agg(x=("len", "median")).reset_index()', ["--skip=means$len"], "match", ""),
        ('groups[["len"]].mean().set_axis([2, 1, 0.5])', [], "mismatch", "$dose"),
        ('groups[["len"]].mean().reset_index(drop=True)', [], "match", "lacks R's 'dose'"),
    ],
)
def test_no_column_is_left_out_in_silence(verify, tmp_path, means, options, verdict, said):
    bridge.call(TABLES, str(tmp_path))
    port = f"{START}means = {means}\nquartiles = teeth.len.quantile([0.25, 0.975])"
    report = verify("tables.RData", "port.py", *options, port_py=port)
    assert report.verdicts() == {"means": verdict, "quartiles": "match"}
    assert said in " ".join([report["means"]["reason"], *report["means"].get("doubts", ())])
    assert ("Skipped on request: means$len" in report.said) == bool(options)


@pytest.mark.r
@pytest.mark.parametrize(
    ("groups", "labels", "means", "verdict", "is_doubted"),
    [
        ("4, 6, 8", [4, 6, 8], [1.5, 2.5, 3.5], "match", False),
        ("4, 6, 8", [6, 4, 8], [2.5, 1.5, 3.5], "match", False),
        ("4, 6, 8", [6, 4, 8], [1.5, 2.5, 3.5], "mismatch", False),
        ("'a', 'b', 'c'", ["b", "a", "c"], [1.5, 2.5, 3.5], "mismatch", False),
        ("0.5, 1, 2", [2, 1, 0.5], [1.5, 2.5, 3.5], "mismatch", False),
        ("4, 6, 8", [4, 6, 9], [1.5, 2.5, 3.5], "match", True),
        ("1, 2, 3", [1, 2, 3], [1.5, 2.5, 3.5], "match", False),
        ("1, 2, 3", [2, 1, 3], [1.5, 2.5, 3.5], "match", True),
        ("4, 6, 8", [0.1, 0.2, 0.3], [1.5, 2.5, 3.5], "match", False),
    ],
)
def test_a_column_is_set_against_the_row_names_that_it_holds(
    verify, tmp_path, groups, labels, means, verdict, is_doubted
):
    table = f"data.frame(mean = tapply(c(1.5, 2.5, 3.5), c({groups}), mean))"
    bridge.call(f"function(path) {{ means <- {table}; save(means, file = path) }}", str(tmp_path / "means.RData"))
    port = f"import pandas as pd\nmeans = pd.DataFrame({{'group': {labels}, 'mean': {means}}})"
    found = verify("means.RData", "port.py", port_py=port)["means"]
    assert (found["verdict"], bool(found.get("doubts"))) == (verdict, is_doubted)


@pytest.mark.r
def test_a_column_with_the_row_names_in_their_order_is_preferred(verify, tmp_path):
    table = 'data.frame(gap = c(1.5, 2.5), row.names = c("a", "b"))'
    bridge.call(f"function(path) {{ gaps <- {table}; save(gaps, file = path) }}", str(tmp_path / "gaps.RData"))
    port = "import pandas as pd\ngaps = pd.DataFrame({'twin': ['b', 'a'], 'name': ['a', 'b'], 'gap': [1.5, 2.5]})"
    assert verify("gaps.RData", "port.py", port_py=port).verdicts() == {"gaps": "match"}


@pytest.mark.r
@pytest.mark.parametrize(
    ("in_r", "in_python", "verdict"),
    [
        ("mean sd", "SD Mean", "mismatch"),
        ("mean sd", "sd_len mean_len", "mismatch"),
        ("pc1 pc2 pc3", "mean_pc2 mean_pc3 mean_pc1", "mismatch"),
        ("mean sd", "Mean SD", "match"),
        ("mean sd", "spread centre", "match"),
        ("pc1 pc2 pc3", "score_0 score_1 score_2", "match"),
    ],
)
def test_pairing_by_value_hides_no_swap(verify, tmp_path, in_r, in_python, verdict):
    code = "function(f, x) { t <- data.frame(id = 1:2); t[x] <- as.list(seq_along(x)); save(t, file = f) }"
    bridge.call(code, str(tmp_path / "table.RData"), in_r.split())
    columns = {"id": [1, 2], **{name: [k, k] for k, name in enumerate(in_python.split(), 1)}}
    found = verify("table.RData", "port.py", port_py=f"import pandas as pd\nt = pd.DataFrame({columns})")["t"]
    assert found["verdict"] == verdict
    assert "swapped" in found["reason"] if verdict == "mismatch" else "by their values alone" in found["doubts"][0]


@pytest.mark.r
def test_objects_are_listed_in_the_order_of_the_python_script(verify, tmp_path):
    bridge.call("function(path) { a <- b <- z <- 1; save(a, b, z, file = path) }", str(tmp_path / "three.RData"))
    assert list(verify("three.RData", "port.py", port_py="z = 2\na = z\nb = a").verdicts()) == ["z", "a", "b"]


def test_curves_under_other_ids_are_a_mismatch(verify, years):
    swapped = "visits.assign(id=visits.id.min() + visits.id.max() - visits.id)"
    found = verify(*RECORDED, years_py=years.replace("from_long(visits)", f"from_long({swapped})"))["fits[[1]]"]
    assert found["verdict"] == "mismatch" and "under other ids" in found["reason"]


def test_ids_that_r_does_not_have_raise_a_doubt(verify, years):
    port = years.replace("from_long(visits)", "from_long(visits.assign(id=visits.id + 1))")
    assert "The ids differ" in verify(*RECORDED, years_py=port)["fits[[1]]"]["doubts"][0]


def test_subjects_in_another_order_are_matched_without_their_curves(verify, years):
    report = verify(
        *RECORDED, years_py=years.replace("max_components=2).fit(X) for", "max_components=2).fit(X[::-1]) for")
    )
    assert report["fits[[1]]"]["verdict"] == "known difference" and "keeps no Curves" in report.said
