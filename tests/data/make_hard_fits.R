# Writes fits that are ill conditioned or hold no data; run it here. Needs fdapace and arm from CRAN.
visits <- read.csv("visits.csv", colClasses = c(id = "character"), na.strings = "")
Ly <- split(visits$value, visits$id)
Lt <- split(visits$time, visits$id)
at <- function(origin, unit) lapply(Lt, function(t) origin + unit * t)
fpca <- function(y, t, ...) fdapace::FPCA(y, t, list(nRegGrid = 15, ...))

days <- fpca(Ly, at(0, 365), methodSelectK = "BIC")
seconds <- fpca(Ly, at(1.7e9, 86400), methodSelectK = 2)
years_rho <- fpca(Ly, at(2005, 1), methodRho = "trunc", outPercent = c(0.1, 0.9))
unnamed <- fpca(unname(Ly), unname(Lt), lean = TRUE, methodXi = "IN")
saveRDS(fpca(Ly, Lt, error = FALSE, maxK = 3), "unbounded.rds")
saveRDS(fpca(Ly, at(2005, 1), numBins = 15, outPercent = c(0.15, 0.8)), "cut_bins.rds")

set.seed(1)
times <- (0:11) / 12
rows <- function(values, t, ...) fdapace::FPCA(asplit(values, 1), rep(list(t), nrow(values)), list(...))
scores <- qr.Q(qr(cbind(1, matrix(rnorm(72), 24))))[, -1] * sqrt(23)
waves <- rbind(2 * sin(2 * pi * times), 2 * cos(2 * pi * times), 0.7 * sin(4 * pi * times))
tied <- rows(3 + scores %*% waves, times, methodXi = "CE")
walks <- t(replicate(20, cumsum(rnorm(12))))
centred <- rows(scale(walks, scale = FALSE), times)
months <- rows(walks + 5, 2005 + (0:11)^1.2 / 24, methodXi = "CE")

d <- data.frame(a = rnorm(40), g = factor(rep(c("z", "x"), 20), c("z", "x")), dose = rep(0:3 / 4, 10), w = runif(40) + 1)
d$y <- rbinom(40, 1, plogis(d$a))
d$tiny <- rnorm(40) * 1e9
write.csv(d, "hard_fits.csv", row.names = FALSE)
threshold <- arm::bayesglm(y ~ a + I(dose > 0.5) + tiny, binomial, d, x = TRUE)
collinear <- arm::bayesglm(y ~ w + I(w / 100 + 100), binomial, d, prior.scale = 100, prior.df = Inf)
frameless <- arm::bayesglm(y ~ g + log(w) + offset(dose), binomial, d, weights = rep(1:2, 20), model = FALSE)
spelled <- arm::bayesglm(y ~ poly(a, w, degree = 2) + I(dose > 1e-4) + g, binomial, d,
                         contrasts = list(g = cbind(up = c(-1, 1))))
stripped <- frameless
stripped$data <- NULL
save(days, seconds, years_rho, unnamed, tied, centred, months, threshold, collinear, frameless, spelled, stripped,
     file = "hard_fits.RData", compress = "xz")
