# New rows for a mixed model, as a holdout.

# The fit's frame and its rows, each followed by the new rows, and which of them those are.
with_new_rows <- function(fit, frame, data, newdata) {
  terms <- attr(frame, "terms")
  known <- as.list(attr(terms, "predvars") %or% attr(terms, "variables"))[-1]
  new_value <- function(name) {
    if (name %in% c("(weights)", "(offset)")) return(argument(fit, gsub("[()]", "", name), newdata))
    at <- match(name, labels_of(terms))
    if (is.na(at)) newdata[[name]] %or% eval(str2lang(name), newdata, home_of(fit)) else eval(known[[at]], newdata, home_of(fit))
  }
  stacked <- function(old, new) {
    if (!is.null(dim(old))) return(rbind(unclass(old), unclass(new)))
    if (!is_levels(old)) return(c(as_column(old), as_column(new)))
    both <- c(as.character(old), as.character(new))
    factor(both, union(levels(as.factor(old)), levels(as.factor(new))))
  }
  size <- nrow(frame) + nrow(newdata)
  as_frame <- function(columns) structure(columns, class = "data.frame", row.names = seq_len(size))
  is_shared <- function(name) {
    alike <- function(test) test(data[[name]]) == test(newdata[[name]])
    is.atomic(data[[name]]) && is.null(dim(data[[name]])) && alike(is_levels) && alike(is_time)
  }
  shared <- Filter(is_shared, intersect(names(data), names(newdata)))
  list(
    frame = structure(as_frame(Map(stacked, frame, lapply(names(frame), new_value))), terms = terms),
    data = if (length(shared)) as_frame(Map(stacked, data[shared], newdata[shared])),
    is_new = seq_len(size) > nrow(frame)
  )
}

# A group's effect is not known, only estimated. qerdf allows for that when it fits the model itself.
as_holdout <- function(fit, model, frame, data, newdata) {
  both <- with_new_rows(fit, frame, data, complete_rows(fit, model, newdata))
  made <- as_formula(fit, model, both$frame, both$data)
  c(made, list(holdout = paste(ticked(made$table$add("held_out", as.numeric(both$is_new))), "== 1")))
}
