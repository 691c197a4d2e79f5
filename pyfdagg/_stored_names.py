"""The names under which classes and their fields are stored, in model files and in pickles. They never change.

A class may move or be renamed: only its `home` here changes. Its fields are matched with the stored names by position,
so they can be renamed freely, but not reordered. A new field goes last, with a default or a migration.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Kind:
    home: str  # "module:class", within the package
    fields: str = ""  # for those of a dataclass or, in another class, for the attributes that it annotates


# The parts of fitted estimators. A model file may hold these.
PARTS = {
    "pace_model": Kind("pace.model:Model", "basis mean n_components rank noise shrink training_times"),
    "mixed_model": Kind(
        "mixed.model:MixedModel", "basis mean doubts functions roots mixing log_noise n_components unit spread"
    ),
    "spread": Kind("mixed.spread:Spread", "lowest highest middle coefficients freedom"),
    "components": Kind("pace.scores:Components", "knots eigenvalues functions"),
    "member": Kind("ensemble.member:Member", "model scoring classifier present n_classes"),
    "aggregator": Kind("ensemble.aggregation:Aggregator", "votes weights coefficients"),
    "one_class": Kind("classifiers.base:OneClass", "singular"),
    "logistic": Kind("classifiers.logistic:Logistic", "coefficients singular"),
    "discriminant": Kind("classifiers.discriminant:Discriminant", "means whiteners constants singular"),
    "naive_bayes": Kind("classifiers.naive_bayes:NaiveBayes", "means deviations log_priors singular"),
    "forest": Kind("classifiers.forest:Forest", "trees n_classes singular"),
    "boosted": Kind("classifiers.boosting:Boosted", "trees start singular"),
    "trees": Kind("classifiers.trees:Trees", "roots depths feature threshold child column value"),
    "basis": Kind("splines.basis:Basis", "knots waves centre scale"),
    "mixture": Kind("likelihood.model:Mixture", "means loadings shifts variances noises log_weights log_priors"),
    "training_summary": Kind("screening.summary:TrainingSummary", "norms level size pace fences times mean_gap"),
    "norms": Kind("screening.summary:Norms", "centre spread size gap"),
    "trend": Kind("screening.summary:Trend", "knots levels"),
    "usual": Kind("screening.summary:Usual", "low median high count"),
    "roster": Kind("screening.roster:Roster", "markers summaries codings"),
    "number_coding": Kind("screening.coding:NumberCoding", "name mean deviation low high usual"),
    "level_coding": Kind("screening.coding:LevelCoding", "name levels shares unseen"),
    "joint_member": Kind(
        "ensemble.joint:JointMember", "parts n_scores columns scales uses classifier present n_classes"
    ),
    "part": Kind("ensemble.joint:Part", "marker model scoring start"),
    "with_levels": Kind("classifiers.levels:WithLevels", "of_numbers numbers weights constants singular"),
    "marker_model": Kind("likelihood.marker:MarkerModel", "basis whole parts allowance_weights"),
    "witness": Kind("likelihood.pool:Witness", "name model present"),
    "pool": Kind("likelihood.pool:Pool", "witnesses weights coefficients"),
}
# What only pickles hold.
VALUES = {
    "foreign_classifier": Kind("classifiers.registry:Foreign", "estimator n_classes singular"),
    "Curves": Kind("curves:Curves"),
    "curve": Kind("curves:Curve", "id times values"),
    "counted_id": Kind("curves:Counted"),
    "Cohort": Kind("cohort:Cohort", "_markers _covariates"),
    "RRandom": Kind("rrandom:RRandom", "_bits"),
    "curve_data": Kind("io.reader:CurveData", "curves labels columns notes file_order decimal_mark"),
    "cohort_data": Kind("io.cohort_reader:CohortData", "cohort labels columns notes decimal_mark"),
    "caution": Kind("io.doubts:Caution"),
    "reconstruction": Kind("pace.transformer:Reconstruction", "grid fitted lower upper"),
    "prediction": Kind("pace.fitted:Prediction", "grid scores curves"),
    "selection": Kind("pace.selection:Selection", "n_components criterion"),
    "derivatives": Kind("pace.derivatives:Derivatives", "grid mean functions scores eigenvalues score_covariances"),
    "mean_curve": Kind("smoothers.estimates:MeanCurve", "grid mean bandwidth"),
    "covariance_surface": Kind("smoothers.estimates:CovarianceSurface", "grid covariance sigma2 bandwidth"),
    "mean_interval": Kind("smoothers.interval:MeanInterval", "grid lower upper"),
    "cross_covariance": Kind("crosscov.curves:CrossCovariance", "s_grid t_grid covariance bandwidth score raw"),
    "scalar_cross_covariance": Kind("crosscov.scalar:ScalarCrossCovariance", "grid covariance bandwidth score raw"),
    "concurrent_fit": Kind("regression.concurrent:ConcurrentFit", "grid intercept coef r2 covariance"),
    "fit_check": Kind("fitcheck.result:FitCheck", "level visits estimators failures notes marker"),
    "audit": Kind(
        "study.audit_result:Audit",
        "classes counts test_share results facts held_out probabilities shuffled flags fit_check visit_times "
        "contributions contributions_by marker_checks",
    ),
    "Comparison": Kind(
        "parity.verdicts:Comparison",
        "name component verdict reason checks source versions python_seconds r_seconds stock_error recording "
        "overlays replaced engine uncompared contradiction",
    ),
    "check": Kind("parity.verdicts:Check", "stage error tolerance verdict note"),
    "overlay": Kind("parity.verdicts:Overlay", "title x python r"),
    "Rules": Kind("parity.rules:Rules", "rtol atol up_to_sign same_order ignore entries allow_unjudged"),
    "glm_results": Kind("glm.results:BayesGLMResults", "_frame _family _prior _control _fit"),
    "draws": Kind("glm.results:Draws", "coef sigma"),
    "text": Kind("glm.display:Text"),
    "model_frame": Kind("glm.frame:ModelFrame", "design x names y weights offset index kept memory offset_argument"),
    "family": Kind("glm.families:Family", "name link theta"),
    "prior": Kind(
        "glm.priors:Prior",
        "prior_mean prior_scale prior_df prior_mean_for_intercept prior_scale_for_intercept "
        "prior_df_for_intercept min_prior_scale scaled",
    ),
    "control": Kind("glm.fit:Control", "maxit epsilon start etastart mustart prior_sd dispersion"),
    "glm_fit": Kind(
        "glm.fit:GLMFit",
        "coefficients root eta y weights deviance dispersion pearson prior converged boundary iterations "
        "pseudo working_response root_weights",
    ),
    "design": Kind("formula.design:Design", "terms codings"),
    "contrast_coding": Kind("formula.design:Coding", "levels matrix suffixes"),
    "terms": Kind("formula.terms:Terms", "variables terms intercept"),
    "call": Kind("formula.syntax:Call", "function arguments keywords"),
    "name": Kind("formula.syntax:Name", "text"),
    "memory": Kind("formula.evaluation:Memory", "columns learned release"),
    "polynomials": Kind("formula.functions.bases:Polynomials", "degree arguments recurrences"),
    "scaling": Kind("formula.functions.bases:Scaling", "centres spreads"),
    "rescaling": Kind("formula.functions.bases:Rescaling", "centre spread levels"),
    "spline": Kind("formula.functions.splines:Spline", "knots degree intercept natural"),
    "levels": Kind("formula.functions.factors:Levels", "values labels ordered excluded stated"),
    "interaction": Kind("formula.functions.factors:Interaction", "parts separator first_slowest kept"),
    "intervals": Kind("formula.functions.factors:Intervals", "breaks labels right closed ordered"),
    "contrasted_levels": Kind("formula.functions.contrasts:ContrastedLevels", "levels contrasts"),
    "summary": Kind("formula.functions.summaries:Summary", "numbers keeps_class"),
    "group_summaries": Kind("formula.functions.groups:GroupSummaries", "numbers"),
    "elapsed": Kind("formula.functions.dates:Elapsed", "unit"),
    "r_value": Kind("rvalues.value:RValue", "kind data attributes tags s4"),
    "r_kind": Kind("rvalues.value:Kind"),
    "RCode": Kind("rvalues.origins:RCode", "type text value"),
    "r_int": Kind("rvalues.origins:_Int"),
    "r_float": Kind("rvalues.origins:_Float"),
    "r_complex": Kind("rvalues.origins:_Complex"),
    "r_text": Kind("rvalues.origins:_Text"),
    "r_bytes": Kind("rvalues.origins:_Bytes"),
    "r_list": Kind("rvalues.origins:_List"),
    "r_dict": Kind("rvalues.origins:_Dict"),
    "r_date": Kind("rvalues.origins:_Date"),
    "twin_glm_results": Kind("bridge.glm:RBayesGLMResults", "_columns _state _data _covariance"),
}
