"""False alarms and catches of the checks on data, on R's data sets.  make screening

It writes parity_reports/screening.md.
"""

import collections
import datetime
from pathlib import Path

import numpy as np

from pyfdagg import Curves, __version__, bridge
from pyfdagg.data.screening.drift import difference
from pyfdagg.data.screening.outliers import far_out
from pyfdagg.data.screening.summary import TrainingSummary
from pyfdagg.report.page import Heading, Page, Table

PACKAGES = ["datasets", "MASS", "survival", "nlme", "lme4"]
FEWEST_ROWS, FEWEST_VALUES, SPLITS = 30, 10, 40
COLUMNS = """function(packages) {
  found <- list()
  items <- function(package) unique(sub(".*[(](.*)[)]", "\\\\1", data(package = package)$results[, "Item"]))
  for (package in packages) for (item in items(package)) {
    data(list = item, package = package, envir = scope <- new.env())
    for (name in ls(scope)) if (is.data.frame(d <- scope[[name]])) for (column in names(d))
      if (is.numeric(x <- d[[column]]) && is.null(dim(x)))
        found[[paste0(package, "::", name, "$", column)]] <- as.numeric(x[is.finite(x)])
  }
  found
}"""
STUDIES = [  # the table, and its columns of ids, times and values
    "datasets::ChickWeight Chick Time weight",
    "datasets::Theoph Subject Time conc",
    "datasets::Loblolly Seed age height",
    "datasets::CO2 Plant conc uptake",
    "MASS::Sitka tree Time size",
    "MASS::epil subject period y",
    "nlme::BodyWeight Rat Time weight",
    "nlme::Milk Cow Time protein",
    "nlme::Orthodont Subject age distance",
    "nlme::Oxboys Subject age height",
    "nlme::Soybean Plot Time weight",
    "nlme::Spruce Tree days logSize",
    "nlme::Remifentanil Subject Time conc",
    "nlme::Dialyzer Subject pressure rate",
    "lme4::sleepstudy Subject Days Reaction",
    *(f"survival::pbcseq id day {name}" for name in ("bili", "albumin", "alk.phos", "chol", "platelet", "protime")),
]
CHANGES = {
    "none": (1, 1),
    "values × 17.1": (1, 17.1),
    "values / 17.1": (1, 1 / 17.1),
    "values × 2.2": (1, 2.2),
    "times / 12": (1 / 12, 1),
    "times × 7": (7, 1),
}


def single_numbers():
    columns = bridge.call(COLUMNS, PACKAGES)
    columns = {k: x for k, x in columns.items() if np.size(x) >= FEWEST_ROWS and len(np.unique(x)) >= FEWEST_VALUES}
    alarms = [(name, x[far], x[~far]) for name, x in columns.items() if (far := far_out(x)).any()]
    planted = []
    for code, share in ((-999, 0.01), (-999, 0.3), (-99, 0.01), (9999, 0.01), (1e6, 0)):
        fitting = [x for x in columns.values() if not x.min() <= code <= x.max()]
        caught = sum(far_out(np.r_[x, [code] * max(1, int(share * len(x)))])[-1] for x in fitting)
        planted.append((f"{code:g}", f"{share:.0%}" if share else "one", f"{caught} of {len(fitting)}"))
    rows = [
        (name, ", ".join(f"{v:g}" for v in np.unique(far)[:4]), len(far), f"{rest.min():g} to {rest.max():g}")
        for name, far, rest in alarms
    ]
    return [
        Heading("Far values and times"),
        f"Of the {len(columns)} numeric columns with at least {FEWEST_ROWS} rows and {FEWEST_VALUES} distinct numbers "
        f"in the data frames of {', '.join(PACKAGES)}, {len(alarms)} get a note as they are:",
        Table(("column", "named", "count", "the others"), rows),
        "With a number added to each column whose range does not hold it:",
        Table(("number", "how many", "named in"), planted),
    ]


def study(line):
    name, *columns = line.split()
    table = bridge.evaluate(f"function(columns) na.omit(as.data.frame({name})[columns])", columns)
    return Curves.from_long(table, *columns, repeats="mean")


def batches():
    rng, rows, totals = np.random.default_rng(0), [], collections.Counter()
    for line in STUDIES:
        curves, warned, flagged = study(line), collections.Counter(), 0
        half = len(curves) // 2
        for _ in range(SPLITS):
            order = rng.permutation(len(curves))
            summary, new = TrainingSummary.of(curves[order[half:]]), curves[order[:half]]
            flagged += int(summary.implausible(new).sum())
            for change, (pace, size) in CHANGES.items():
                told = difference(summary, Curves(new.times * pace, new.values * size, new.offsets, new.ids), False)
                warned[change] += "do not resemble" in told or (change != "none" and bool(told))
        totals.update({**warned, "flagged": flagged, "subjects": half * SPLITS})
        shares = [f"{warned[change] / SPLITS:.0%}" for change in CHANGES]
        rows.append((f"{line.split()[0]}${line.split()[-1]}", half, f"{flagged / half / SPLITS:.1%}", *shares))
    overall = [f"{totals[change] / SPLITS / len(STUDIES):.1%}" for change in CHANGES]
    rows.append(("all", "", f"{totals['flagged'] / totals['subjects']:.1%}", *overall))
    return [
        Heading("New batches"),
        f"Each study is split {SPLITS} times into a training half and a new half. Under none is the share of unchanged "
        "batches that are said not to resemble the training data. Under each change is the share that get any warning.",
        Table(("study", "new subjects", "called implausible, unchanged", *CHANGES), rows),
    ]


if __name__ == "__main__":
    release = bridge.call("function() R.version.string")
    lead = f"pyfdagg {__version__}, on {datetime.date.today()}, by make screening, with {release}."
    page = Page("The checks on data, measured", [lead, *single_numbers(), *batches()])
    page.write_markdown(Path(__file__).parents[1] / "parity_reports" / "screening.md")
