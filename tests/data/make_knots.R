# A fit whose knots depend on R's release:  Rscript make_knots.R  writes knots_r42.rds in R 4.2, and so on.
library(splines)
doses <- data.frame(dose = c(rep(0, 8), 2^(0:7)), y = sin(0:15))
fit <- arm::bayesglm(y ~ ns(dose, df = 4), data = doses)
saveRDS(fit, sprintf("knots_r%s%s.rds", R.version$major, substr(R.version$minor, 1, 1)))
