"""Simulated health records, and weeks of readings by the minute."""

import numpy as np
import pandas as pd

DAYS, MEDIAN_VISITS, MOST_VISITS, SPREAD = 3650, 8, 2000, 1.25
NOISE_VARIANCE, STATES, MINUTES = 9.0, 51, 7 * 24 * 60


def health_records(n, seed=0):
    """Log-normal counts of visits, on different days within ten years. The label shifts the level and the trend."""
    rng = np.random.default_rng(seed)
    counts = np.clip(np.rint(rng.lognormal(np.log(MEDIAN_VISITS), SPREAD, n)), 1, MOST_VISITS).astype(int)
    who = np.repeat(np.arange(n), counts)
    within = np.arange(len(who)) - np.repeat(counts.cumsum() - counts, counts)
    spare = DAYS - counts[who]  # sorted draws from these, each moved on by its place, cannot repeat
    day = np.sort(who * DAYS + (rng.uniform(size=len(who)) * spare).astype(int)) % DAYS + within
    label = rng.integers(2, size=n)
    level, trend = (rng.normal(size=(n, 2)) * [10, 5] + label[:, None] * [8, 4]).T
    signal = 120 + 5 * day / DAYS + level[who] + trend[who] * np.sqrt(2) * np.cos(np.pi * day / DAYS)
    value = (signal + rng.normal(size=len(who)) * np.sqrt(NOISE_VARIANCE)).round(2)
    state = pd.Categorical.from_codes(rng.integers(STATES, size=n)[who], [f"S{k}" for k in range(STATES)])
    return pd.DataFrame({"id": who, "day": day, "value": value, "label": label[who], "state": state})


def laboratory(rows, seed=0):
    """So many rows of such records, of three tests, with columns that no analysis needs."""
    rng = np.random.default_rng(seed)
    table = health_records(int(rows / MEDIAN_VISITS / np.exp(SPREAD**2 / 2) * 1.05) + 100, seed).iloc[:rows]
    test = pd.Categorical.from_codes(rng.integers(3, size=rows), ["sbp", "dbp", "pulse"])
    return table.assign(test=test, order=rng.permutation(rows), cost=rng.uniform(5, 90, rows).round(2))


def weeks_of_minutes(n, seed=0):
    rng, time, label = np.random.default_rng(seed), np.arange(MINUTES), np.arange(n) % 2
    level, swing = rng.normal(70 + 5 * label, 5), rng.normal(8, 3, n)
    values = level[:, None] + swing[:, None] * np.sin(2 * np.pi * time / 1440) + rng.normal(0, 4, (n, MINUTES))
    who = np.repeat(np.arange(n), MINUTES)
    return pd.DataFrame({"id": who, "time": np.tile(time, n), "value": values.ravel().round(1), "label": label[who]})
