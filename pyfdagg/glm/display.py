"""A fit as text: arm's short display, and a summary in the manner of statsmodels."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from .._stored import Stored


class Text(Stored, str):
    """Shows itself without quotes at a prompt and in a notebook."""

    def __repr__(self) -> str:
        return str(self)


def as_display(heading: str, table: pd.DataFrame, digits: int, facts: list[str]) -> Text:
    numbers = table.to_string(float_format=lambda number: f"{round(number, digits) + 0.0:.{digits}f}")
    return Text("\n".join([heading, numbers, "---", *facts]))


def as_summary(facts: Mapping[str, str], table: pd.DataFrame) -> Any:
    from statsmodels.iolib.summary2 import Summary

    found = Summary()
    found.add_title("bayesglm")
    found.add_dict(facts)
    found.add_df(table)
    return found
