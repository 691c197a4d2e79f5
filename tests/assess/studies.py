"""Simulated studies, sound or with one flaw, as the arguments of `audit`. The tests and `make audits` share them."""

import numpy as np
import pandas as pd

from pyfdagg import Cohort

N = 120


def visits(rng, level, slope=0.6, noise=0.5, counts=(4, 9), ends=1.0):
    """A row for each visit. A curve is a wave, the subject's `level` and a line, seen at random times up to `ends`."""
    n = len(level)
    subject = np.repeat(np.arange(n), rng.integers(*counts, n))
    time = rng.random(len(subject)) * np.broadcast_to(ends, n)[subject]
    lines = level[subject] + rng.normal(0, slope, n)[subject] * (2 * time - 1)
    return pd.DataFrame({"id": subject, "time": time, "value": np.cos(4 * time) + rng.normal(lines, noise)})


def study(table, y, covariates=None, **more):
    table = table.assign(**{name: np.asarray(cells)[table["id"]] for name, cells in (covariates or {}).items()})
    return {"X": Cohort.from_long(table, covariates=list(covariates or ())), "y": y, **more}


def labels(rng, n=N, share=0.5):
    return (rng.permutation(n) < round(share * n)).astype(int)


def shifted(rng, shift=1.0, share=0.5, n=N):
    """The classes differ by a shift in the level."""
    y = labels(rng, n, share)
    return study(visits(rng, rng.normal(shift * y)), y)


def with_covariates(rng):
    y = labels(rng, share=0.3)
    covariates = {
        "age": rng.normal(60 + 8 * y, 10),
        "smoker": np.where(rng.random(N) < 0.25 + 0.3 * y, "yes", "no"),
        "weight": np.where(rng.random(N) < 0.2, np.nan, rng.normal(70, 10, N)),
        "region": rng.choice(list("abcdefgh"), N),
    }
    return study(visits(rng, rng.normal(y)), y, covariates)


def coarse_scores(rng, n=300):
    """Scores from 0 to 4 at five set visits, of which many agree by chance. Some subjects never change."""
    y, level, noise = labels(rng, n), rng.normal(1.5, 1.2, (n, 1)), rng.exponential(0.5, (n, 1))
    scores = np.clip(rng.normal(level + y[:, None] * np.arange(5) / 8, noise).round(), 0, 4)
    return study(pd.DataFrame({"id": np.arange(n).repeat(5), "time": np.tile(range(5), n), "value": scores.ravel()}), y)


def set_visits(rng, n=500):
    """Four set visits, to one decimal."""
    y, table = labels(rng, n), visits(rng, rng.normal(size=n), counts=(4, 5))
    return study(table.assign(time=np.tile(range(4), n), value=table["value"].round(1)), y)


def measured(rng, n=N):
    level = rng.normal(size=n)
    return study(visits(rng, level), rng.normal(level, 0.8))


def sites(rng, shift=0.0, count=12, size=10):
    """Sites differ in their level and in their share of cases, and those two have nothing to do with each other."""
    site = np.arange(count).repeat(size)
    y = (rng.random(len(site)) < rng.beta(0.7, 0.7, count)[site]).astype(int)
    return study(visits(rng, rng.normal(rng.normal(0, 1.5, count)[site] + shift * y, 0.5)), y, groups=site)


def timed(rng, n=200, most_followed=12.0, **window):
    """Visits come before time 1, and events after it. The hazard rises with the level."""
    level = rng.normal(size=n)
    event, lost = 1 + rng.exponential(6 * np.exp(-0.8 * level)), 1 + rng.uniform(0, most_followed, n)
    return study(visits(rng, level), event <= lost, followup=np.minimum(event, lost), **window)


def followed_to_the_end(rng):
    level = rng.normal(size=N)
    event, closed = 1 + rng.exponential(6 * np.exp(-0.8 * level)), rng.uniform(4.9, 5.1, N)
    return study(visits(rng, level), event <= closed, followup=np.minimum(event, closed))


def entered_twice(rng, count=N // 2, rounding=None, regular=False):
    """`count` subjects have a copy, whose times and values may be rounded to the decimals in `rounding`."""
    y, table = labels(rng, N - count), visits(rng, rng.normal(size=N - count), counts=(5, 6) if regular else (4, 9))
    table = table.assign(time=np.tile(np.arange(5.0), N - count)) if regular else table.sort_values(["id", "time"])
    table = table[~table.assign(time=table["time"].round(2)).duplicated(["id", "time"])]
    copies = table[table["id"] < count].assign(id=lambda rows: rows["id"] + N - count).round(rounding or {})
    return study(pd.concat([table, copies]), np.r_[y, y[:count]])


def visits_after_the_event(rng, **window):
    y, table = labels(rng), visits(rng, rng.normal(size=N))
    ends = np.where(y, rng.uniform(0.55, 0.85, N), 1.0)
    return study(
        table.assign(value=table["value"] + 3 * (table["time"] > ends[table["id"]])), y, followup=ends, **window
    )


def treated(rng, wrong=0.03):
    y = labels(rng)
    return study(visits(rng, rng.normal(size=N)), y, {"drug": np.where((rng.random(N) < wrong) ^ (y == 1), "a", "b")})


def billed(rng):
    y = labels(rng, share=0.3)
    return study(visits(rng, rng.normal(size=N)), y, {"cost": np.exp(rng.normal(3 * y))})


def biopsied(rng, cases=0.85, controls=0.25):
    y = labels(rng)
    biopsy = np.where(rng.random(N) < np.where(y, cases, controls), rng.normal(size=N), np.nan)
    return study(visits(rng, rng.normal(size=N)), y, {"biopsy": biopsy})


def seen_until_death(rng):
    y = labels(rng)
    return study(visits(rng, rng.normal(size=N), ends=np.where(y, rng.uniform(0.3, 0.9, N), 1.0)), y)
