# Runs each script in an empty environment, and prints what it leaves in `fit` as JSON.
#   Rscript run-scripts.R first.R second.R ...
mean_coefficients <- function(fit) {
  if (inherits(fit, "glmmTMB")) return(glmmTMB::fixef(fit)$cond)
  if (inherits(fit, c("clm", "clmm"))) fit$beta else unlist(fit$coefficients)
}

run <- function(script) {
  home <- new.env()
  suppressMessages(suppressWarnings(sys.source(script, home)))
  with(home, list(
    logLik = as.numeric(logLik(fit)), mean = I(unname(mean_coefficients(fit))),
    robust = if (exists("robust", inherits = FALSE)) I(unname(sqrt(diag(robust))))
  ))
}

results <- lapply(commandArgs(TRUE), function(script) tryCatch(run(script), error = function(e) list(error = conditionMessage(e))))
cat(jsonlite::toJSON(results, auto_unbox = TRUE, digits = NA, null = "null"))
