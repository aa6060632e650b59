# Prints the R function that does a job. Then, for each line that it reads, does the job and prints the milliseconds.
#   Rscript fit.R FILE FAMILY FORMULA [ordinal levels ...]     or     Rscript fit.R FILE read
suppressMessages({ library(MASS); library(pscl); library(ordinal); library(glmmTMB) })
arguments <- commandArgs(trailingOnly = TRUE)
file <- arguments[1]
job <- arguments[2]

call <- switch(job,
  read = quote(read.csv(file)),
  poisson = quote(glm(formula, poisson, data)),
  binomial = quote(glm(formula, binomial, data)),
  negbin = quote(glm.nb(formula, data)),
  zip = quote(zeroinfl(formula, data)),
  zinb = quote(zeroinfl(formula, data, dist = "negbin")),
  `hurdle-poisson` = quote(hurdle(formula, data)),
  `hurdle-negbin` = quote(hurdle(formula, data, dist = "negbin")),
  negbin1 = quote(glmmTMB(formula, data, nbinom1)),
  compois = quote(glmmTMB(formula, data, compois)),
  betabinomial = quote(glmmTMB(formula, data, betabinomial)),
  `mixed-poisson` = quote(glmmTMB(formula, data, poisson)),
  `mixed-negbin` = quote(glmmTMB(formula, data, nbinom2)),
  `mixed-binomial` = quote(glmmTMB(formula, data, binomial)),
  ordinal = quote(clm(formula, data = data)),
  stop("The benchmark has no R call for ", job)
)
if (job != "read") {
  data <- read.csv(file, stringsAsFactors = TRUE)
  formula <- as.formula(arguments[3])
  # glmmTMB needs a grouping for a single series or field, and finds no range that is far from 1.
  if ("one" %in% all.vars(formula)) data$one <- 1
  if ("place" %in% all.vars(formula)) data$place <- with(data, numFactor(east / sd(east), north / sd(east)))
}
if (job == "ordinal") {
  outcome <- all.vars(formula)[1]
  levels <- union(arguments[-(1:3)], sort(unique(data[[outcome]])))
  data[[outcome]] <- factor(data[[outcome]], levels)
}

say <- function(value) {
  cat(value, "\n", sep = "")
  flush(stdout())
}
say(as.character(call[[1]]))
requests <- file("stdin", open = "r")
while (length(readLines(requests, n = 1)) > 0) {
  began <- Sys.time()
  suppressWarnings(eval(call))
  say(1000 * as.numeric(Sys.time() - began, units = "secs"))
}
