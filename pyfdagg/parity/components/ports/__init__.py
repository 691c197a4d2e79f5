"""A component for each declaration in `bridge.ported`. Its kind is the port's name."""

from ....bridge.ported import PORTS
from ....bridge.ported.declaration import ClustererPort, MethodPort, Port, RegressorPort
from .calls import OfFunction, OfMethod, OfRegressor
from .clusters import OfClusterer
from .unit import PortComponent

_FIRST_POSITION = 100  # in reports, after the other components
_BASES = {Port: OfFunction, MethodPort: OfMethod, RegressorPort: OfRegressor, ClustererPort: OfClusterer}


def _component(position: int, port: Port) -> type[PortComponent]:
    facts = {"port": port, "kind": port.name, "title": port.title or port.r_functions[0], "position": position}
    return type(port.name, (_BASES[type(port)],), facts | {"__module__": __name__})


UNITS = {port.name: _component(position, port) for position, port in enumerate(PORTS.values(), _FIRST_POSITION)}
globals().update(UNITS)  # pickle finds a class by its name in its module
