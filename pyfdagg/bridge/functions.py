"""The ported functions of fdapace, behind the interfaces of their native twins."""

import functools
from collections.abc import Callable
from typing import Any

from .ported import PORTS
from .ported.declaration import Port


def _twin(port: Port) -> Callable[..., Any]:
    @functools.wraps(port.native)
    def in_r(*args: Any, **kwargs: Any) -> Any:
        return port.in_r(*port.for_r(port.given(port.native, args, kwargs)))

    in_r.__module__ = __package__
    manual = (port.native.__doc__ or "").partition("Examples\n")[0]  # the examples call the native function
    in_r.__doc__ = f"`pyfdagg.{port.name}`, computed by fdapace.\n\n    {manual}"
    return in_r


FUNCTIONS = {name: _twin(port) for name, port in PORTS.items() if type(port) is Port}
