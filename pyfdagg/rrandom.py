"""R's default random stream: Mersenne Twister, rejection sampling and normals by inversion (R 3.6 and later)."""

import math

import numpy as np
import scipy

from ._numeric import Array, is_number, require_count


class RRandom:
    """The numbers R draws after ``set.seed(seed)``.

    >>> RRandom(1).sample(10, 4) + 1  # set.seed(1); sample(10, 4)
    array([9, 4, 7, 1])
    """

    def __init__(self, seed: int) -> None:
        if not (is_number(seed) and abs(seed) < 2**31):
            raise ValueError(f"R's seed must be an integer below 2**31 in size, not {seed!r}.")
        # R fills the generator from a congruential sequence, of which the first 51 values are not part of the key.
        word, words = int(seed), []
        for _ in range(51 + 624):
            word = (69069 * word + 1) % 2**32
            words.append(word)
        self._bits = np.random.MT19937()
        self._bits.state = {"bit_generator": "MT19937", "state": {"key": np.array(words[51:], np.uint32), "pos": 624}}

    def runif(self, size: int) -> Array:
        """``runif(size)``."""
        return np.maximum(self._bits.random_raw(size) * 2.0**-32, 0.5 / (2**32 - 1))

    def rnorm(self, size: int) -> Array:
        """``rnorm(size)``."""
        coarse, fine = self.runif(2 * size).reshape(size, 2).T
        return scipy.special.ndtri((np.floor(coarse * 2**27) + fine) / 2**27)

    def sample(self, n: int, size: int | None = None, replace: bool = False) -> Array:
        """``sample(n, size, replace) - 1``: indices counted from zero."""
        n = require_count("n", n)
        size = n if size is None else require_count("size", size, 0)
        if replace:
            return np.array([self._below(n) for _ in range(size)], dtype=np.int64)
        if size > n:
            raise ValueError(f"Cannot draw {size} of {n} without replacement.")
        if n > 1e7 and size <= n / 2:  # here R redraws repeats and keeps no urn
            seen: dict[int, None] = {}
            while len(seen) < size:
                seen[self._below(n)] = None
            return np.array(list(seen), dtype=np.int64)
        urn, drawn = list(range(n)), []
        for _ in range(size):
            place = self._below(len(urn))
            drawn.append(urn[place])
            urn[place] = urn[-1]
            urn.pop()
        return np.array(drawn, dtype=np.int64)

    def bootstrap(self, n: int, n_resamples: int) -> Array:
        """Shape (n_resamples, n): a row for each successive ``sample(n, replace = TRUE) - 1``."""
        return self.sample(n, n * n_resamples, replace=True).reshape(n_resamples, n)

    def _below(self, n: int) -> int:
        bits = math.ceil(math.log2(n))
        while True:
            value = 0
            for _ in range(bits // 16 + 1):
                value = value << 16 | int(self._bits.random_raw()) >> 16
            value %= 1 << bits
            if value < n:
                return value


def r_stream(random_state: object) -> RRandom:
    """An R stream from a seed (as ``set.seed``), an existing stream, a NumPy generator, or None for a fresh one."""
    if isinstance(random_state, RRandom):
        return random_state
    if isinstance(random_state, int | np.integer):
        return RRandom(int(random_state))
    return RRandom(int(numpy_stream(random_state).integers(2**31)))


def numpy_stream(random_state: object) -> np.random.Generator:
    """A NumPy generator from anything scikit-learn takes as `random_state`, or from a generator."""
    if isinstance(random_state, np.random.RandomState):
        random_state = random_state.randint(2**31)
    try:
        return np.random.default_rng(random_state)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError(
            f"random_state must be None, a non-negative integer or a NumPy generator, not {random_state!r}."
        ) from None
