"""The table of coefficients in the form of R's broom."""

import numpy as np
import pandas as pd
from scipy import special

from .._numeric import is_number, require_flag


def p_values(statistics: pd.Series, freedom: float | None) -> pd.Series:
    """Two-sided: from Student's t with that `freedom`, or with None from the normal."""
    size = -statistics.abs()
    return 2 * (special.ndtr(size) if freedom is None else special.stdtr(freedom, size))


def tidy_table(
    params: pd.Series, errors: pd.Series, p: pd.Series, conf_int: bool, conf_level: float, exponentiate: bool
) -> pd.DataFrame:
    require_flag("conf_int", conf_int)
    require_flag("exponentiate", exponentiate)
    if not (is_number(conf_level) and 0 < conf_level < 1):
        raise ValueError(f"conf_level must lie between 0 and 1, not {conf_level!r}.")
    table = pd.DataFrame({"estimate": params, "std.error": errors, "statistic": params / errors, "p.value": p})
    if conf_int:
        margin = special.ndtri((1 + conf_level) / 2) * errors
        table["conf.low"], table["conf.high"] = params - margin, params + margin
    if exponentiate:
        on_the_scale = table.columns.intersection(["estimate", "conf.low", "conf.high"])
        table[on_the_scale] = np.exp(table[on_the_scale])
    return table.rename_axis("term").reset_index()
