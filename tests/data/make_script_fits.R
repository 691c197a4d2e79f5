# Writes script_fits.RData: bayesglm fits with the features of real scripts. Run it in this folder, in a locale that
# sorts "a" before "B".
if (capabilities("ICU")) icuSetCollate(locale = "en_US")
stopifnot("a" < "B")
set.seed(1)
n <- 50
d <- data.frame(
  a = round(rnorm(n), 2), g = factor(sample(c("u", "v", "w"), n, TRUE), c("none", "u", "v", "gone", "w")),
  word = sample(c("apple", "Berry", "cherry"), n, TRUE), day = as.Date("2020-01-01") + sample(99, n),
  holed = factor(sample(c("p", "q", NA), n, TRUE)), many = ordered(rep(1:25, 2)), h = gl(3, 1, n)
)
d$y <- rbinom(n, 1, plogis(d$a))
d$k <- rnbinom(n, 3, mu = exp(1 + d$a / 2))
d$size <- round(rgamma(n, 6, 6 / exp(d$a / 4)), 3)
bayesglm <- arm::bayesglm

unused <- bayesglm(y ~ g * a, binomial, d)
loose <- local({y <- d$y; g <- d$g; o <- as.ordered(factor(d$g, levels(d$g), ordered = TRUE)); bayesglm(y ~ g + o, binomial)})
environment(loose$terms) <- environment(loose$formula) <- environment(attr(loose$model, "terms")) <- loose$data <- globalenv()
cased <- bayesglm(y ~ word + relevel(factor(word), 2):a, binomial, d)
unframed <- bayesglm(size ~ factor(word) + g + day + addNA(holed), gaussian, d, model = FALSE)
theta <- bayesglm(k ~ a, MASS::negative.binomial(pi), d)
warm <- coef(glm(y ~ a + h, binomial, d))
started <- bayesglm(y ~ a + h, binomial, d, start = warm)
started_gamma <- bayesglm(size ~ a + offset(a / 9), Gamma("log"), d, start = coef(lm(log(size) ~ a, d)))
started_gaussian <- bayesglm(size ~ a, gaussian, d, start = warm[1:2], weights = k + 1)
stopped <- bayesglm(y ~ a + h, binomial, d, start = 3 * warm, maxit = 2)
trends <- bayesglm(size ~ many, gaussian, d)
contr.mine <- function(n, contrasts = TRUE) cbind(first = c(2, -1, -1), second = c(0, 1, -1)) / 3
own_contrasts <- bayesglm(y ~ h * a, binomial, d, contrasts = list(h = "contr.mine"))
dollar <- bayesglm(d$y ~ d$a + I(d[["k"]] > 2), binomial)
rescale <- function(x) (x - min(x)) / diff(range(x))  # not arm's
masked <- bayesglm(y ~ rescale(a), binomial, d)
quasi <- bayesglm(k ~ a, quasi("log", "mu"), d)
rm(bayesglm, contr.mine, rescale, warm, n, d, .Random.seed)
save.image("script_fits.RData", compress = "xz")
