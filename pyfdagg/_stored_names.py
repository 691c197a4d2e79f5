"""The names under which classes and their fields are stored, in model files and in pickles. They never change.

A class may move or be renamed: only its `home` here changes. Its fields are matched with the stored names by position,
so they can be renamed freely, but not reordered. A new field goes last, with a default or a migration.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Kind:
    home: str  # "module:class", within the package
    fields: str = ""  # for those of a dataclass or, in another class, for the attributes that it annotates
    state: str = ""  # of an estimator


ESTIMATORS = {
    "PACE": Kind("fda.pace.estimator:PACE", state="pace_state"),
    "MixedFPCA": Kind("fda.mixed.estimator:MixedFPCA", state="mixed_state"),
    "CohortFPCA": Kind("fda.markers.transformer:CohortFPCA", state="markers_state"),
    "FPCClassifier": Kind("classify.ensemble.estimators:FPCClassifier", state="single_state"),
    "BaggedFPCClassifier": Kind("classify.ensemble.estimators:BaggedFPCClassifier", state="bagged_state"),
    "BayesGLMClassifier": Kind("glm.estimator:BayesGLMClassifier", state="bayesglm_state"),
    "LikelihoodClassifier": Kind("classify.likelihood.estimator:LikelihoodClassifier", state="likelihood_state"),
    "FPCRegressor": Kind("fda.regression.estimators:FPCRegressor", state="regression_state"),
    "FPCCurveRegressor": Kind("fda.regression.estimators:FPCCurveRegressor", state="regression_state"),
    "FPCClusterer": Kind("fda.clusters.estimator:FPCClusterer", state="cluster_state"),
}
# Their twins, whose work R does. Only pickles hold these.
TWINS = {
    "PACE in R": Kind("bridge.pace:PACE"),
    "exact PACE in R": Kind("bridge.pace:ExactPACE"),
    "FPCClassifier in R": Kind("bridge.classifiers:FPCClassifier"),
    "BaggedFPCClassifier in R": Kind("bridge.classifiers:BaggedFPCClassifier"),
    "FPCClusterer in R": Kind("bridge.clusterer:FPCClusterer"),
    "FPCRegressor in R": Kind("bridge.regressors:FPCRegressor"),
    "FPCCurveRegressor in R": Kind("bridge.regressors:FPCCurveRegressor"),
}

# The fields that states inherit.
_ANY = "n_features_in feature_names_in"
_COMPONENTS = (
    f"{_ANY} intake grid mean covariance fitted_covariance eigenvalues eigenfunctions cumulative_fve n_components "
    "sigma2 sigma2_floored scores score_covariances model"
)
_SUBJECTS = f"{_ANY} intake time_range missing_counts"
_CLASSIFIER = f"{_SUBJECTS} classes inclusion risk"
_ON_SCORES = f"{_CLASSIFIER} policies classifier_params"
STATES = {
    "pace_state": Kind(
        "fda.pace.state:PACEState", f"{_COMPONENTS} regressed_eigenvalues data_type rho bw_mean bw_cov checksum"
    ),
    "mixed_state": Kind("fda.mixed.state:MixedState", f"{_COMPONENTS} n_basis noise_variance log_likelihood"),
    "markers_state": Kind("fda.markers.state:MarkersState", f"{_SUBJECTS} pace"),
    "regression_state": Kind(
        "fda.regression.state:RegressionState",
        f"{_SUBJECTS} pace coefficients grid coef intercept fitted r2 p_value response response_grid",
    ),
    "cluster_state": Kind(
        "fda.clusters.state:ClusterState",
        f"{_ANY} intake pace labels cluster_curves n_iter weights means covariances log_likelihood initial_labels "
        "cluster_pace",
    ),
    "single_state": Kind("classify.ensemble.state:SingleState", f"{_ON_SCORES} member pace"),
    "bagged_state": Kind(
        "classify.ensemble.state:BaggedState",
        f"{_ON_SCORES} members aggregator resamples n_components oob_errors oob_probabilities oob_error "
        "calibration_coef resample_counts",
    ),
    "likelihood_state": Kind(
        "classify.likelihood.state:LikelihoodState",
        f"{_CLASSIFIER} own lda lda_weight allowance_weights marker_weights",
    ),
    "bayesglm_state": Kind("glm.estimator:BayesGLMState", f"{_ANY} classes coef intercept n_iter converged"),
}
# The parts of those states. A model file may hold these.
PARTS = {
    "file_layout": Kind(
        "io.layouts.file_layout:FileLayout",
        "id time value label wide dates clock visit_unit durations since_first_visit log missing min_time max_time "
        "markers marker covariates categorical logged marker_durations where others followup",
    ),
    "curve_intake": Kind("data.screening.intake:CurveIntake", "summary"),
    "cohort_intake": Kind("data.screening.intake:CohortIntake", "roster"),
    "risk": Kind("data.follow_up:Risk", "landmark horizon event class_weights account"),
    "one_marker": Kind("classify.likelihood.state:OneMarker", "model"),
    "pace_model": Kind("fda.pace.model:Model", "basis mean n_components rank noise shrink training_times"),
    "mixed_model": Kind(
        "fda.mixed.model:MixedModel", "basis mean doubts functions roots mixing log_noise n_components unit spread"
    ),
    "spread": Kind("fda.mixed.spread:Spread", "lowest highest middle coefficients freedom"),
    "components": Kind("numerics.scores:Components", "knots eigenvalues functions"),
    "member": Kind("classify.ensemble.member:Member", "model scoring classifier present n_classes"),
    "aggregator": Kind("classify.ensemble.aggregation:Aggregator", "votes weights coefficients"),
    "one_class": Kind("classify.learners.base:OneClass", "singular"),
    "logistic": Kind("classify.learners.logistic:Logistic", "coefficients singular"),
    "discriminant": Kind("classify.learners.discriminant:Discriminant", "means whiteners constants singular"),
    "naive_bayes": Kind("classify.learners.naive_bayes:NaiveBayes", "means deviations log_priors singular"),
    "forest": Kind("classify.learners.forest:Forest", "trees n_classes singular"),
    "boosted": Kind("classify.learners.boosting:Boosted", "trees start singular"),
    "trees": Kind("classify.learners.trees:Trees", "roots depths feature threshold child column value"),
    "basis": Kind("numerics.spline_basis:Basis", "knots waves centre scale"),
    "mixture": Kind(
        "classify.likelihood.model:Mixture", "means loadings shifts variances noises log_weights log_priors"
    ),
    "training_summary": Kind("data.screening.summary:TrainingSummary", "norms level size pace fences times mean_gap"),
    "norms": Kind("data.screening.summary:Norms", "centre spread size gap"),
    "trend": Kind("data.screening.summary:Trend", "knots levels"),
    "usual": Kind("data.screening.summary:Usual", "low median high count"),
    "roster": Kind("data.screening.roster:Roster", "markers summaries codings"),
    "number_coding": Kind("data.screening.coding:NumberCoding", "name mean deviation low high usual"),
    "level_coding": Kind("data.screening.coding:LevelCoding", "name levels shares unseen"),
    "joint_member": Kind(
        "classify.ensemble.joint:JointMember", "parts n_scores columns scales uses classifier present n_classes"
    ),
    "part": Kind("classify.ensemble.joint:Part", "marker model scoring start"),
    "with_levels": Kind("classify.learners.levels:WithLevels", "of_numbers numbers weights constants singular"),
    "marker_model": Kind("classify.likelihood.marker:MarkerModel", "basis whole parts allowance_weights"),
    "witness": Kind("classify.likelihood.pool:Witness", "name model present"),
    "pool": Kind("classify.likelihood.pool:Pool", "witnesses weights coefficients"),
}
# What only pickles hold.
VALUES = {
    "foreign_classifier": Kind("classify.learners.registry:Foreign", "estimator n_classes singular"),
    "Curves": Kind("data.curves:Curves"),
    "curve": Kind("data.curves:Curve", "id times values"),
    "curve_lists": Kind("data.curve_lists:CurveLists", "ids counts times values"),
    "dense_sample": Kind("fda.simulation.processes:DenseSample", "grid noiseless functions scores noisy"),
    "sparse_sample": Kind("fda.simulation.processes:SparseSample", "curves noiseless scores whole_curves"),
    "counted_id": Kind("data.curves:Counted"),
    "Cohort": Kind("data.cohort:Cohort", "_markers _covariates"),
    "RRandom": Kind("rlang.random:RRandom", "_bits"),
    "curve_data": Kind(
        "io.layouts.reader:CurveData", "curves labels columns notes file_order decimal_mark per_subject"
    ),
    "cohort_data": Kind("io.layouts.reader:CohortData", "cohort labels columns notes decimal_mark per_subject"),
    "caution": Kind("io.table.notes:Caution"),
    "reconstruction": Kind("fda.components.transformer:Reconstruction", "grid fitted lower upper"),
    "prediction": Kind("fda.pace.fit_methods:Prediction", "grid scores curves"),
    "selection": Kind("fda.components.component_count:Selection", "n_components criterion"),
    "derivatives": Kind(
        "fda.components.derivatives:Derivatives", "grid mean functions scores eigenvalues score_covariances"
    ),
    "mean_curve": Kind("fda.smoothers.estimates:MeanCurve", "grid mean bandwidth"),
    "covariance_surface": Kind("fda.smoothers.estimates:CovarianceSurface", "grid covariance sigma2 bandwidth"),
    "mean_interval": Kind("fda.smoothers.interval:MeanInterval", "grid lower upper"),
    "cross_covariance": Kind("fda.crosscov.curves:CrossCovariance", "s_grid t_grid covariance bandwidth score raw"),
    "scalar_cross_covariance": Kind("fda.crosscov.scalar:ScalarCrossCovariance", "grid covariance bandwidth score raw"),
    "concurrent_fit": Kind("fda.regression.concurrent:ConcurrentFit", "grid intercept coef r2 covariance"),
    "cluster_check": Kind("fda.clusters.check:ClusterCheck", "table models failures"),
    "fit_check": Kind("fda.fitcheck.result:FitCheck", "level visits estimators failures notes marker"),
    "audit": Kind(
        "assess.audit.run:Audit",
        "classes counts test_share results facts held_out probabilities shuffled flags fit_check visit_times "
        "contributions contributions_by marker_checks tested baseline_results baseline_predictions control_figures "
        "plain_split duplicates event design notes without_probabilities",
    ),
    "held_out": Kind("assess.held_out:HeldOut", "splits subjects units truth weights overlap is_crossed"),
    "interval": Kind("assess.intervals:Interval", "estimate low high"),
    "validation": Kind("assess.validation.result:Validation", "table sizes curve decisions notes"),
    "Comparison": Kind(
        "parity.verdicts:Comparison",
        "name component verdict reason checks source versions python_seconds r_seconds stock_error recording "
        "overlays replaced engine uncompared contradiction omitted doubts cautions reference beside inputs code",
    ),
    "check": Kind("parity.verdicts:Check", "stage error tolerance verdict note count"),
    "beside": Kind("parity.verdicts:Beside", "name size python r error"),
    "overlay": Kind("parity.verdicts:Overlay", "title x python r"),
    "Rules": Kind(
        "parity.rules:Rules",
        "rtol atol up_to_sign same_order ignore entries allow_unjudged refusal rename key up_to_relabelling",
    ),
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
    "design": Kind("rlang.formula.design:Design", "terms codings"),
    "contrast_coding": Kind("rlang.formula.design:Coding", "levels matrix suffixes"),
    "terms": Kind("rlang.formula.terms:Terms", "variables terms intercept"),
    "call": Kind("rlang.formula.syntax:Call", "function arguments keywords"),
    "name": Kind("rlang.formula.syntax:Name", "text"),
    "memory": Kind("rlang.formula.evaluation:Memory", "columns learned release"),
    "polynomials": Kind("rlang.formula.functions.bases:Polynomials", "degree arguments recurrences"),
    "scaling": Kind("rlang.formula.functions.bases:Scaling", "centres spreads"),
    "rescaling": Kind("rlang.formula.functions.bases:Rescaling", "centre spread levels"),
    "spline": Kind("rlang.formula.functions.splines:Spline", "knots degree intercept natural"),
    "levels": Kind("rlang.formula.functions.factors:Levels", "values labels ordered excluded stated"),
    "interaction": Kind("rlang.formula.functions.factors:Interaction", "parts separator first_slowest kept"),
    "intervals": Kind("rlang.formula.functions.factors:Intervals", "breaks labels right closed ordered"),
    "contrasted_levels": Kind("rlang.formula.functions.contrasts:ContrastedLevels", "levels contrasts"),
    "summary": Kind("rlang.formula.functions.summaries:Summary", "numbers keeps_class"),
    "group_summaries": Kind("rlang.formula.functions.groups:GroupSummaries", "numbers"),
    "elapsed": Kind("rlang.formula.functions.dates:Elapsed", "unit"),
    "r_value": Kind("rlang.values.value:RValue", "kind data attributes tags s4"),
    "r_kind": Kind("rlang.values.value:Kind"),
    "RCode": Kind("rlang.values.origins:RCode", "type text value"),
    "r_int": Kind("rlang.values.origins:_Int"),
    "r_float": Kind("rlang.values.origins:_Float"),
    "r_complex": Kind("rlang.values.origins:_Complex"),
    "r_text": Kind("rlang.values.origins:_Text"),
    "r_bytes": Kind("rlang.values.origins:_Bytes"),
    "r_list": Kind("rlang.values.origins:_List"),
    "r_dict": Kind("rlang.values.origins:_Dict"),
    "r_date": Kind("rlang.values.origins:_Date"),
    "twin_state": Kind("bridge.twin_state:TwinState", f"{_ANY} intake in_r checksum exact is_joint packages seed"),
    "twin_glm_results": Kind("bridge.glm:RBayesGLMResults", "_columns _state _data _covariance"),
}
