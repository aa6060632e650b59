# The fit's predictions, where qerdf does not get its formula.

check_groups <- function(model, newdata) {
  for (name in names(model$groups)) {
    columns <- if (name %in% names(newdata)) name else all.vars(str2lang(name))
    unseen <- setdiff(do.call(paste, c(unname(newdata[columns]), sep = ":")), levels(model$groups[[name]]))
    if (length(unseen)) refuse("R has no predictions for the new ", name, " ", unseen[1], ". Leave the rows of new groups out.")
  }
}

as_predictions <- function(fit, model, frame, data, newdata) {
  y <- frame[[1]]
  weights <- model.weights(frame)
  if (!is.null(newdata)) {
    data <- newdata <- complete_rows(fit, model, newdata)
    check_groups(model, newdata)
    fitted_y <- y
    y <- eval(formula(fit)[[2]], newdata, home_of(fit))
    if (is.factor(fitted_y)) y <- factor(as.character(y), levels(fitted_y))
    if (anyNA(y)) refuse("newdata has an outcome that the fit does not know.")
    weights <- argument(fit, "weights", newdata)
  }
  if (!is.null(model$levels)) y <- factor(as.character(y), model$levels)
  table <- new_table(data)
  keys <- add_outcome(table, model, names(frame)[1], y, weights)
  values <- Filter(Negate(is.null), model$predict(newdata))
  keys$predictions <- Map(function(key, x) {
    # Under na.exclude, fitted values have a gap for each row that was left out.
    if (NROW(x) > NROW(y)) x <- rows_of(x, complete.cases(x))
    if (anyNA(x) || !NROW(x) %in% c(1, NROW(y))) refuse("R gives no ", key, " for some rows.")
    if (key == "probabilities") return(lapply(seq_len(ncol(x)), function(j) table$add(paste0("p_", j), x[, j])))
    if (length(x) == 1) unname(c(x)) else table$add(paste0("predicted_", key), x)
  }, names(values), values)
  list(table = table, keys = c(keys, if (!is.null(newdata)) list(heldOut = TRUE)))
}
