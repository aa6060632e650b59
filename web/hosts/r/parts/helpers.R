# Small things that all parts use.

refuse <- function(...) stop("qerdf cannot take this fit: ", ..., call. = FALSE)
# Gives up on the formula, so that the predictions are written.
no_formula <- function(...) stop(errorCondition(paste0(...), class = "no_formula"))
`%or%` <- function(a, b) if (is.null(a)) b else a
text_of <- function(e) paste(deparse(e, width.cutoff = 500, backtick = !is.symbol(e)), collapse = " ")
ticked <- function(name) deparse(as.symbol(name), backtick = TRUE)
is_call <- function(e, names) is.call(e) && text_of(e[[1]]) %in% names
is_whole <- function(x) all(abs(x - round(x)) < 1e-7 * pmax(1, abs(x)))
is_levels <- function(x) is.factor(x) || is.character(x) || is.logical(x)
variables_of <- function(terms) as.list(attr(terms, "variables"))[-1]
labels_of <- function(terms) vapply(variables_of(terms), text_of, "")
home_of <- function(fit) environment(formula(fit))
rows_of <- function(x, rows) if (is.null(dim(x))) x[rows] else x[rows, , drop = FALSE]
is_time <- function(x) inherits(x, c("Date", "POSIXt"))
same <- function(a, b) {
  plain <- function(x) if (is_levels(x)) as.character(x) else as.numeric(unclass(x))
  isTRUE(all.equal(plain(a), plain(b), tolerance = 1e-10))
}
same_span <- function(a, b) {
  rank <- function(x) qr(as.matrix(x))$rank
  rank(a) == rank(b) && rank(cbind(as.matrix(a), as.matrix(b))) == rank(a)
}
