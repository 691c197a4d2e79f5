# arm::bayesglm. The formula has been parsed and printed again by pyfdagg, which admits only plain functions.

# With drop.baseline = FALSE, arm looks for these on the search path.
assign("contr.bayes.unordered", function(...) arm::contr.bayes.unordered(...), globalenv())
assign("contr.bayes.ordered", function(...) arm::contr.bayes.ordered(...), globalenv())

# What a script would have attached, for the functions in a formula.
formula_scope <- function() {
  from <- list(splines = c("ns", "bs"), arm = c("rescale", "logit", "invlogit"))
  found <- Map(function(package, names) mget(names, asNamespace(package)), names(from), from)
  list2env(do.call(c, unname(found)), parent = globalenv())
}

as_contrast <- function(given) {
  if (is.data.frame(given)) {
    table <- as.matrix(given)
    if (identical(colnames(table), as.character(seq_along(given) - 1))) unname(table) else table
  } else if (is.list(given) && !is.null(given$call)) {
    eval(str2lang(given$call), formula_scope())
  } else {
    given
  }
}

# contr.poly without its loss of accuracy: the eigenvectors of the Jacobi matrix of the discrete Chebyshev polynomials.
exact_trends <- function(count) {
  k <- seq_len(count - 1)
  jacobi <- matrix(0, count, count)
  jacobi[cbind(k + 1, k)] <- k * sqrt((count^2 - k^2) / (4 * k^2 - 1)) / 2
  vectors <- eigen(jacobi, symmetric = TRUE)$vectors[, count:1]
  trends <- t(vectors)[, -1] * sign(vectors[1, ])
  colnames(trends) <- c(".L", ".Q", ".C", paste0("^", 4:count))[k]
  trends
}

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

# `columns` maps arguments such as weights to columns of `data`, or to expressions. `trends` has the number of levels of
# each factor that needs exact_trends(). With `new_rows`, the new rows are these of `data`, and are predicted among all.
run_bayesglm <- function(formula, data, family, link, arguments, columns, new = NULL, draws = 0, keep = FALSE,
                         mend = FALSE, keep_columns = FALSE, all_levels = FALSE, theta = NULL, trends = NULL,
                         new_rows = NULL) {
  family <- if (is.null(theta)) getExportedValue("stats", family)(link = link) else MASS::negative.binomial(theta, link)
  model <- list(stats::as.formula(formula, formula_scope()), family, quote(data))
  columns <- lapply(columns, function(text) if (text %in% names(data)) as.name(text) else str2lang(text))
  if (length(arguments$contrasts)) arguments$contrasts <- lapply(arguments$contrasts, as_contrast)
  for (name in names(trends)) arguments$contrasts[name] <- list(exact_trends(trends[[name]]))
  fit <- withCallingHandlers(
    with_all_columns(keep_columns, with_null_priors(
      mend, do.call(arm::bayesglm, c(model, arguments, columns))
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
    predicted <- tryCatch(predict_bayesglm(fit, if (is.null(new_rows)) new else data, "response"), error = function(e) NULL)
    if (!is.null(new_rows)) predicted <- lapply(predicted, `[`, new_rows + 1)
    found <- c(found, list(predictions = predicted$fit, prediction_se = predicted$se.fit))
  }
  if (draws > 0) found$draws <- tryCatch(arm::sim(fit, draws)@coef, error = function(e) NULL)
  if (keep) found$state <- freeze(fit)
  found
}

run_bayesglm_predict <- function(state, new, type) predict_bayesglm(thaw(state), new, type)
run_bayesglm_sim <- function(state, draws) arm::sim(thaw(state), draws)@coef
run_bayesglm_summary <- function(state) paste(utils::capture.output(summary(thaw(state))), collapse = "\n")
run_bayesglm_confint <- function(state, level) stats::confint.default(thaw(state), level = level)
run_bayesglm_residuals <- function(state, type) stats::residuals(thaw(state), type)

run_bayesglm_report <- function(state, name) {
  fit <- thaw(state)
  switch(
    name,
    loglik = c(stats::logLik(fit)), loglik_df = attr(stats::logLik(fit), "df"), bic = stats::BIC(fit),
    pvalues = summary(fit)$coefficients[, 4], model_matrix = stats::model.matrix(fit)[, names(fit$coefficients), drop = FALSE]
  )
}

run_bayesglm_display <- function(state, digits, detail) {
  fit <- thaw(state)
  fit$call <- quote(bayesglm())  # which holds the family's code, and any weights
  paste(utils::capture.output(arm::display(fit, digits = digits, detail = detail))[-1], collapse = "\n")
}
