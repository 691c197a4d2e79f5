# Writes nested_fits.RData and unsound.rds:  Rscript tests/data/make_nested_fits.R
# Run it from the project's root. It needs fdapace and arm.
set.seed(1)
grid <- seq(0, 1, length.out = 11)
visits <- fdapace::Sparsify(fdapace::Wiener(25, grid) + rnorm(25 * 11, sd = 0.2), grid, 4:6)
names(visits$Ly) <- paste0("s", 1:25)
pace <- fdapace::FPCA(visits$Ly, visits$Lt, list(userBwMu = 0.2, userBwCov = 0.3, nRegGrid = 11))
glm <- arm::bayesglm(am ~ wt, binomial, mtcars[c("am", "wt")])

sites <- list(north = list(note = "a pilot", fit = pace), list(glm), `the rest` = 1:3)
store <- new.env()
store$model <- glm
store$itself <- store
setClass("Study", representation(fit = "ANY"))
study <- new("Study", fit = structure(1, best = pace))
derived <- lapply(c(fpc = "FPC", fpc1 = "FPC1", dpc = "DPC"), function(m) fdapace::FPCAder(pace, list(method = m, bw = 0.3)))
plain <- lm(am ~ wt, mtcars[c("am", "wt")])

short <- fdapace::Sparsify(fdapace::Wiener(25, grid), grid, 2:3)
unsound <- fdapace::FPCA(short$Ly, short$Lt, list(userBwMu = 0.2, userBwCov = 0.2, nRegGrid = 11, userSigma2 = 1e-9))
saveRDS(unsound, "tests/data/unsound.rds", compress = "xz")
save(sites, store, study, derived, plain, file = "tests/data/nested_fits.RData", compress = "xz")
