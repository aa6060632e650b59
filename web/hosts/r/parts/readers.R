# One reader per class. Each gives qerdf's `family` and `link`; by part, the `formulas` and R's
# `designs`; `unlike`, the reasons why qerdf would fit another model; and `predict(newdata)`, where
# NULL stands for the rows fitted.

# The value of an argument such as `offset =` for new rows.
argument <- function(fit, name, newdata) {
  e <- getCall(fit)[[name]]
  if (is.null(e)) return(NULL)
  if (!all(all.vars(e) %in% names(newdata))) refuse("newdata lacks the columns of ", name, " = ", text_of(e), ".")
  value <- eval(e, newdata, home_of(fit))
  if (length(value) != nrow(newdata)) refuse(name, " = ", text_of(e), " has no value for each new row.")
  value
}

linear_predictor <- function(terms, levels, contrasts, beta, newdata) {
  terms <- delete.response(terms)
  frame <- model.frame(terms, newdata, xlev = levels[names(levels) %in% labels_of(terms)], na.action = na.pass)
  x <- model.matrix(terms, frame, contrasts.arg = contrasts)
  drop(x[, names(beta), drop = FALSE] %*% beta) + (model.offset(frame) %or% 0)
}

# mgcv's and lme4's predict() leave out an offset that was given as an argument.
mean_with_offset <- function(fit, new) family(fit)$linkinv(predict(fit, new) + (argument(fit, "offset", new) %or% 0))

# glm, gam and glmer describe their distribution alike.
read_family <- function(fit, x, mean_for = mean_with_offset) {
  f <- family(fit)
  name <- if (grepl("^negative binomial", f$family, ignore.case = TRUE)) "negbin" else f$family
  if (startsWith(name, "quasi")) refuse(name, " has a variance but no distribution. Fit a negative binomial or a beta-binomial.")
  if (!name %in% c("poisson", "negbin", "binomial")) refuse("it has no family like ", name, ".")
  theta <- if (name == "negbin") 1 / (f$variance(1) - 1)
  estimated <- inherits(fit, "negbin") || !is.null(attr(fit, "nevals"))
  list(
    family = name, link = f$link, formulas = list(mean = formula(fit)), designs = list(mean = x),
    unlike = if (name == "negbin" && !estimated) "its theta is not fitted by maximum likelihood",
    predict = function(new) list(mean = if (is.null(new)) fitted(fit) else mean_for(fit, new), theta = theta)
  )
}

read_glm <- function(fit) read_family(fit, model.matrix(fit), function(fit, new) predict(fit, new, type = "response"))

read_gam <- function(fit) {
  penalised <- length(fit$smooth) > 0 || length(fit$sp) > 0 || length(fit$full.sp) > 0 || !is.null(fit$call$H)
  model <- read_family(fit, if (!penalised) model.matrix(fit))
  model$unlike <- c(if (penalised) "it has smooth or penalised terms", model$unlike)
  model
}

read_glmer <- function(fit) {
  model <- read_family(fit, model.matrix(fit))
  exact <- (eval(getCall(fit)$nAGQ, home_of(fit)) %or% 1) == 1 && model$link %in% c("log", "logit")
  if (!exact || model$family == "negbin") model$remark <- "qerdf integrates the random effects as glmmTMB does, so its figures may differ a little."
  c(model, list(groups = lme4::getME(fit, "flist")))
}

read_glmmTMB <- function(fit) {
  f <- family(fit)
  parts <- lapply(c(mean = "cond", zero = "zi", dispersion = "disp"), function(part) formula(fit, component = part))
  has_zero <- text_of(parts$zero) != "~0"
  names <- if (has_zero) {
    c(poisson = "zip", nbinom2 = "zinb", nbinom1 = "zinb1", binomial = "zibinomial", betabinomial = "zibetabinomial",
      truncated_poisson = "hurdle-poisson", truncated_nbinom2 = "hurdle-negbin")
  } else {
    c(poisson = "poisson", nbinom2 = "negbin", nbinom1 = "negbin1", compois = "compois", binomial = "binomial",
      betabinomial = "betabinomial", truncated_poisson = "truncated-poisson", truncated_nbinom2 = "truncated-negbin")
  }
  name <- unname(names[f$family])
  if (is.na(name)) refuse("it has no family like ", f$family, if (has_zero) " with a zero part", ".")
  key <- if (grepl("nbinom2", f$family)) "theta" else if (!grepl("poisson|^binomial", f$family)) "phi"
  if (!has_zero) parts$zero <- NULL
  if (is.null(key) || text_of(parts$dispersion) == "~1") parts$dispersion <- NULL
  is_hurdle <- startsWith(name, "hurdle")
  held <- c("REML", "map", "priors")[c(isTRUE(fit$modelInfo$REML), !is.null(fit$call$map), !is.null(fit$call$priors))]
  list(
    family = name, link = f$link, formulas = parts, groups = fit$modelInfo$reTrms$cond$flist,
    designs = lapply(c(mean = "X", zero = "Xzi")[names(parts)[names(parts) != "dispersion"]], function(x) glmmTMB::getME(fit, x)),
    # Our hurdle's zero part is the logit of a count above zero, and glmmTMB's is that of a zero.
    zero_sign = if (is_hurdle) -1, remark = if (is_hurdle) "The zero part's coefficients change their sign.",
    unlike = if (length(held)) paste("it was fitted with", held[1]),
    predict = function(new) {
      part <- function(type) predict(fit, newdata = new, type = type)
      values <- list(mean = f$linkinv(part("link")))
      if (has_zero) values$zero <- if (is_hurdle) 1 - part("zprob") else part("zprob")
      if (!is.null(key)) values[[key]] <- part("disp")
      values
    }
  )
}

read_pscl <- function(fit) {
  is_hurdle <- inherits(fit, "hurdle")
  count <- if (is_hurdle) fit$dist$count else fit$dist
  zero <- if (is_hurdle) fit$dist$zero else "binomial"
  theta <- function(part, dist) if (dist == "geometric") 1 else if (dist == "negbin") unname(if (is_hurdle) fit$theta[part] else fit$theta)
  families <- if (is_hurdle) c("hurdle-poisson", "hurdle-negbin") else c("zip", "zinb")
  designs <- lapply(c(mean = "count", zero = "zero"), function(part) model.matrix(fit, model = part))
  eta <- function(part, new) {
    beta <- coef(fit, model = part)
    if (is.null(new)) return(drop(model.matrix(fit, model = part) %*% beta) + (fit$offset[[part]] %or% 0))
    # Only the whole model's terms remember the knots and centres of the rows fitted.
    terms <- fit$terms[[part]]
    whole <- attr(fit$model, "terms")
    attr(terms, "predvars") <- attr(whole, "predvars")[c(1, 1 + match(labels_of(terms), labels_of(whole)))]
    extra <- if (part == "count") argument(fit, "offset", new)
    linear_predictor(terms, fit$levels, fit$contrasts[[part]], beta, new) + (extra %or% 0)
  }
  list(
    family = families[1 + (count != "poisson")], link = "log", designs = designs,
    # With no `|`, pscl repeats the whole formula in the zero part, its offset too.
    formulas = list(mean = formula(fit$terms$count), zero = formula(fit$terms$zero)),
    unlike = c(
      if (count == "geometric") "its theta is fixed at 1",
      if (zero != "binomial" || fit$link != "logit") "its zero part is no logistic regression"
    ),
    predict = function(new) {
      z <- eta("zero", new)
      p <- switch(zero, binomial = fit$linkinv(z), poisson = -expm1(-exp(z)),
        pnbinom(0, size = theta("zero", zero), mu = exp(z), lower.tail = FALSE))
      list(mean = exp(eta("count", new)), zero = p, theta = theta("count", count))
    }
  )
}

read_polr <- function(fit) {
  link <- if (fit$method == "logistic") "logit" else fit$method
  below <- switch(link, logit = plogis, probit = pnorm, cauchit = pcauchy,
    cloglog = function(q) -expm1(-exp(q)), loglog = function(q) exp(-exp(-q)))
  list(
    family = "ordinal", link = link, levels = fit$lev, formulas = list(mean = formula(fit$terms)),
    designs = list(mean = model.matrix(fit$terms, model.frame(fit), contrasts.arg = fit$contrasts)),
    # Not by predict(), which leaves out an offset.
    predict = function(new) {
      eta <- if (is.null(new)) fit$lp else linear_predictor(fit$terms, fit$xlevels, fit$contrasts, coef(fit), new)
      cumulative <- below(outer(-eta, fit$zeta, "+"))
      list(probabilities = cbind(cumulative, 1) - cbind(0, cumulative))
    }
  )
}

read_clm <- function(fit) {
  x <- model.matrix(fit)
  list(
    family = "ordinal", link = fit$link, levels = fit$y.levels, designs = list(mean = x$X, nominal = x$NOM),
    formulas = c(list(mean = formula(fit$terms)), if (!is.null(fit$nom.terms)) list(nominal = formula(fit$nom.terms))),
    unlike = c(if (!is.null(fit$S.terms)) "it has a scale formula", if (fit$threshold != "flexible") "its thresholds are constrained"),
    predict = function(new) {
      new <- new %or% original_rows(fit) %or% refuse("its data have changed or gone. Fit it again.")
      # Without the outcome, predict() gives every category's probability.
      list(probabilities = predict(fit, new[setdiff(names(new), all.vars(fit$terms[[2]]))], type = "prob")$fit)
    }
  )
}

read_clmm <- function(fit) {
  list(
    family = "ordinal", link = fit$link, levels = fit$y.levels, groups = fit$gfList, formulas = list(mean = formula(fit)),
    designs = list(mean = model.matrix(fit$terms, model.frame(fit), contrasts.arg = fit$contrasts)),
    unlike = if (fit$threshold != "flexible") "its thresholds are constrained",
    remark = if (fit$nAGQ != 1) "qerdf integrates the random effects by Laplace's method, so its figures differ a little.",
    predict = function(new) refuse("clmm gives no predictions, and qerdf cannot fit the same model.")
  )
}

READERS <- list(
  glm = read_glm, negbin = read_glm, gam = read_gam, bam = read_gam, glmerMod = read_glmer, glmmTMB = read_glmmTMB,
  zeroinfl = read_pscl, hurdle = read_pscl, polr = read_polr, clm = read_clm, clmm = read_clmm
)
