# Fits one model for each thing that qerdf.R must carry over or refuse, and exports it to the working folder.
#   Rscript fits.R path/to/qerdf.R
# Each prints a line: its name, what must be written, and the log-likelihood by R's own package.
source(commandArgs(TRUE)[1])
suppressMessages(for (package in c("splines", "MASS", "pscl", "ordinal", "mgcv", "lme4", "glmmTMB", "haven")) library(package, character.only = TRUE))

set.seed(7)
n <- 360
d <- data.frame(
  x = rnorm(n), z = runif(n), years = runif(n, 0.5, 3), w = sample(0:3, n, TRUE), size = sample(4:12, n, TRUE),
  area = factor(sample(c("west", "NA", "038", "38", "a \"b\", c"), n, TRUE), c("west", "NA", "38", "038", "a \"b\", c", "unused")),
  band = factor(sample(c("low", "mid", "high"), n, TRUE), c("low", "mid", "high"), ordered = TRUE),
  site = rep(1:30, each = 12), day = as.Date("2024-01-01") + sample(300, n, TRUE), town = sample(c("b", "A", ""), n, TRUE)
)
d$`net pay` <- rexp(n)
effect <- rnorm(30, sd = 0.6)[d$site] + rnorm(30, sd = 0.5)[d$site] * d$x
d$y <- rnbinom(n, size = 2, mu = d$years * exp(0.6 + 0.4 * d$x + sin(5 * d$z) / 2 + effect))
d$y0 <- d$y * rbinom(n, 1, plogis(1.5 - 2 * d$z))
d$hits <- rbinom(n, d$size, plogis(0.5 * d$x + effect + rnorm(n, sd = 0.7)))
d$ill <- factor(ifelse(runif(n) < plogis(d$x + effect), "yes", "no"), c("yes", "no"))
d$rating <- cut(d$x + d$z + rlogis(n), c(-Inf, -0.5, 0.6, 2, Inf), c("poor", "fair", "good", "best"), ordered_result = TRUE)
d$gappy <- replace(d$x, d$z > 0.8, NA)
squash <- function(x) atan(x)

report <- function(name, wanted, value) cat(name, wanted, value, "\n", sep = "\t")
attempt <- function(name, fit, ...) suppressMessages(suppressWarnings(qerdf_export(fit, name = name, ...)))
case <- function(name, wanted, fit, loglik = logLik(fit), ...) {
  fit <- suppressMessages(suppressWarnings(fit))
  attempt(name, fit, ...)
  report(name, wanted, sprintf("%.10f", loglik))
}
# The rows fitted, reversed and given as new, have the fit's own log-likelihood if nothing is lost on the way.
both <- function(name, wanted, fit, new = d, ...) {
  case(name, wanted, fit)
  case(paste0(name, "-new"), "held-out", fit, newdata = new[rev(seq_len(nrow(new))), ], ...)
}
refused <- function(name, pattern, fit, ...) {
  report(name, paste("refused:", pattern), tryCatch(attempt(name, suppressWarnings(fit), ...)[1], error = conditionMessage))
}

both("glm", "formula", glm(y ~ x * band + area + town + day + log(`net pay`) + offset(log(years)), poisson, d))
both("glm-offset-argument", "formula", glm(y ~ x + I(z > 0.5), poisson, d, offset = log(years), weights = w))
case("glm-functions", "formula", glm(y ~ ns(z, 3) + poly(x, 2) + cut(years, 3) + factor(w) + scale(size), poisson, d))
case("glm-knots-before-subset", "formula", glm(y ~ bs(z, 5) + poly(x, 2) + cut(years, 3), poisson, d, subset = z < 0.7 & years > 1))
both("glm-missing", "formula", glm(y ~ gappy + ns(z, 3), poisson, d, na.action = na.exclude))
case("glm-weighted-knots", "formula", glm(y ~ ns(z, 4), poisson, d, weights = w))
both("glm-own-function", "formula", glm(y ~ squash(x):band + relevel(area, "38") + as.numeric(band), poisson("sqrt"), d, start = c(2, rep(0, 8))))
case("glm-no-data", "formula", glm(d$y ~ log(d$years) + d$band, poisson))
case("glm-dot", "formula", glm(y ~ . - z, poisson, d[c("y", "x", "z", "band")]))
case("glm-sum-contrasts", "formula", glm(y ~ band * x, poisson, d, contrasts = list(band = "contr.sum")))
case("glm-fewer-contrasts", "predictions", glm(y ~ x + band, poisson, d, contrasts = list(band = cbind(1:3))))
case("glm-changed-data", "formula", local({
  e <- d
  fit <- glm(y ~ log(years), poisson, e)
  e$years <- rev(e$years)
  fit
}))
both("glm-event", "formula", glm(ill ~ x, binomial("cloglog"), d))
both("glm-first-level-against-rest", "formula", glm(rating ~ x, binomial, d, weights = w))
both("glm-trials", "formula", glm(cbind(hits, size - hits) ~ x, binomial("probit"), d))
both("glm-shares", "formula", glm(hits / size ~ x, binomial, d, weights = size))
both("glm-cauchit", "predictions", glm(y > 1 ~ gappy, binomial("cauchit"), d, na.action = na.exclude))
both("glm-nb", "formula", glm.nb(y ~ x + band + offset(log(years)), d))
fixed <- glm(y ~ x, negative.binomial(1.5), d)
case("glm-fixed-theta", "predictions", fixed, sum(dnbinom(d$y, 1.5, mu = fitted(fixed), log = TRUE)))
early <- glm(y ~ ns(z, 3) + area, poisson, d[1:200, ])
later <- d[201:n, ]
case("glm-later-rows", "held-out", early, sum(dpois(later$y, predict(early, later, type = "response"), log = TRUE)), newdata = later)

both("zeroinfl", "formula", zeroinfl(y0 ~ x + band | z, d, dist = "negbin", offset = log(years)))
both("zeroinfl-offset-in-both", "formula", zeroinfl(y0 ~ x + offset(log(years)), d, weights = w))
both("zeroinfl-probit", "predictions", zeroinfl(y0 ~ gappy | z, d, dist = "geometric", link = "probit"))
both("hurdle", "formula", hurdle(y0 ~ x + offset(log(years)), d, dist = "negbin"))
both("hurdle-poisson-zero", "predictions", hurdle(y0 ~ x | band, d, zero.dist = "poisson"))
splined <- hurdle(y0 ~ ns(z, 3) | poly(x, 2), d)
case("hurdle-knots-new", "held-out", splined, sum(log(predict(splined, type = "prob")[cbind(1:n, d$y0 + 1)][201:n])), newdata = later)

both("polr", "formula", polr(rating ~ x + band + offset(z), d, weights = w))
both("polr-cloglog", "formula", polr(rating ~ x, d, method = "cloglog"))
both("polr-loglog", "predictions", polr(rating ~ gappy, d, method = "loglog"))
both("clm", "formula", clm(rating ~ x + offset(z), nominal = ~ill, data = d, link = "probit"))
both("clm-scale", "predictions", clm(rating ~ gappy + log(years), scale = ~z, data = d))
both("clm-equidistant", "predictions", clm(rating ~ x, data = d, threshold = "equidistant"))

both("gam-offset-argument", "predictions", gam(y ~ s(z) + x, poisson, d, offset = log(years)))
both("gam-nb", "predictions", gam(y ~ s(z) + gappy + offset(log(years)), nb(), d))
both("gam-plain", "formula", gam(cbind(hits, size - hits) ~ x + band, binomial, d))

# Predictions at the fitted random effects have the conditional log-likelihood, not the marginal one.
given_effects <- function(fit) sum(dpois(d$y, fitted(fit), log = TRUE))
mixed <- glmer(y ~ x + (1 | site), d, poisson, offset = log(years))
case("glmer", "formula", mixed)
case("glmer-new-predictions", "held-out", mixed, given_effects(mixed), newdata = d[n:1, ], predictions = TRUE)
d$`my g` <- d$site
spaced <- glmmTMB(y ~ x + (1 | `my g`), d, poisson)
case("tmb-spaced-group-predictions", "held-out", spaced, given_effects(spaced), newdata = d, predictions = TRUE)
case("clmm", "formula", clmm(rating ~ x + band + offset(z) + (1 | site), transform(d, site = factor(site), rating = cut(effect + x + rlogis(n), 4)), link = "probit"))
case("glmer-slopes", "formula", glmer(cbind(hits, size - hits) ~ x + (x || site), d, binomial))
# lme4 approximates a negative binomial's integral otherwise than glmmTMB and we do.
case("glmer-nb", "formula", glmer.nb(y ~ x + (1 | site), d), logLik(glmmTMB(y ~ x + (1 | site), d, nbinom2)))
case("glmer-nested", "formula", glmer(y ~ gappy + (1 | site / band), d, poisson))

for (family in c("poisson", "nbinom1", "nbinom2")) {
  both(paste0("tmb-", family), "formula", glmmTMB(y ~ x, d, family, offset = log(years)))
  both(paste0("tmb-zi-", family), "formula", glmmTMB(y0 ~ x + offset(log(years)), d, family, ziformula = ~z))
}
both("tmb-dispersion", "formula", glmmTMB(y ~ x, d, nbinom1, dispformula = ~band, weights = w))
both("tmb-zi-dot", "formula", glmmTMB(y0 ~ x + offset(log(years)), d, poisson, ziformula = ~.))
both("tmb-hurdle", "formula", glmmTMB(y0 ~ x, d, truncated_nbinom2, ziformula = ~ z + offset(log(years))))
both("tmb-truncated", "formula", glmmTMB(y ~ x, d[d$y > 0, ], truncated_poisson), d[d$y > 0, ])
both("tmb-compois", "formula", glmmTMB(size ~ x, d[1:60, ], compois), d[1:60, ])
both("tmb-betabinomial", "formula", glmmTMB(hits / size ~ x, d, betabinomial, weights = size))
case("tmb-mixed", "formula", glmmTMB(y0 ~ x + (x | site), d, nbinom2, ziformula = ~1))
both("tmb-zi-binomial", "formula", glmmTMB(cbind(hits, size - hits) ~ x, d, binomial, ziformula = ~1))
both("tmb-zi-betabinomial", "formula", glmmTMB(hits / size ~ x, transform(d, hits = hits * (y0 == y)), betabinomial, ziformula = ~1, weights = size), transform(d, hits = hits * (y0 == y)))
case("tmb-diag", "formula", glmmTMB(y ~ x + diag(x | site), d, poisson))

# So few places that qerdf relates each to all others, as glmmTMB does.
waves <- data.frame(x = rnorm(120), t = rep(1:40, 3), g = rep(1:3, each = 40), lon = rep(1:6, 20), lat = rep(1:4, each = 30), one = 1)
waves$y <- rpois(120, exp(2 + sin(waves$t / 3 + waves$g) + rnorm(120, sd = 0.3)))
waves$field <- rpois(120, exp(2 + sin(waves$lon / 2) + cos(waves$lat / 2) + rnorm(24, sd = 0.3)[waves$lon + 6 * waves$lat - 6]))
waves$week <- factor(paste("week", waves$t), paste("week", 1:40))
waves$place <- numFactor(waves$lon, waves$lat)
case("tmb-ar1", "formula", glmmTMB(y ~ x + ar1(0 + factor(t) | g), waves, poisson))
case("tmb-ar1-labels", "formula", glmmTMB(y ~ x + ar1(week + 0 | one), waves, poisson))
case("tmb-ou", "formula", glmmTMB(y ~ x + ou(numFactor(t^1.5 / 10) + 0 | g), waves, poisson))
case("tmb-exp", "formula", glmmTMB(field ~ x + exp(place + 0 | one), waves, poisson))
compound <- glmmTMB(y ~ x + cs(1 + x | site), d, poisson)
case("tmb-cs", "predictions", compound, given_effects(compound))

# New rows of a mixed model go as a holdout, of old groups and of new ones. The rows fitted must give R's coefficient.
is_later <- d$site > 27 | seq_len(n) %% 4 == 0
holding <- function(name, fit, slope) case(name, "holdout", fit, slope, newdata = d[is_later, ])
fit <- glmer(y ~ x + ns(z, 2) + band + (1 | `my g`), d[!is_later, ], poisson, offset = log(years))
holding("glmer-new", fit, fixef(fit)[["x"]])
fit <- glmmTMB(cbind(hits, size - hits) ~ x + squash(z) + day + (1 | site), d[!is_later, ], binomial)
holding("tmb-new", fit, fixef(fit)$cond[["x"]])
d$judge <- factor(d$site)
fit <- clmm(band ~ x + (1 | judge), d[!is_later, ])
holding("clmm-new", fit, coef(fit)[["x"]])

awkward <- d[c("y", "x", "day")]
awkward[c("note ", "x ", "two  spaces", "when")] <- list("a", d$z, d$years, as.POSIXct("2024-03-30", "Europe/Paris") + 3600 * seq_len(n))
awkward$coded <- labelled_spss(replace(d$size, d$z > 0.9, 99), c(refused = 99), na_values = 99)
case("glm-names", "formula", glm(y ~ log(`two  spaces`) + sqrt(`x `) + exp(x), poisson, awkward))
case("glm-dates", "formula", glm(y ~ day + ns(when, 2) + sin(as.numeric(day) / 58), poisson, awkward))
case("glm-user-missing", "formula", glm(y ~ log(as.numeric(coded)) + factor(coded > 8), poisson, awkward))
case("glm-user-missing-left-out", "formula", glm(y ~ coded, poisson, awkward))

refused("lm", "this is a lm", lm(y ~ x, d))
refused("gaussian", "no family like gaussian", glm(y ~ x, gaussian, d))
refused("quasi", "no distribution", glm(y ~ x, quasipoisson, d))
refused("weights", "weights are not whole", glm(y ~ x, poisson, d, weights = years))
refused("rate", "offset\\(log", glm(y / years ~ x, poisson, d, weights = years))
refused("genpois", "no family like genpois", glmmTMB(y ~ x, d, genpois))
refused("new-without-outcome", "no column y", early, newdata = later[names(later) != "y"])
refused("new-with-old-offset", "no column d", glm(y ~ x, poisson, d, offset = log(d$years)), newdata = d)
refused("new-group", "new site 31", mixed, newdata = transform(d, site = site + 1), predictions = TRUE)
