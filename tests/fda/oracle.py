"""PACE and bayesglm written straight from the equations: lists of pairs, one least-squares fit per point.

Slow and plain, and sharing no code with the package.
"""

import numpy as np
from scipy import special, stats

KERNELS = {
    "gauss": lambda u: np.exp(-(u**2) / 2),
    "epan": lambda u: (1 - u**2) * (np.abs(u) <= 1),
    "quar": lambda u: (1 - u**2) ** 2 * (np.abs(u) <= 1),
    "rect": lambda u: 1.0 * (np.abs(u) <= 1),
}


def intercept(weights, response, *predictors):
    root = np.sqrt(weights / weights.max())
    return np.linalg.lstsq(np.column_stack([root, *(root * x for x in predictors)]), root * response)[0][0]


def spline(x, y, at):
    """One cubic per interval, from the continuity conditions and Forsythe, Malcolm and Moler's ends."""
    n, h = len(x), np.diff(x)
    system, right = np.zeros((n, n)), np.zeros(n)
    for i in range(1, n - 1):
        system[i, i - 1 : i + 2] = h[i - 1], 2 * (h[i - 1] + h[i]), h[i]
        right[i] = 6 * ((y[i + 1] - y[i]) / h[i] - (y[i] - y[i - 1]) / h[i - 1])
    system[0, :2], system[-1, -2:] = np.array([-1, 1]) / h[0], np.array([-1, 1]) / h[-1]
    right[0], right[-1] = (6 * np.polyfit(x[ends] - x[ends].mean(), y[ends], 3)[0] for ends in (np.s_[:4], np.s_[-4:]))
    m, i = np.linalg.solve(system, right), np.clip(np.searchsorted(x, at) - 1, 0, n - 2)
    a, b = (x[i + 1] - at) / h[i], (at - x[i]) / h[i]
    return a * y[i] + b * y[i + 1] + ((a**3 - a) * m[i] + (b**3 - b) * m[i + 1]) * h[i] ** 2 / 6


def pace(times, values, new_times, new_values, kernel, bw_mean, bw_cov, n_grid, fve):
    k, t, y = KERNELS[kernel], np.concatenate(times), np.concatenate(values)
    seen, grid = np.unique(t), np.linspace(t.min(), t.max(), n_grid)

    def smooth(response, points, h):
        return np.array([intercept(k((t - p) / h), response, (t - p) / h) for p in points])

    mean = smooth(y, seen, bw_mean)
    residuals = [v - np.interp(s, seen, mean) for s, v in zip(times, values)]
    pairs = [
        (s[j], s[m], r[j] * r[m])
        for s, r in zip(times, residuals)
        for j in range(len(s))
        for m in range(len(s))
        if j != m
    ]
    s1, s2, products = np.array(pairs).T

    def plane(a, b):
        u, v = (s1 - a) / bw_cov, (s2 - b) / bw_cov
        return intercept(k(u) * k(v), products, u, v)

    def ridge(a):
        across, along = (s1 - s2) / 2**0.5 / bw_cov, (s1 + s2 - 2 * a) / 2**0.5 / bw_cov
        return intercept(k(across) * k(along), products, across**2, along)

    covariance = np.array([[plane(a, b) for b in grid] for a in grid])
    middle = grid[np.abs(np.linspace(0, 1, n_grid) - 0.5) <= 0.25 + 1e-12]
    excess = smooth(np.concatenate(residuals) ** 2, middle, bw_cov) - [ridge(a) for a in middle]
    sigma2 = np.trapezoid(excess, middle) / (np.ptp(t) / 2)
    sigma2 = 1e-6 if sigma2 < 0 else sigma2

    lambdas, vectors = np.linalg.eigh(covariance)
    keep = [j for j in np.argsort(-lambdas) if lambdas[j] >= 0][: min(20, len(times) - 2, n_grid - 2)]
    lambdas, phi = lambdas[keep] * (grid[1] - grid[0]), vectors[:, keep]
    phi = phi / np.sqrt(np.trapezoid(phi**2, grid, axis=0)) * np.sign(np.interp(grid, seen, mean) @ phi)
    count = int(np.argmax(np.cumsum(lambdas) / lambdas.sum() >= fve)) + 1

    def scores(s, r):
        at = np.column_stack([np.interp(s, grid, column) for column in phi.T])
        return (lambdas * (at.T @ np.linalg.solve(at @ np.diag(lambdas) @ at.T + sigma2 * np.eye(len(s)), r)))[:count]

    on_grid = spline(seen, mean, grid)
    return {
        "mean": on_grid,
        "covariance": covariance,
        "sigma2": sigma2,
        "eigenvalues": lambdas[:count],
        "eigenfunctions": phi[:, :count],
        "scores": np.array([scores(s, r) for s, r in zip(times, residuals)]),
        "new_scores": np.array([scores(s, v - np.interp(s, grid, on_grid)) for s, v in zip(new_times, new_values)]),
    }


def binomial_bayesglm(x, y, link, scale, df):
    """Gelman, Jakulin, Pittau and Su (2008), section 3, by the normal equations. `x` has no intercept column."""
    distribution = {"logit": stats.logistic, "probit": stats.norm}[link]
    spreads = [{1: 1, 2: np.ptp(c)}.get(len(set(c)), 2 * c.std(ddof=1)) for c in x.T]
    scales = np.r_[10 * (1.6 if link == "probit" else 1), scale / np.array(spreads)]
    dfs, design = np.r_[1, [df] * x.shape[1]], np.c_[np.ones(len(y)), x]
    pseudo = np.vstack([design.mean(axis=0), np.eye(len(scales))[1:]])
    eta, variances, previous = distribution.ppf((y + 0.5) / 2), scales**2, np.inf
    for _ in range(100):
        mu, slope = distribution.cdf(eta), distribution.pdf(eta)
        weights = slope**2 / (mu * distribution.sf(eta))
        covariance = np.linalg.inv(design.T @ (weights[:, None] * design) + pseudo.T @ (pseudo / variances[:, None]))
        beta = covariance @ design.T @ (weights * (eta + (y - mu) / slope))
        variances, eta = (beta**2 + covariance.diagonal() + dfs * scales**2) / (1 + dfs), design @ beta
        deviance = -2 * np.sum(special.xlogy(y, distribution.cdf(eta)) + special.xlogy(1 - y, distribution.sf(eta)))
        if abs(deviance - previous) / (0.1 + deviance) < 1e-8:
            break
        previous = deviance
    return {"params": beta, "bse": np.sqrt(covariance.diagonal()), "deviance": deviance}
