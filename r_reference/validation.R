# The figures of a validation: by pROC and rms where every outcome is known, and by riskRegression under censoring.
# No package of these has the net benefit or bins of the calibration curve, so those are their definitions.

quietly <- function(work) suppressMessages(suppressWarnings(work))

by_definition <- function(p, hit, w, thresholds) {
  share <- function(counted, among = TRUE) sum((w * counted)[among]) / sum(w[among])
  each <- function(figure) vapply(thresholds, figure, 0)
  known <- w > 0
  count <- min(max(sum(known) %/% 20, 2), 10)
  bins <- split(which(known), ((rank(p[known], ties.method = "min") - 1) * count) %/% sum(known))
  list(
    observed = share(hit), mean_predicted = share(p),
    sensitivity = each(function(t) share(p >= t, hit)), specificity = each(function(t) share(p < t, !hit)),
    net_benefit = each(function(t) share(p >= t & hit) - share(p >= t & !hit) * t / (1 - t)),
    treating_all = each(function(t) share(hit) - share(!hit) * t / (1 - t)),
    curve_predicted = unname(vapply(bins, share, 0, counted = p)), curve_observed = unname(vapply(bins, share, 0, counted = hit))
  )
}

# glm, run to the end. A slope has no finite estimate where the risks part the cases from the controls.
calibration_line <- function(p, hit, w) {
  d <- data.frame(x = stats::qlogis(p), hit, w)[w > 0 & p > 0 & p < 1, ]
  fit <- function(formula) unname(stats::coef(stats::glm(formula, stats::quasibinomial(), d, weights = w, epsilon = 1e-14, maxit = 100)))
  overlap <- min(d$x[d$hit]) < max(d$x[!d$hit]) && min(d$x[!d$hit]) < max(d$x[d$hit])
  joint <- if (overlap) fit(hit ~ x) else c(NaN, NaN)
  list(intercept = if (length(unique(d$hit)) == 2) fit(hit ~ offset(x)) else NaN, joint_intercept = joint[1], slope = joint[2])
}

run_validation <- function(p, hit, thresholds) quietly({
  ones <- rep(1, length(p))
  found <- c(by_definition(p, hit, ones, thresholds), calibration_line(p, hit, ones))
  roc <- pROC::roc(hit, p, levels = c(FALSE, TRUE), direction = "<")
  points <- pROC::coords(roc, thresholds, input = "threshold", ret = c("sensitivity", "specificity"), transpose = FALSE)
  found[names(points)] <- points
  scored <- riskRegression::Score(list(p), hit ~ 1, data.frame(hit = as.numeric(hit)), metrics = "brier", null.model = FALSE)
  of_rms <- if (!is.na(found$slope)) unname(rms::val.prob(p, hit, pl = FALSE)[c("Intercept", "Slope")])
  c(found, list(
    auc = as.numeric(roc$auc), auc_error = sqrt(pROC::var(roc, method = "delong")),
    brier = scored$Brier$score$Brier, brier_error = scored$Brier$score$se, val_prob = of_rms
  ))
})

# Score takes a subject who was last seen at the horizon for lost, and pyfdagg for free of the event.
run_censored_validation <- function(p, time, status, landmark, horizon, thresholds) {
  at_risk <- time > landmark
  p <- p[at_risk]
  start <- min(time[at_risk], horizon) - 1 # Score needs positive times
  d <- data.frame(time = ifelse(time == horizon & !status, horizon + 1, time) - start, status = as.numeric(status))[at_risk, ]
  horizon <- horizon - start
  Hist <- prodlim::Hist
  Surv <- survival::Surv # Score looks for it beside the formula
  scored <- quietly(riskRegression::Score(list(matrix(p)), Hist(time, status) ~ 1, d, times = horizon, null.model = FALSE, se.fit = FALSE))
  hit <- d$status == 1 & d$time <= horizon
  followed <- prodlim::prodlim(Hist(time, status) ~ 1, d, reverse = TRUE)
  chance <- ifelse(hit, c(1, followed$surv)[findInterval(d$time, followed$time, left.open = TRUE) + 1], stats::predict(followed, times = horizon))
  w <- ifelse(hit | d$time > horizon, 1 / chance, 0)
  c(by_definition(p, hit, w, thresholds), calibration_line(p, hit, w), list(auc = scored$AUC$score$AUC, brier = scored$Brier$score$Brier))
}
