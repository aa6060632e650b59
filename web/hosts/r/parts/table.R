# The table that is written, and its outcome.

# qerdf trims names and cells, and reads their odd spaces as plain ones.
tidy <- function(x) trimws(gsub("[\u00a0\u2007\u202f]", " ", gsub("[\u200b\ufeff]", "", enc2utf8(x))))
tidy_names <- function(names) gsub("[\r\n\t]+", " ", tidy(names))

# qerdf takes an empty cell as missing.
level_names <- function(x) {
  names <- tidy(levels(x))
  make.unique(ifelse(is.na(names) | names == "", "(blank)", names), sep = "_")
}

# Levels, a date, a time in whole seconds, or bare numbers. haven's labels go, and with them the codes that it calls missing.
as_column <- function(x) {
  if (inherits(x, "haven_labelled")) x <- as.vector(unclass(x))
  if (is_time(x) && is_whole_time(x)) x else if (is_levels(x)) as.factor(x) else as.numeric(x)
}
is_whole_time <- function(x) all(as.numeric(x) %% 1 == 0, na.rm = TRUE)

# The table that is written. add() gives a column's name, which is new if other values have taken it.
new_table <- function(data) {
  columns <- lapply(Filter(function(x) is.atomic(x) && is.null(dim(x)), as.list(data)), as_column)
  # A name that needs no tidying keeps its column, since a formula may hold it.
  wanted <- tidy_names(as.character(names(columns)))
  first <- order(wanted != names(columns))
  if (length(columns)) names(columns)[first] <- make.unique(ifelse(wanted == "", "unnamed", wanted)[first], sep = "_")
  levels <- list()
  list(
    add = function(name, values, ordered = TRUE) {
      name <- tidy_names(gsub("[`\\\\]", "", name))
      values <- as_column(values)
      is_same <- function(x) same(x, values) && is.factor(x) == is.factor(values) && is_time(x) == is_time(values)
      while (!is.null(columns[[name]]) && !is_same(columns[[name]])) name <- paste0(name, "_")
      columns[[name]] <<- values
      if (ordered && is.factor(values)) levels[[name]] <<- as.list(level_names(values))
      name
    },
    # For numbers that have no name of their own, and may be among the columns.
    find = function(name, values) {
      c(names(Filter(function(x) is.numeric(x) && same(x, values), columns)), name)[1]
    },
    columns = function() columns, levels = function() levels
  )
}

# Gives the model's `outcome`, `trials` and `frequency`.
add_outcome <- function(table, model, name, y, weights) {
  keys <- list()
  add <- function(name, values) table$add(table$find(name, values), round(values))
  if (grepl("binomial$", model$family)) {
    trials <- NULL
    if (NCOL(y) == 2) {
      trials <- rowSums(y)
      y <- y[, 1]
      name <- table$find("successes", y)
    } else if (is.factor(y) && nlevels(y) != 2) {
      y <- as.numeric(y != levels(y)[1])
    } else if (!is.null(weights) && (model$family != "binomial" || (is.numeric(y) && !is_whole(y)))) {
      trials <- weights
      y <- as.numeric(if (is.factor(y)) y != levels(y)[1] else y) * trials
      weights <- NULL
      name <- table$find("successes", y)
    }
    if (!is.null(trials) && !is_whole(trials)) refuse("its numbers of trials are not whole.")
    if (!is.null(trials)) keys$trials <- add("trials", trials)
  }
  if (!is.factor(y) && !is_whole(y)) refuse(name, " is not a whole number in every row. For a rate, fit the count with offset(log(exposure)).")
  if (!is.null(weights) && any(weights != 1)) {
    if (!is_whole(weights)) refuse("its weights are not whole, so they do not count rows. Fit it without them; an exposure goes in offset(log(exposure)).")
    keys$frequency <- add("frequency", weights)
  }
  c(list(outcome = table$add(name, if (is.factor(y)) y else round(as.numeric(y)))), keys)
}
