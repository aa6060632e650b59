import type { Parts } from "../../contract/edits/edit-model.js";
import type { Formulas } from "./formulas.js";
import { rCall } from "./text.js";

export const ZOIP = `# No package of R fits a zero-one-inflated Poisson model, so here is its likelihood.
zoip <- function(mean, zero, one, data, weights = rep(1, nrow(data))) {
  frames <- lapply(list(mean = mean, zero = zero, one = one), model.frame, data, na.action = na.pass)
  used <- Reduce("&", lapply(Filter(length, frames), complete.cases)) & !is.na(weights)
  frames <- lapply(frames, function(frame) structure(droplevels(frame[used, , drop = FALSE]), terms = terms(frame)))
  x <- lapply(frames, function(frame) model.matrix(terms(frame), frame))
  offsets <- lapply(frames, function(frame) if (is.null(model.offset(frame))) 0 else model.offset(frame))
  y <- model.response(frames$mean)
  w <- weights[used]
  part <- rep(names(x), sapply(x, ncol))
  at <- function(beta) {
    odds <- lapply(setNames(nm = names(x)), function(name) exp(drop(x[[name]] %*% beta[part == name]) + offsets[[name]]))
    count <- dpois(y, odds$mean)
    mass <- (y == 0) * odds$zero + (y == 1) * odds$one + count
    total <- 1 + odds$zero + odds$one
    is_inflated <- y <= 1
    list(
      log = ifelse(is_inflated, log(mass), dpois(y, odds$mean, log = TRUE)) - log(total),
      mean = (y - odds$mean) * ifelse(is_inflated, count / mass, 1),
      zero = odds$zero * (ifelse(y == 0, 1 / mass, 0) - 1 / total),
      one = odds$one * (ifelse(y == 1, 1 / mass, 0) - 1 / total)
    )
  }
  loss <- function(beta) -sum(w * at(beta)$log)
  slope <- function(beta) -unlist(Map(function(x, score) colSums(w * score * x), x, at(beta)[names(x)]))
  plain <- glm.fit(x$mean, y, w, offset = offsets$mean + 0 * y, family = poisson())$coefficients
  start <- c(replace(plain, is.na(plain), 0), numeric(sum(part != "mean")))
  sizes <- unlist(lapply(x, function(x) sqrt(colMeans(x^2))))
  control <- list(maxit = 5000, reltol = 1e-14, parscale = 1 / sizes)
  found <- optim(setNames(start, names(sizes)), loss, slope, method = "BFGS", control = control)
  information <- optimHess(found$par, loss, slope, control = list(ndeps = 1e-5 / sizes))
  structure(class = "zoip", list(
    coefficients = found$par, vcov = tryCatch(solve(information), error = function(e) information * NA),
    logLik = structure(-found$value, df = length(part), nobs = sum(w), class = "logLik")
  ))
}
logLik.zoip <- function(object, ...) object$logLik
vcov.zoip <- function(object, ...) object$vcov
summary.zoip <- function(object, ...) cbind(Estimate = coef(object), \`Std. Error\` = sqrt(diag(vcov(object))))`;

export function zoipCall(
  formulas: Formulas,
  { mean, zero = mean, one = zero }: Parts["terms"],
  data: string,
  weights?: string,
) {
  const [first, ...others] = [mean, zero, one].map((part) => `~ ${formulas.terms(part)}`);
  return rCall("zoip", `${formulas.outcome} ${first}`, ...others, data, weights);
}
