# arm::bayesglm. The formula has been parsed and printed again by pyfdagg, which admits only plain functions.

# With drop.baseline = FALSE, arm looks for these on the search path.
assign("contr.bayes.unordered", function(...) arm::contr.bayes.unordered(...), globalenv())
assign("contr.bayes.ordered", function(...) arm::contr.bayes.ordered(...), globalenv())

predict_bayesglm <- function(fit, new, type) {
  found <- if (is.null(new)) {
    stats::predict(fit, type = type)
  } else {
    stats::predict(fit, new, type = type, se.fit = TRUE)
  }
  if (is.list(found)) lapply(found[c("fit", "se.fit")], unname) else list(fit = unname(found))
}

# With an offset, arm refits the intercept alone for the null deviance, and trips over the other coefficients' priors.
with_null_priors <- function(mend, work) {
  scalar <- function(stock) function(x, ..., prior.mean, prior.scale, prior.df) {
    cut <- if (identical(colnames(x), "(Intercept)")) function(prior) prior[1] else identity
    stock(x, ..., prior.mean = cut(prior.mean), prior.scale = cut(prior.scale), prior.df = cut(prior.df))
  }
  if (mend) with_helper("arm", "bayesglm.fit", scalar, work) else work
}

# lm.fit takes a column within 1e-7 of the others for a combination of them, which the priors rule out.
with_all_columns <- function(keep_columns, work) {
  strict <- function(stock) {
    environment(stock) <- list2env(list(lm.fit = function(...) stats::lm.fit(..., tol = 1e-14)), parent = environment(stock))
    stock
  }
  if (keep_columns) with_helper("arm", "bayesglm.fit", strict, work) else work
}

# `columns` maps arguments such as weights to columns of `data`.
run_bayesglm <- function(formula, data, family, link, arguments, columns, new = NULL, draws = 0, keep = FALSE,
                         mend = FALSE, keep_columns = FALSE, all_levels = FALSE) {
  model <- list(stats::as.formula(formula, globalenv()), getExportedValue("stats", family)(link = link), quote(data))
  fit <- withCallingHandlers(
    with_all_columns(keep_columns, with_null_priors(
      mend, do.call(arm::bayesglm, c(model, arguments, lapply(columns, as.name)))
    )),
    warning = function(w) if (grepl("converted to a factor", conditionMessage(w))) invokeRestart("muffleWarning")
  )
  table <- summary(fit)
  found <- list(
    names = as.list(names(fit$coefficients)), prior_scale = fit$prior.scale, params = fit$coefficients,
    prior_sd = fit$prior.sd, dispersion = fit$dispersion, scale = table$dispersion,
    bse = table$coefficients[, 2], covariance = table$cov.scaled, deviance = fit$deviance,
    null_deviance = fit$null.deviance, aic = fit$aic, df_resid = fit$df.residual, fittedvalues = fit$fitted.values,
    linear_predictors = fit$linear.predictors, converged = fit$converged, iterations = fit$iter,
    rows = as.numeric(rownames(fit$model)) - 1
  )
  if (!is.null(new)) {
    # arm fits a coefficient for an unused level, but leaves the level out of those that predict() expects.
    if (all_levels) fit$xlevels <- stats::.getXlevels(fit$terms, stats::model.frame(fit$terms, data))
    predicted <- tryCatch(predict_bayesglm(fit, new, "response"), error = function(e) NULL)
    found <- c(found, list(predictions = predicted$fit, prediction_se = predicted$se.fit))
  }
  if (draws > 0) found$draws <- tryCatch(arm::sim(fit, draws)@coef, error = function(e) NULL)
  if (keep) found$state <- freeze(fit)
  found
}

run_bayesglm_predict <- function(state, new, type) predict_bayesglm(thaw(state), new, type)
run_bayesglm_sim <- function(state, draws) arm::sim(thaw(state), draws)@coef
run_bayesglm_summary <- function(state) paste(utils::capture.output(summary(thaw(state))), collapse = "\n")
