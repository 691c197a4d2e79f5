"""R's random stream."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

from ..._numeric import Array
from ...bridge.messages import Request
from ...rlang.random import RRandom
from ..component import Component
from ..judge import check
from ..trial import Trial
from ..verdicts import Comparison, Findings

_STAGES = {"permutation": "exact", "bootstrap": "exact", "uniform": "grid", "normal": "grid"}


@dataclass(frozen=True)
class StreamAnswer:
    permutation: Array
    bootstrap: Array
    uniform: Array
    normal: Array


@dataclass(frozen=True)
class RandomStreamComponent(Component):
    kind: ClassVar[str] = "random"
    title: ClassVar[str] = "Random stream"
    position: ClassVar[int] = 70

    seed: int
    n: int
    size: int

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        yield "set.seed, sample, runif, rnorm", cls(42, 700, 50)

    def request(self) -> Request:
        return Request.of("run_random", (), int(self.seed), n=self.n, size=self.size)

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request())
        ours = trial.native(self._run)
        if ours is None or answer.error:
            return trial.refused(answer.error)
        r = answer.value
        return trial.result.conclude(Findings([check(s, getattr(ours, s), r[s], kind) for s, kind in _STAGES.items()]))

    def _run(self) -> StreamAnswer:
        stream, n, size = RRandom(int(self.seed)), int(self.n), int(self.size)
        return StreamAnswer(
            stream.sample(n), stream.sample(n, size, replace=True), stream.runif(size), stream.rnorm(size)
        )
