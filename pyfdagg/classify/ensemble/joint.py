"""Components of several markers, joined with the covariates, and one classifier of those that were chosen."""

import dataclasses
from collections.abc import Container, Sequence
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...errors import SizeLimitError
from ...fda.markers.decompose import Settings, decompose
from ...fda.markers.panel import Marker, Panel
from ...fda.mixed.fit import MixedFit
from ...fda.mixed.model import MixedModel
from ...fda.pace.fit import Fit
from ...fda.pace.model import Model
from ..block_selection import Block, choose, varying
from ..learners.base import Fitted, Training
from ..learners.registry import Learner
from .member import Draw, check_trees, for_all_classes


@dataclass(frozen=True)
class Part(Stored):
    """One marker's components, and where their scores start among all columns."""

    marker: int
    model: Model | MixedModel
    scoring: str
    start: int


def _matrix(panel: Panel, parts: Sequence[Part], n_scores: int) -> Array:
    """(n, P) the scores, which are 0 for a marker that has no part, and then the covariates."""
    scores = np.zeros((len(panel), n_scores))
    for part in parts:
        found = panel.markers[part.marker].scores(part.model, part.scoring)
        scores[:, part.start : part.start + found.shape[1]] = found
    return np.hstack([scores, *(covariate.columns for covariate in panel.covariates)])


@dataclass(frozen=True)
class JointMember(Stored):
    parts: list[Part]  # of the markers that it uses
    n_scores: int  # of all markers
    columns: Array  # those chosen
    scales: Array  # by which they are divided
    uses: list[str]  # the markers and covariates that they belong to
    classifier: Fitted
    present: Array  # the classes that it was trained on
    n_classes: int

    def check(self) -> None:
        if self.columns.ndim != 1 or self.columns.shape != self.scales.shape:
            raise ValueError("The member's columns are inconsistent.")
        check_trees(self.classifier, len(self.columns))

    def probabilities(self, panel: Panel) -> Array:
        return self.from_scores(_matrix(panel, self.parts, self.n_scores))

    def from_scores(self, scores: Array) -> Array:
        """(n, C) from all columns."""
        found = self.classifier.probabilities(np.ascontiguousarray(scores[:, self.columns]) / self.scales)
        return for_all_classes(found, self.present, self.n_classes)


@dataclass(frozen=True)
class JointFeatures:
    """Every marker's components, fitted to drawn rows, ready for any number of classifiers."""

    fits: list[Fit | MixedFit | ValueError]  # for each marker: its fit, or why there is none
    parts: list[Part]
    x: Array  # (d, P) of the distinct subjects drawn
    blocks: list[Block]
    draw: Draw
    select: bool

    @classmethod
    def of(
        cls, panel: Panel, draw: Draw, options: Sequence[Settings], select: bool, covariances: bool = False
    ) -> "JointFeatures":
        fits = [_attempt(marker, draw, own, covariances) for marker, own in zip(panel.markers, options)]
        if all(isinstance(fit, ValueError) for fit in fits):
            raise ValueError(str(fits[0]))
        parts, blocks, pieces, start = [], [], [], 0
        for place, (marker, fit) in enumerate(zip(panel.markers, fits)):
            if not isinstance(fit, ValueError):
                scores = np.zeros((draw.drawn.sum(), fit.model.n_components))
                scores[marker.has[draw.drawn]] = fit.scores.values
                parts.append(Part(place, fit.model, fit.scoring, start))
                blocks.append(Block(marker.name, start + np.flatnonzero(varying(scores)), is_marker=True))
                pieces.append(scores)
                start += scores.shape[1]
        for covariate in panel.covariates:
            pieces.append(own := covariate.columns[draw.drawn])
            blocks.append(Block(covariate.name, start + np.flatnonzero(varying(own)), False, covariate.is_levels))
            start += own.shape[1]
        if not (blocks := [block for block in blocks if len(block.columns)]):
            raise ValueError("The subjects do not differ in any score or covariate.")
        return cls(fits, parts, np.hstack(pieces), blocks, draw, select)

    def among(self, names: Container[str]) -> "JointFeatures":
        """The same fits, with only these markers and covariates to choose from."""
        return dataclasses.replace(self, blocks=[block for block in self.blocks if block.name in names])

    def score(self, panel: Panel) -> Array:
        return _matrix(panel, self.parts, self._n_scores)

    def training_for(self, learner: Learner) -> Training:
        return self._training(*self._chosen(learner))

    def member(self, learner: Learner, seed: int) -> JointMember:
        columns, scales = self._chosen(learner)
        used = [block for block in self.blocks if np.isin(block.columns[0], columns)]
        levels = [np.searchsorted(columns, block.columns) for block in used if block.is_levels]
        classifier = learner.fit(self._training(columns, scales), seed, levels)
        parts = [p for p in self.parts if ((columns >= p.start) & (columns < p.start + p.model.n_components)).any()]
        names, draw = [block.name for block in used], self.draw
        return JointMember(parts, self._n_scores, columns, scales, names, classifier, draw.present, draw.n_classes)

    @property
    def _n_scores(self) -> int:
        return sum(part.model.n_components for part in self.parts)

    def _chosen(self, learner: Learner) -> tuple[Array, Array]:
        """The columns, and their standard deviations; a level's column stays 0 or 1."""
        if self.select:
            columns = choose(self.x, self.draw.codes, self.blocks, spreads=not learner.is_linear)
        else:
            columns = np.concatenate([block.columns for block in self.blocks])
        scales = self.x.std(axis=0)
        for block in self.blocks:
            if block.is_levels:
                scales[block.columns] = 1.0
        return columns, scales[columns]

    def _training(self, columns: Array, scales: Array) -> Training:
        return self.draw.training(np.ascontiguousarray(self.x[:, columns]) / scales)


def _attempt(marker: Marker, draw: Draw, options: Settings, covariances: bool) -> Fit | MixedFit | ValueError:
    counts = draw.counts[marker.has]
    if not counts.any():
        return ValueError(f"{marker.name}: No subject that has it was drawn.")
    try:
        return decompose(marker.sample.reweighted(counts), options, covariances, unit_free=True)
    except SizeLimitError:
        raise
    except ValueError as error:
        return ValueError(f"{marker.name}: {error}")
