"""Distinct generated inputs for the long profile, and a store of R's answers to them that lets a run resume."""

import hashlib
import pickle

from hypothesis import HealthCheck, Phase, given, seed, settings

from pyfdagg.data.cohort import as_cohort
from pyfdagg.errors import RUnavailableError
from pyfdagg.parity.components.ports import PortComponent
from pyfdagg.parity.reference import Reference
from tests.parity.properties import cases

MOST_CURVES = 150
BATCH = 500
WITHOUT_DATA = ("wiener", "make_dense_gp", "make_sparse_gp", "create_basis")  # they differ in arguments and seeds
UNITS = {name: kind.units for name, kind in cases.GENERATED.items()} | {"PACE": cases.pace(MOST_CURVES)}


def fingerprint(unit):
    """Of the data alone, so that two inputs which differ only in their options count as one."""
    if unit.kind in WITHOUT_DATA:
        content = pickle.dumps((unit.arguments, unit.seed if "random_state" in unit.port.arguments else None))
    elif isinstance(unit, PortComponent):
        content = _data_of(unit.arguments)
    elif unit.kind == "cohort":
        content = unit.curves.to_long().to_csv().encode()
    elif hasattr(unit, "curves"):
        content = unit.curves.times.tobytes() + unit.curves.values.tobytes()
    elif unit.kind == "validation":
        content = unit.predicted.tobytes() + unit.had_event.tobytes()
    else:
        content = unit.x.tobytes() if hasattr(unit, "x") else unit.data.to_csv().encode()
    return hashlib.sha256(content).hexdigest()


def _data_of(arguments):
    """The values of the first argument that holds any."""
    if "fit" in arguments:
        return arguments["fit"]["curves"].values.tobytes()
    if "X" in arguments:
        cohort = as_cohort(arguments["X"])
        return cohort.curves(cohort.markers[0]).values.tobytes()
    names = ("y", "values", "mean", "functions", "covariance", "cross_covariance")
    return next(arguments[name] for name in names if name in arguments).tobytes()


def distinct(name, folder):
    """The units of one kind, no two with the same data. They are kept, since Hypothesis' draws vary with the source."""
    path = folder / f"{name}.pickle"
    if not path.exists():
        path.write_bytes(pickle.dumps(_drawn(name)))
    return pickle.loads(path.read_bytes())


def _drawn(name):
    found, batch, count = {}, 0, cases.GENERATED[name].long
    quietly = {"database": None, "deadline": None, "suppress_health_check": list(HealthCheck)}
    while len(found) < count:
        batch += 1

        @seed(batch)
        @settings(max_examples=BATCH, phases=[Phase.generate], **quietly)
        @given(UNITS[name])
        def collect(unit):
            found.setdefault(fingerprint(unit), unit)

        collect()
    return list(found.values())[:count]


class Resuming(Reference):
    """Live R, asked once for each call: its answers are kept in `folder`, so that a run can be taken up again."""

    def __init__(self, folder):
        super().__init__("live", folder, record=True)
        self._kept = Reference("recorded", folder)

    def ask(self, request, *rules):
        try:
            return self._kept.ask(request, *rules)
        except RUnavailableError:
            return super().ask(request, *rules)
