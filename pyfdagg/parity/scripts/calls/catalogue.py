"""What becomes of a call of each function of fdapace and arm. Any that is not named here is one that we lack."""

from collections.abc import Callable

from ....bridge.ported import PORTS
from .fpca import FPCA, FPCACall
from .glm import BayesGLMCall, PredictCall, SimCall, StandardErrorsCall
from .glm_recipe import BAYESGLM
from .glm_reports import BICCall, LogLikCall, ModelMatrixCall, TidyCall
from .ports import FITTED_DERIVATIVES, FittedDerivativesCall, PortCall, names_in_r
from .watched import Translation, Watched

JUDGED: dict[str, Callable[[Watched], Translation]] = {
    FPCA: FPCACall,
    **{name: PortCall for port in PORTS.values() for name in names_in_r(port)},
    FITTED_DERIVATIVES: FittedDerivativesCall,
    BAYESGLM: BayesGLMCall,
    "arm::predict.bayesglm": PredictCall,
    "arm::se.coef": StandardErrorsCall,
    "arm::sim": SimCall,
    "arm::logLik.bayesglm": LogLikCall,
    "arm::BIC.bayesglm": BICCall,
    "arm::model.matrix.bayesglm": ModelMatrixCall,
    "arm::tidy.bayesglm": TidyCall,
}

_LISTED = {
    "a plot": {
        "fdapace": "plot.FPCA CreateBWPlot CreateCovPlot CreateDesignPlot CreateDiagnosticsPlot CreateFuncBoxPlot "
        "CreateModeOfVarPlot CreateOutliersPlot CreatePathPlot CreateScreePlot CreateStringingPlot",
        "arm": "binned.resids binnedplot coefplot coefplot.default corrplot discrete.hist discrete.histogram mcplot "
        "multicomp.plot plot.balance residual.plot traceplot triangleplot",
    },
    "printing": {
        "fdapace": "print.FPCA print.FSVD print.WFDA str.FPCA",
        "arm": "display fround pfround print.balance print.GO show",
    },
    "preparing data": {
        "fdapace": "BwNN CheckData CheckOptions MakeBWtoZscore02y MakeFPCAInputs MakeHCtoZscore02y MakeLNtoZscore02y "
        "NormCurvToArea SetOptions",
        "arm": "contr.bayes.ordered contr.bayes.unordered go model.matrixBayes read.columns rescale",
    },
    "simulating data": {"fdapace": "CreateBasis MakeGPFunctionalData MakeSparseGP Sparsify Wiener"},
    "plain arithmetic": {"fdapace": "cumtrapzRcpp trapzRcpp", "arm": "invlogit logit"},
    "reading a result": {
        "arm": "coef.sim sigma.hat.sim logLik.bayesglm BIC.bayesglm model.matrix.bayesglm tidy.bayesglm"
    },
}
# These are listed with what they are, and not judged. One that is also in JUDGED is listed where it cannot be judged:
# it only makes data or reads a result, and every analysis is judged on the data that it was really given.
LISTED = {
    f"{package}::{name}": role
    for role, by_package in _LISTED.items()
    for package, names in by_package.items()
    for name in names.split()
}
# It only hands its argument to a method, which is watched itself.
LISTED["arm::sigma.hat"] = "reading a result"
