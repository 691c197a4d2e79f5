"""The ports of fdapace's functions beyond FPCA, each declared once. docs/architecture.md says how to add one."""

from . import cross_covariances, fit_methods, regressions, smoothers
from .declaration import Port

_SUBJECTS = (fit_methods, smoothers, cross_covariances, regressions)  # in the order of the reports and of the manual
PORTS: dict[str, Port] = {port.name: port for subject in _SUBJECTS for port in subject.PORTS}
