# Writes the R-made files of this folder; run it here. Needs fdapace and arm from CRAN.
visits <- read.csv("visits.csv", colClasses = c(id = "character"), na.strings = "")
write.csv(visits, "visits_write_csv.csv")
write.csv2(visits, "visits_write_csv2.csv")
write.table(visits, "visits_write_table.txt")
visits$label <- factor(visits$label)
saveRDS(visits, "visits.rds")
other <- 1:3
save(visits, other, file = "visits.RData", compress = "xz")

Ly <- split(visits$value, visits$id)
Lt <- split(visits$time, visits$id)
small <- list(nRegGrid = 21)
saveRDS(fdapace::FPCA(Ly, Lt, small), "fpca.rds")
years <- fdapace::FPCA(Ly, lapply(Lt, `+`, 2005), small)
lean <- fdapace::FPCA(Ly, Lt, c(small, lean = TRUE))
binned <- fdapace::FPCA(Ly, Lt, list(numBins = 15, methodSelectK = 1))
set.seed(5)
folds <- fdapace::FPCA(Ly, Lt, c(small, methodBwMu = "CV"))
dense <- fdapace::FPCA(replicate(15, cumsum(rnorm(10)), FALSE), rep(list(1:10), 15))

d <- data.frame(a = rnorm(40), g = sample(c("x", "y", "z"), 40, TRUE), w = runif(40) + 1, n = rpois(40, 4) + 1)
d$y <- rbinom(40, 1, plogis(d$a))
d$k <- rbinom(40, d$n, plogis(d$a))
saveRDS(arm::bayesglm(y ~ a:w + factor(g) * a, binomial, d), "bayesglm.rds")
scales <- c(1, 2, 3)
flag <- FALSE
gaussian <- arm::bayesglm(a ~ poly(w, 2) + y, data = d, weights = n, prior.scale = scales, prior.df = Inf)
trials <- arm::bayesglm(cbind(k, n - k) ~ ., stats::binomial("probit"), d[c("k", "n", "a")], scaled = flag)
counts <- arm::bayesglm(k ~ splines::ns(a, 2) + offset(log(n)), poisson, d, prior.scale = 1)
noisy <- function(x) { file.create("ran"); x }
hidden <- arm::bayesglm(y ~ noisy(a), binomial, d)
unlink("ran")
save(years, lean, binned, folds, dense, gaussian, trials, counts, hidden, noisy, file = "fits.RData", compress = "xz")
