"""The ports of fdapace's functions beyond FPCA, each declared once. docs/architecture.md says how to add one."""

from . import clusters, cross_covariances, fit_methods, regressions, simulations, smoothers
from .declaration import Port

# In the order of the reports and of the manual.
_SUBJECTS = (fit_methods, smoothers, cross_covariances, regressions, clusters, simulations)
PORTS: dict[str, Port] = {port.name: port for subject in _SUBJECTS for port in subject.PORTS}
