"""What an audit found, in words."""

import numpy as np

from ..split import CALIBRATED, LEAKING
from ..validation.findings import WRONG_WAY, calibration_in_words
from . import contributions
from .baselines import BASELINE, COVARIATES
from .models import LINEAR
from .result import AuditResult, Method, Scale
from .threats import THREATS
from .visit_times import no_leak_in

_WILD = 0.5  # by which a split's R² lies below a baseline's mean
_VISIBLE_GAIN = 0.0005  # in the error; less would be printed as 0.0 points
_NOTABLE_GAP = 0.05  # in the AUC or R², between plain splits and honest ones


def parted_flags(audit: AuditResult) -> tuple[list[str], list[str]]:
    """The threats to validity, and the remarks on the components."""
    threats = [text for name, text in audit.flags.items() if name in THREATS]
    return threats, [text for name, text in audit.flags.items() if name not in THREATS]


def conclusions(audit: AuditResult) -> list[str]:
    scale = Scale.of(audit.classes)
    headline = [_threats(audit), _best(audit), _beside_plain_splits(audit, scale), _beside_baselines(audit, scale)]
    lines = [
        " ".join(filter(None, headline)),
        *audit.notes,
        audit.design,
        _beside_the_others(audit),
        _wild_splits(audit),
    ]
    if (found := audit.validation) is not None and len(found.events) == 1:
        lines.append(calibration_in_words(*map(found.interval, ("calibration intercept", "calibration slope"))))
    if audit.contributions is not None:
        lines.append(contributions.sentence(audit.contributions, audit.contributions_by))
    if "visit_times" not in audit.flags:
        lines.append(no_leak_in(audit.visit_times, scale))
    return list(filter(None, [*lines, _control(audit, scale), _hazard(audit)]))


def comparison_rows(audit: AuditResult) -> list[tuple[str, ...]]:
    """The models, best first, and then the baselines, as text under a header."""
    names = (
        {"auc": "AUC", "brier": "Brier score", "error": "error"} if len(audit.classes) else {"r2": "R²", "rmse": "RMSE"}
    )
    rows = [("", *names.values())]
    for method in [*ranked(audit), *audit.baseline_predictions]:
        rows.append((label_of(method), *(audit.interval(metric, method).text(form_of(metric)) for metric in names)))
    return rows


def ranked(audit: AuditResult) -> list[Method]:
    return [method for method in audit.summary.index if method in audit.defaults]


def label_of(method: Method) -> str:
    return f"{method[0]} (baseline)" if method[1] == BASELINE else method[0]


def form_of(metric: str) -> str:
    return {"error": ".1%", "rmse": ".4g", "mae": ".4g"}.get(metric, ".3f")


def _threats(audit: AuditResult) -> str:
    found = [THREATS[name] for name in audit.flags if name in THREATS]
    return (
        f"{'Threats' if len(found) > 1 else 'A threat'} to this study's validity: {'; '.join(found)}." if found else ""
    )


def _best(audit: AuditResult) -> str:
    best, count = audit.recommended, audit.results["split"].nunique()
    tested = f"unseen subjects, averaged over {count} splits," if count > 1 else "later subjects"
    what = "probabilities" if len(audit.classes) and best[0] not in audit.without_probabilities else "predictions"
    lead = f"{best[0]} gave the best {what}." if len(audit.defaults) > 1 else f"The model is {best[0]}."
    if not len(audit.classes):
        r2, error = audit.interval("r2", best), audit.interval("rmse", best)
        return (
            f"{lead} Its R² on {tested} is {r2.text()}, {_better(r2.low > 0)} always predicting the mean. Its root "
            f"mean square error is {error.text('.4g')}."
        )
    auc, error = audit.interval("auc", best), audit.interval("error", best)
    told = (
        f"{lead} Its AUC on {tested} is {auc.text()}. Its error is {error.text('.1%')}, "
        f"{_better(error.high < audit.baseline_error)} always naming the largest class ({audit.baseline_error:.1%})."
    )
    return f"{told} {WRONG_WAY}" if auc.high < Scale.of(audit.classes).chance else told


def _better(is_clear: bool) -> str:
    return "better than" if is_clear else "NOT clearly better than"


def _beside_plain_splits(audit: AuditResult, scale: Scale) -> str:
    if (plain := audit.plain_split) is None:
        return ""
    gap = plain.estimate - audit.interval(scale.headline, audit.recommended).estimate
    verdict = f"which overstates it by {gap:.2f}" if gap >= _NOTABLE_GAP else f"a gap of {gap:+.2f}"
    return f"A plain random split gives an {scale.name} of {plain.text()}, {verdict}."


def _beside_baselines(audit: AuditResult, scale: Scale) -> str:
    if not len(figures := audit.baselines[scale.headline].dropna()):
        return ""
    best, rival = audit.recommended, figures.idxmax()
    gains = {name: audit.interval(scale.headline, best, (name, BASELINE)) for name in figures.index}
    gain = gains[rival]
    verdict = "clearly beats" if gain.low > 0 else "is clearly worse than" if gain.high < 0 else "does not clearly beat"
    told = (
        f"{best[0]} {verdict} the best simple baseline, {rival}, whose {scale.name} is {figures[rival]:.3f}: the "
        f"difference is {gain.text('+.3f')}."
    )
    if COVARIATES in gains and not gains[COVARIATES].low > 0:
        return f"{told} The curves add nothing clear to the covariates alone ({figures[COVARIATES]:.3f})."
    return told if gain.low > 0 else f"{told} So these data show no gain over that baseline."


def _beside_the_others(audit: AuditResult) -> str:
    best, metric = audit.recommended, "error" if len(audit.classes) else "rmse"
    if not (others := [method for method in audit.defaults if method != best]):
        return ""
    close = [method[0] for method in others if not audit.interval(metric, method, best).low > 0]
    told = f"These data cannot show that the error of {best[0]} is lower than that of {', '.join(close)}."
    told = told if close else f"The error of {best[0]} is clearly the lowest."
    return f"{told} Picking the best of several makes its figure slightly optimistic."


def _wild_splits(audit: AuditResult) -> str:
    if len(audit.classes) or audit.recommended[0] != LINEAR:
        return ""
    own = audit.results.loc[audit.results["classifier"] == audit.recommended[0], "r2"]
    if not (count := int(np.sum(own < audit.baselines["r2"].max() - _WILD))):
        return ""
    return (
        f"In {count} of {len(own)} splits, its R² is far below the baseline's, as when PACE's scores go wild. Try "
        '--method auto, or pace="auto" in Python.'
    )


def _control(audit: AuditResult, scale: Scale) -> str:
    if not (count := len(audit.shuffled)):
        return ""
    best, what = audit.recommended, "labels" if len(audit.classes) else "outcomes"
    shuffled, true = audit.shuffled[scale.headline].mean(), audit.summary.loc[best, scale.headline]
    return (
        f"With shuffled {what}, {best[0]} has a mean {scale.name} of {shuffled:.2f} over {count} shuffles, against "
        f"{true:.2f} with the true ones. The permutation test gives p = {audit.permutation_p:.2g}, where the least "
        f"possible is {1 / (1 + count):.2g}."
    )


def _hazard(audit: AuditResult) -> str:
    if not (bagged := [name for name, how in audit.defaults if how == CALIBRATED]):
        return ""
    errors = audit.results.groupby(["classifier", "aggregation"])["error"].mean()
    gain = np.mean([errors[name, CALIBRATED] - errors[name, LEAKING] for name in bagged])
    effect = f"made the error look {gain * 100:.1f} points lower" if gain > _VISIBLE_GAIN else "not lowered the error"
    return (
        "A hazard that was avoided: a calibrator that is fitted to the test labels leaks them. No estimator here does "
        f"that, and no figure above is affected. On these data it would have {effect}, on average over the splits and "
        "the bagged classifiers."
    )
