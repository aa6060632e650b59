# The rows that were fitted, and new ones.

# The user's own columns for the rows fitted, if they can be found and still give the fit's values.
original_rows <- function(fit) {
  frame <- model.frame(fit)
  tryCatch({
    env <- home_of(fit)
    data <- as.data.frame(eval(getCall(fit)$data, env))
    rows <- match(rownames(frame), rownames(data))
    holds <- function(e) same(rows_of(eval(e, data, env), rows), frame[[text_of(e)]])
    if (!anyNA(rows) && all(vapply(variables_of(attr(frame, "terms")), holds, NA))) data[rows, , drop = FALSE]
  }, error = function(e) NULL)
}

complete_rows <- function(fit, model, newdata) {
  frame <- model.frame(fit)
  env <- home_of(fit)
  call <- getCall(fit)
  used <- unique(c(unlist(lapply(model$formulas, all.vars)), all.vars(attr(attr(frame, "terms"), "variables")), all.vars(call$offset), all.vars(call$weights)))
  # Other names may be constants, but never the rows that were fitted.
  is_constant <- function(name) exists(name, env) && !is.function(get(name, env)) && NROW(get(name, env)) < nrow(frame)
  lacking <- Filter(Negate(is_constant), setdiff(used, c(names(newdata), ".")))
  if (length(lacking)) refuse("newdata has no column ", lacking[1], ".")
  kept <- newdata[complete.cases(newdata[intersect(used, names(newdata))]), , drop = FALSE]
  if (nrow(kept) == 0) refuse("newdata has no complete row.")
  if (nrow(kept) < nrow(newdata)) message(nrow(newdata) - nrow(kept), " new rows with missing values are left out.")
  kept
}
