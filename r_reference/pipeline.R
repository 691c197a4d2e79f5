# Algorithm 1 in R, on given resamples: FPCA and a classifier on each, then the aggregations.

# With `monotone`, a slope that is not positive is held at 0.01, and the intercept is fitted again.
fit_calibrator <- function(p, codes, monotone = FALSE) against_the_rest(factor(codes, seq_len(ncol(p))), function(hit, k) {
  training <- data.frame(hit, p = p[, k])
  fit <- arm::bayesglm(hit ~ p, stats::binomial(), training)
  if (monotone && stats::coef(fit)[2] <= 0) {
    intercept <- unname(stats::coef(arm::bayesglm(hit ~ offset(0.01 * p), stats::binomial(), training)))
    return(function(new) stats::plogis(intercept + 0.01 * new[, k]))
  }
  function(new) stats::predict(fit, data.frame(p = new[, k]), type = "response")
})

votes <- function(p) diag(ncol(p))[max.col(p, "first"), , drop = FALSE]
average <- function(each, weights = rep(1, length(each))) Reduce(`+`, Map(`*`, each, weights)) / sum(weights)

# Evaluates `work` on the random stream `state`, and leaves the current stream where it was.
with_stream <- function(state, work) {
  if (is.null(state)) return(work)
  current <- get(".Random.seed", globalenv())
  assign(".Random.seed", state, globalenv())
  on.exit(assign(".Random.seed", current, globalenv()))
  work
}

# `learners` is a list of settings, named by classifier. They share each resample's FPCA fit. As in pyfdagg, every
# FPCA sees its curves in their original order and deals its folds from the same seed. With `repair`, a resample that
# FPCA refuses gives NULL.
fit_members <- function(curves, codes, resamples, learners, options, new_times, repair) {
  folds <- get0(".Random.seed", globalenv())
  lapply(seq_len(nrow(resamples)), function(b) {
    rows <- resamples[b, ]
    fit <- tryCatch(
      with_stream(folds, fdapace::FPCA(curves$values[sort(rows)], curves$times[sort(rows)], options)),
      error = function(e) if (!repair) stop(e)
    )
    if (is.null(fit)) return(NULL)
    scores <- fit$xiEst[rank(rows, ties.method = "first"), , drop = FALSE]
    train <- function(name, settings) train_classifier(name, scores, codes[rows], max(codes), settings, repair)
    models <- Map(train, names(learners), learners)
    probabilities <- function(new) {
      scores <- (if (isTRUE(repair)) repaired_scores else new_scores)(fit, new, new_times, fit$optns$methodXi)
      lapply(models, function(model) model(scores))
    }
    list(probabilities = probabilities, n_components = length(fit$lambda))
  })
}

# For each classifier, a list of every member's probabilities.
member_probabilities <- function(members, subjects) {
  each <- lapply(members, function(member) member$probabilities(subjects))
  sapply(names(each[[1]]), function(name) lapply(each, `[[`, name), simplify = FALSE)
}

# From the members' probabilities for the training curves: a function that aggregates those for new curves.
fit_aggregations <- function(each, codes, resamples) {
  out <- lapply(seq_along(each), function(b) !(seq_along(codes) %in% resamples[b, ]))
  errors <- mapply(function(p, unseen) mean((max.col(p, "first") != codes)[unseen]), each, out)
  weights <- rep(1, length(errors))
  if (any(errors > 0, na.rm = TRUE)) {
    weights <- 1 / pmax(replace(errors, is.na(errors), mean(errors, na.rm = TRUE)), min(errors[which(errors > 0)]))
  }
  times_out <- Reduce(`+`, out)
  oob <- Reduce(`+`, Map(`*`, each, out)) / times_out
  by_oob <- function(...) if (any(times_out > 0)) fit_calibrator(oob[times_out > 0, , drop = FALSE], codes[times_out > 0], ...)
  by_train <- function(...) fit_calibrator(average(each), codes, ...)
  calibrators <- list(bayesian_oob = by_oob(), bayesian_train = by_train(), monotone_oob = by_oob(TRUE), monotone_train = by_train(TRUE))
  function(new) c(
    list(
      oob = oob, oob_errors = errors, majority = average(lapply(new, votes)),
      oob_weight = average(lapply(new, votes), weights), mean = average(new)
    ),
    lapply(calibrators, function(calibrate) if (!is.null(calibrate)) calibrate(average(new)))
  )
}

predict_pipeline <- function(model, new) {
  Map(function(combine, found) combine(found), model$aggregations, member_probabilities(model$members, new))
}

# The probabilities of the `new` subjects and, with `keep`, the model. A member is NULL if it could not be fitted.
aggregate_members <- function(members, training, codes, resamples, new, keep) {
  fitted <- !vapply(members, is.null, NA)
  seen <- member_probabilities(members[fitted], training)
  model <- list(members = members[fitted], aggregations = lapply(seen, fit_aggregations, codes, resamples[fitted, , drop = FALSE]))
  list(probabilities = if (!is.null(new)) predict_pipeline(model, new), state = if (keep) freeze(model))
}

run_pipeline <- function(curves, codes, resamples, learners, options, new_times, exact, new = NULL, keep = FALSE,
                         repair = FALSE) {
  with_interpolation(exact, {
    members <- fit_members(curves, codes + 1, resamples + 1, learners, options, new_times, repair)
    c(
      list(n_components = as.numeric(unlist(lapply(members, `[[`, "n_components")))),
      aggregate_members(members, curves, codes + 1, resamples + 1, new, keep)
    )
  })
}

run_pipeline_predict <- function(state, new, exact) with_interpolation(exact, predict_pipeline(thaw(state), new))

# The calibrator fitted to the very labels that it is scored on. For audits only.
run_leaking_calibration <- function(p, codes) fit_calibrator(p, codes + 1)(p)
