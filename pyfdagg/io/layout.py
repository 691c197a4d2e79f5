"""From a long or wide table to one record of text per observation."""

from dataclasses import dataclass

import numpy as np

from .._numeric import Array
from ..errors import FileFormatError
from .columns import ALIASES, Table, key


@dataclass(frozen=True)
class Records:
    ids: Array  # (rows,)
    labels: Array | None  # (rows,)
    times: Array  # (rows, k): k is 1 for a long table
    values: Array  # (rows, k)
    columns: dict[str, str]  # the heading that plays each role
    wide: bool


def arrange(table: Table, asked: dict[str, str | None], labelled: bool | None, remembered: dict[str, str]) -> Records:
    """`asked` names must exist. `remembered` names, from a model, are used where they do."""
    found: dict[str, int] = {}
    for role, name in asked.items():
        name = name or remembered.get(role)
        if name and (j := table.named(name)) is not None:
            if j in found.values():
                raise FileFormatError(f"The column {table.headings[j]!r} cannot play two roles.")
            found[role] = j

    def free() -> list[int]:
        return [j for j, heading in enumerate(table.headings) if heading and j not in found.values()]

    def settle(role: str, candidates: list[int]) -> None:
        if role in found:
            return
        if asked[role] or (role != "id" and role in remembered):  # another measurement must not pass for the model's
            raise FileFormatError(f"There is no {role} column {asked[role] or remembered[role]!r}. {table.listing()}")
        if len(candidates) != 1:
            choice = " or ".join(repr(table.headings[j]) for j in candidates[:6])
            doubt = f"The {role} column could be {choice}" if candidates else f"No column is obviously the {role}"
            raise FileFormatError(f"{doubt}; name it with --{role}. {table.listing()}")
        found[role] = candidates[0]

    runs = table.series(free())
    # Headings such as cd4 and cd8 look like a run too. A table is long if it has a time, and subjects with many rows.
    subjects = table.body[:, [found["id"]] if "id" in found else table.obvious("id", free())[:1]].ravel()
    long = len(set(subjects)) < len(subjects) and ("time" in found or bool(table.obvious("time", free())))
    wide = bool(runs) and not (long or "value" in found or {"time", "value"} <= set(map(key, table.headings)))
    unheaded = [j for j, heading in enumerate(table.headings[:1]) if not heading and table.body[:, j].all()]
    ids = table.obvious("id", free()) or (unheaded if wide else [])
    if wide:
        times, values, used, names = _wide(table, runs, asked, remembered)
        found |= {f"column {j}": j for j in used}
    if ids or asked["id"] or not wide:
        settle("id", ids)
    if not wide:
        settle("time", table.obvious("time", free()))
        others = [j for j in free() if table.mostly_numbers(j) and j not in table.obvious("label", free())]
        settle("value", table.obvious("value", free()) or others)
        times, values, names = table.body[:, [found["time"]]], table.body[:, [found["value"]]], {}
    if labelled or asked["label"]:
        settle("label", table.obvious("label", free()) or free())
    elif len(obvious := table.obvious("label", free())) == 1 and labelled is None:
        found["label"] = obvious[0]
    columns = {role: table.headings[found[role]] for role in ALIASES if role in found} | names
    subjects = table.body[:, found["id"]] if "id" in found else np.arange(1, len(times) + 1).astype(str).astype(object)
    return Records(subjects, table.body[:, found["label"]] if "label" in found else None, times, values, columns, wide)


def _wide(
    table: Table, runs: dict[str, dict[str, int]], asked: dict[str, str | None], remembered: dict[str, str]
) -> tuple[Array, Array, list[int], dict[str, str]]:
    """Either the headings are the times, or a run such as time1, time2 pairs with one such as value1, value2."""
    clocks = [name for name in runs if (name == key(asked["time"]) if asked["time"] else name in ALIASES["time"])]
    paired = [
        name for name in runs if len(clocks) == 1 and name != clocks[0] and runs[name].keys() == runs[clocks[0]].keys()
    ]
    candidates = paired or list(runs)
    if (wanted := key(asked["value"] or remembered.get("value", ""))) in candidates:
        candidates = [wanted]
    if len(candidates) > 1:
        choice = " or ".join(map(repr, candidates))
        raise FileFormatError(f"The values could be the columns named {choice}; choose with --value. {table.listing()}")
    run = runs[candidates[0]]
    used = list(run.values())
    if paired:
        clock = [runs[clocks[0]][visit] for visit in run]
        return table.body[:, clock], table.body[:, used], used + clock, {"time": clocks[0], "value": candidates[0]}
    return np.tile(np.array(list(run), dtype=object), (len(table.body), 1)), table.body[:, used], used, {}
