"""The manual's table of the ports. To rewrite it:  python -m pyfdagg.bridge.ported.manual docs/r-names.md"""

import re
import sys
from collections.abc import Mapping
from pathlib import Path

from ..._files import write_text
from . import PORTS
from .declaration import EstimatorPort, MethodPort, Port

_HEADER = "| fdapace | Python | arguments | results | remarks |\n| --- | --- | --- | --- | --- |\n"
_TABLE = re.compile(r"^\| fdapace \| Python \| arguments \| results.*?\n\n", re.DOTALL | re.MULTILINE)


def with_the_table(page: str) -> str:
    rows = "".join(f"| {' | '.join(_cells(port))} |\n" for port in PORTS.values())
    return _TABLE.sub(lambda _: f"{_HEADER}{rows}\n", page, count=1)


def _cells(port: Port) -> list[str]:
    owner, ending = "PACE." if isinstance(port, MethodPort) else "", "_" if isinstance(port, EstimatorPort) else ""
    arguments = {name: in_r for name, in_r in port.arguments.items() if name != "self"}
    results = {name + ending: in_r for name, in_r in port.results.items()}
    others = [f"`{name}` is not taken: {advice}." for name, advice in port.not_taken.items()]
    return [
        ", ".join(f"`{name}`" for name in port.r_functions),
        f"`{owner}{port.native.__name__}`",
        _names(arguments),
        _names(results) or "one array",
        " ".join([port.remarks, *others]).strip(),
    ]


def _names(in_r: Mapping[str, str]) -> str:
    return "; ".join(f"`{name}`" if own == name else f"`{own}` is `{name}`" for name, own in in_r.items() if own)


if __name__ == "__main__":
    write_text(sys.argv[1], with_the_table(Path(sys.argv[1]).read_text(encoding="utf-8")))
