"""How often check_clusters chooses the true number of clusters:  python benchmarks/cluster_choice.py

It prints the table in docs/clusters.md.
"""

import warnings

import numpy as np

from pyfdagg import Curves, FPCClusterer, MixedFPCA, check_clusters, create_basis

SIMULATIONS, CURVES, NOISE = 40, 150, 0.3
GROUP = np.arange(CURVES)
POPULATIONS = {  # the true number of clusters, and the scores from standard normal ones
    "one Gaussian population": (1, lambda z: z),
    "one skewed population": (1, lambda z: np.c_[np.exp(z[:, 0]), z[:, 1]]),
    "two groups, 5 SD apart": (2, lambda z: z + np.c_[5 * (GROUP % 2), 0 * GROUP]),
    "three groups, 6 SD apart": (3, lambda z: z + 6 * np.c_[GROUP % 3 == 1, GROUP % 3 == 2]),
}


def curves(scores_of, rng):
    scores = scores_of(rng.normal(size=(CURVES, 2))) * [1, 0.6]
    times = [np.sort(rng.random(rng.integers(4, 10))) for _ in scores]
    values = [create_basis(2, own) @ score + rng.normal(0, NOISE, len(own)) for own, score in zip(times, scores)]
    return Curves.from_lists(times, values)


def right_choices(truth, scores_of, pace):
    samples = (curves(scores_of, np.random.default_rng(seed)) for seed in range(SIMULATIONS))
    return sum(check_clusters(FPCClusterer(pace=pace), X, range(2, 5)).choice == truth for X in samples)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print("| truth | right with PACE | right with MixedFPCA |\n| --- | --- | --- |")
    for name, population in POPULATIONS.items():
        counts = [right_choices(*population, pace) for pace in (None, MixedFPCA(fve=0.9))]
        print(f"| {name} | {counts[0]} | {counts[1]} |", flush=True)
