"""The command that clusters curves."""

import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import require_choice
from .arguments import File, Out, Reading, Seed, reads_a_table
from .fpca import fit_and_tell
from .methods import components_from, pace_from, r_options
from .outputs import emit, model_note, require_page, require_tables, require_writable, write_page
from .terminal import say, stage

if TYPE_CHECKING:
    import pandas as pd

    from .._numeric import Array

_COMPONENTS = ("pace", "mixed")
_TRIED = range(2, 6)  # numbers of clusters


@reads_a_table
def cluster(
    file: File,
    reading: Reading,
    clusters: Annotated[
        int | None,
        typer.Option("--clusters", "-k", min=1, help="How many to find; by default the best supported of 1 to 5."),
    ] = None,
    method: Annotated[
        str, typer.Option(metavar="mixture|kcfc", help="A Gaussian mixture of the scores, or kCFC for dense curves.")
    ] = "mixture",
    components: Annotated[
        str, typer.Option(metavar="pace|mixed", help="How the scores are found: as in fdapace, or by MixedFPCA.")
    ] = "pace",
    out: Out = None,
    page: Annotated[
        Path | None, typer.Option(metavar="HTML", help="The page of plots; by default FILE's name with -clusters.html.")
    ] = None,
    model: Annotated[
        Path | None, typer.Option("--model", metavar="MODEL", help="Save the fit, to place new subjects with predict.")
    ] = None,
    option: Annotated[
        list[str] | None,
        typer.Option("--option", metavar="NAME=VALUE", help="An option of the components, as in userBwCov=2."),
    ] = None,
    check: Annotated[bool, typer.Option("--check/--no-check", help="Test whether the clusters are real.")] = True,
    seed: Seed = 0,
) -> None:
    """Cluster curves: a table of each subject's cluster, a page of plots, and the evidence that they are real."""
    from ..assess.sample_size import require_subjects
    from ..fda.clusters.check import check_clusters
    from ..fda.clusters.estimator import FPCClusterer, paces_of
    from ..io.models.archive import save
    from ..report.clusters import clusters_page
    from ..report.fpca import axis_words

    page = page or (Path() if out is None else out.parent) / f"{file.stem}-clusters.html"
    require_writable((out, page, model), [file])
    require_tables(out)
    require_page(page)
    if clusters is None and not check:
        raise ValueError("The check chooses the number of clusters. With --no-check, give --clusters.")
    if reading.names_a_cohort or len(reading.value or ()) > 1:
        raise ValueError("cluster takes the curves of one marker, and no covariates. Choose one --value.")
    if method in _COMPONENTS:
        raise ValueError(f"In cluster, --method is the way of clustering. Give --components {method}.")
    if reading.label is not None:
        raise ValueError("cluster uses no labels, so it takes no --label. Join its table to them by id.")
    fitted = FPCClusterer(clusters or 1, method=method, pace=_components(components, option), random_state=seed)
    paces_of(fitted)
    data = reading.read(file, labelled=False)
    curves: Any = data.subjects
    require_subjects(curves)
    cautions, evidence = [*data.cautions, *fit_and_tell(fitted, curves)], None
    if check and clusters != 1:
        with stage("Checking the clusters"), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the fit has given them
            evidence = check_clusters(fitted, curves, clusters or _TRIED, random_state=seed)
        fitted = fitted if clusters else evidence.models[evidence.choice]
    shares = fitted.probabilities() if hasattr(fitted, "weights_") else None
    emit(clusters_table(curves.ids, fitted.labels_, shares), out)
    if model:
        fitted.columns_ = data.layout
        save(fitted, model)
        say(f"Saved the fit to {model}.{model_note(model)}")
    with stage("Drawing the page"):
        write_page(clusters_page(file.name, fitted, curves, evidence, cautions, axis_words(data.layout, None)), page)
    if evidence is not None:
        say(str(evidence))
    if clusters is None and fitted.n_clusters == 1:
        say("All subjects are in one cluster. To divide them all the same, give --clusters.")
    say(f"Plots: {page}")


def _components(method: str, options: list[str] | None) -> Any:
    """The options change FClust's defaults."""
    from ..fda.clusters.estimator import usual_pace

    require_choice("--components", method, _COMPONENTS)
    if method == "pace":
        return pace_from(options, over=usual_pace())
    states_a_count = r_options(options).keys() & {"fve", "n_components"}
    return components_from(method, options if states_a_count else [*(options or ()), f"fve={usual_pace().fve}"])


def clusters_table(ids: "Array", labels: "Array", shares: "Array | None") -> "pd.DataFrame":
    """The clusters count from 1, as in R. A mixture has `shares`, the probability of each."""
    import pandas as pd

    each = {} if shares is None else {f"prob_{k}": column for k, column in enumerate(shares.T, 1)}
    return pd.DataFrame({"id": ids, "cluster": labels + 1, **each})
