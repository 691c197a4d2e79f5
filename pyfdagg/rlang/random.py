"""R's default random stream: Mersenne Twister, rejection sampling and normals by inversion (R 3.6 and later)."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import scipy

from .._numeric import Array, is_number, kernel, require_count
from .._stored import Stored

_KEY_WORDS, _SKIPPED_WORDS = 624, 51  # R fills the generator from a congruential sequence, less its first values
_MULTIPLIER, _MODULUS = 69069, 2**32
DEFAULT_KINDS = 10403  # the first element of .Random.seed under R's default generator


@dataclass(frozen=True)
class RState:
    """R's `.Random.seed` at some point of a script. Like an integer seed, it starts the same stream each time."""

    words: tuple[int, ...] = field(repr=False)  # the kinds, the position, and then the key


Start = int | RState  # of R's stream


class RRandom(Stored):
    """A stream of the numbers that R draws after ``set.seed(seed)``. Each call goes on where the last one stopped.

    >>> RRandom(1).sample(10, 4) + 1  # set.seed(1); sample(10, 4)
    array([9, 4, 7, 1])
    """

    _bits: np.random.MT19937

    def __init__(self, seed: int) -> None:
        if not (is_number(seed) and abs(seed) < 2**31):
            raise ValueError(f"R's seed must be an integer below 2**31 in size, not {seed!r}.")
        self._bits = _generator(_key_of(int(seed)), _KEY_WORDS)

    def runif(self, size: int) -> Array:
        """Return `size` uniform numbers between 0 and 1, as R's ``runif(size)`` does."""
        return np.maximum(self._bits.random_raw(size) * 2.0**-32, 0.5 / (2**32 - 1))

    def rnorm(self, size: int) -> Array:
        """Return `size` standard normal numbers, as R's ``rnorm(size)`` does."""
        coarse, fine = self.runif(2 * size).reshape(size, 2).T
        return scipy.special.ndtri((np.floor(coarse * 2**27) + fine) / 2**27)

    def sample(self, n: int, size: int | None = None, replace: bool = False) -> Array:
        """Return `size` indices from 0 to `n` - 1, which are R's ``sample(n, size, replace) - 1``.

        By default `size` is `n`. An index can be drawn more than once only with `replace`.
        """
        n = require_count("n", n)
        size = n if size is None else require_count("size", size, 0)
        if replace:
            return self._draws(n, size, shrinking=False)
        if size > n:
            raise ValueError(f"Cannot draw {size} of {n} without replacement.")
        if n > 1e7 and size <= n / 2:  # here R redraws repeats and keeps no urn
            seen: dict[int, None] = {}
            while len(seen) < size:
                seen |= dict.fromkeys(self._draws(n, size - len(seen), shrinking=False).tolist())
            return np.array(list(seen), dtype=np.int64)
        return _from_urn(n, self._draws(n, size, shrinking=True))

    def permutations(self, n: int, count: int) -> Array:
        """Return `count` permutations of 0 to `n` - 1: a row for each successive ``sample(n) - 1`` in R."""
        n, count = require_count("n", n), require_count("count", count, 0)
        return _from_urn(n, self._draws(n, n * count, shrinking=True)).reshape(count, n)

    def bootstrap(self, n: int, n_resamples: int) -> Array:
        """Return `n_resamples` rows of `n` indices: one for each successive ``sample(n, replace = TRUE) - 1``."""
        return self.sample(n, n * n_resamples, replace=True).reshape(n_resamples, n)

    def _draws(self, n: int, size: int, shrinking: bool) -> Array:
        """Each below `n` or, if `shrinking`, below n, n - 1, ..., 1 and then n again."""
        drawn, done, words = np.empty(size, dtype=np.int64), 0, np.empty(0, dtype=np.int64)
        while done < size:
            # Every draw takes a word or more, so none is fetched that R would not have used.
            fresh = self._bits.random_raw(max(size - done - len(words), 1))
            words = np.concatenate([words, fresh.view(np.int64)])
            done, used = _accept(words, n, shrinking, drawn, done)
            words = words[used:]
        return drawn


def _key_of(seed: int) -> list[int]:
    word, words = seed, []
    for _ in range(_SKIPPED_WORDS + _KEY_WORDS):
        word = (_MULTIPLIER * word + 1) % _MODULUS
        words.append(word)
    return words[_SKIPPED_WORDS:]


def _generator(key: list[int], position: int) -> np.random.MT19937:
    bits = np.random.MT19937()
    bits.state = {"bit_generator": "MT19937", "state": {"key": np.array(key, np.uint32), "pos": position}}
    return bits


def start_of(random_seed: Array) -> Start | None:
    """From R's `.Random.seed`: the seed that `set.seed` was just given, or else the state. None for another generator.

    One word in four billion is R's NA, and arrives as NaN.
    """
    if len(random_seed) != 2 + _KEY_WORDS or random_seed[0] != DEFAULT_KINDS:
        return None
    words = tuple(map(int, np.nan_to_num(random_seed, nan=-_MODULUS // 2)))
    seed, inverse = words[2], pow(_MULTIPLIER, -1, _MODULUS)
    for _ in range(_SKIPPED_WORDS + 1):
        seed = (seed - 1) * inverse % _MODULUS
    seed -= _MODULUS if seed >= _MODULUS // 2 else 0
    is_fresh = words[1] == _KEY_WORDS and _key_of(seed) == [word % _MODULUS for word in words[2:]]
    return seed if is_fresh else RState(words)


def as_start(seed: Any) -> Start:
    """A stored case holds its seed as a double."""
    return seed if isinstance(seed, RState) else int(seed)


@kernel
def _accept(words: Array, n: int, shrinking: bool, drawn: Array, done: int) -> tuple[int, int]:
    """Rejection sampling on the upper 16 bits of each word. Returns the draws now done, and the words used."""
    used, bits, limit = 0, 0, n - done % n * shrinking
    while done < len(drawn):
        while bits and 1 << (bits - 1) >= limit:
            bits -= 1
        while 1 << bits < limit:
            bits += 1
        needed, value = bits // 16 + 1, 0
        if used + needed > len(words):
            break
        for k in range(used, used + needed):
            value = value << 16 | words[k] >> 16
        used, drawn[done] = used + needed, value & ((1 << bits) - 1)
        if drawn[done] < limit:
            done, limit = done + 1, limit - shrinking if limit > 1 else n
    return done, used


@kernel
def _from_urn(n: int, places: Array) -> Array:
    """The last ball fills each gap. After `n` draws the urn is full again."""
    drawn, urn, left = np.empty(len(places), np.int64), np.empty(n, np.int64), 0
    for i in range(len(places)):
        if left == 0:
            urn, left = np.arange(n), n
        left -= 1
        drawn[i], urn[places[i]] = urn[places[i]], urn[left]
    return drawn


def r_stream(random_state: object) -> RRandom:
    """An R stream from a seed (as ``set.seed``), a state, a stream, a NumPy generator, or None for a fresh one."""
    if isinstance(random_state, RRandom):
        return random_state
    if isinstance(random_state, int | np.integer):
        return RRandom(int(random_state))
    if isinstance(random_state, RState):
        stream, (_, position, *key) = RRandom(0), random_state.words
        stream._bits = _generator([word % _MODULUS for word in key], position)
        return stream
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
