"""The speed of MixedFPCA."""

import studies
from workloads import Row, alternating, duration, r_seconds, race, seconds

from pyfdagg import MixedFPCA
from pyfdagg.datasets import make_scenario

FACE = "function(d) face::face.sparse(data.frame(argvals = d$time, subj = match(d$id, d$id), y = d$value))"


def mixed():
    X = make_scenario(1, 100, 0)[0]
    ours = seconds(lambda: MixedFPCA().fit(X), 30)
    yield Row("MixedFPCA fit, 100 curves", duration(ours), "", "", "under 0.2 s", ours < 0.2)
    yield race("MixedFPCA fit, 100 curves", ours, r_seconds(FACE, 3, X.to_long()), "face", 20)
    for study in studies.MAIN:
        X = study.curves()
        work = f"MixedFPCA fit, {study.table}: {len(X)} curves"
        yield race(work, seconds(lambda X=X: MixedFPCA().fit(X), 30), r_seconds(FACE, 3, X.to_long()), "face", 20)
    many, fewer = (make_scenario(1, n, 0)[0] for n in (100_000, 10_000))
    large, small = alternating(lambda: MixedFPCA().fit(many), lambda: MixedFPCA().fit(fewer), 1)
    beside, ratio = f"10,000 curves: {duration(small)}", f"{large / small:.1f}× the time"
    yield Row("MixedFPCA fit, 100,000 curves", duration(large), beside, ratio, "at most 12×", large <= 12 * small)
