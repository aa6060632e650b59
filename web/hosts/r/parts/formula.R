# The fit's formulas as qerdf's.

# What qerdf computes as R does: with no named argument, and with these. BY_SAMPLE depend on the other rows.
PLAIN <- c("(", "+", "-", "*", "/", "^", "<", ">", "<=", ">=", "==", "!=", "&", "|", "!", "I", "c", "log1p", "log2", "log10",
  "exp", "sqrt", "abs", "sin", "cos", "floor", "pmin", "pmax", "ifelse", "factor", "as.factor", "as.numeric", "scale")
NAMED <- list(log = "base", poly = c("degree", "raw"), cut = "breaks",
  ns = c("df", "knots", "Boundary.knots"), bs = c("df", "knots", "degree", "Boundary.knots"))
BY_SAMPLE <- c("scale", "poly", "cut", "ns", "bs")

is_bar <- function(e) is_call(e, c("|", "||"))
is_structure <- function(e) is.call(e) && length(e) > 1 && is_call(e[[2]], "|") && !is_call(e, c("I", "(", "ifelse", "as.numeric"))

can_compute <- function(e, data, env, weighted) {
  if (is.symbol(e)) {
    x <- data[[as.character(e)]]
    if (is.null(x)) return(identical(e, quote(pi)))
    is_number <- is.numeric(x) || (is_time(x) && is_whole_time(x))
    return(is_number && is.null(dim(x)) && all(is.finite(unclass(x))) && tidy_names(text_of(e)) == text_of(e))
  }
  if (!is.call(e)) return(is.numeric(e) || is.logical(e))
  name <- sub("^(splines|stats|base)::", "", text_of(e[[1]]))
  if (!name %in% c(PLAIN, names(NAMED)) || (weighted && name %in% BY_SAMPLE)) return(FALSE)
  if (name == "factor" && length(e) > 2 || name == "poly" && length(all.vars(e)) > 1) return(FALSE)
  home <- environment(if (is.symbol(e[[1]])) get(name, env, mode = "function") else eval(e[[1]]))
  (is.null(home) || environmentName(home) %in% c("base", "stats", "splines")) &&
    all(names(e)[-1] %in% c("", NAMED[[name]])) && all(vapply(as.list(e)[-1], can_compute, NA, data, env, weighted))
}

# In the file a date is text, which a formula must convert.
as_time <- function(name, x) if (is_time(x)) call(if (inherits(x, "Date")) "as.Date" else "as.POSIXct", name) else name
with_times <- function(e, data) {
  if (is.symbol(e)) return(as_time(e, data[[as.character(e)]]))
  if (is.call(e)) e[-1] <- lapply(as.list(e)[-1], with_times, data)
  e
}

# R places a spline's knots before it drops rows. Written out, they hold for the rows that are left.
with_knots <- function(e, frame) {
  terms <- attr(frame, "terms")
  at <- match(text_of(e), labels_of(terms))
  known <- if (!is.na(at)) attr(terms, "predvars")[[1 + at]]
  if (!is.call(known) || is.null(known$Boundary.knots) || !isFALSE(known$intercept)) return(NULL)
  known$intercept <- NULL
  for (name in c("knots", "Boundary.knots")) known[[name]] <- if (length(known[[name]])) unname(known[[name]])
  str2lang(paste(deparse(known, control = "digits17"), collapse = ""))
}

# Gives the model's `formula`, `dispersion` and `nominal`. A variable that qerdf cannot compute becomes columns.
write_formulas <- function(fit, model, table, frame, data, outcome, weighted) {
  env <- home_of(fit)
  variable <- function(e, value = frame[[text_of(e)]], ordered = TRUE) {
    if (is.null(value)) no_formula("it has no term like ", text_of(e))
    for (form in if (is.call(e) && !is.null(data)) list(e, with_knots(e, frame))) {
      if (is.null(form) || !can_compute(form, data, env, weighted)) next
      ours <- tryCatch(eval(form, data, env), error = function(e) NULL)
      rescaled <- function() is_call(form, c("poly", "scale")) && !is.null(ours) && same_span(cbind(1, ours), cbind(1, value))
      if (!same(ours, value) && !rescaled()) next
      lines <- deparse(with_times(form, data), width.cutoff = 500, backtick = TRUE, control = if (!identical(form, e)) "digits17")
      text <- paste(trimws(lines), collapse = " ")
      return(if (is_call(form, c("+", "-", "*", "/", "^", "("))) paste0("I(", text, ")") else text)
    }
    if (NCOL(value) == 1) {
      name <- table$add(text_of(e), if (is.factor(value)) droplevels(value) else value, ordered)
      return(deparse(as_time(as.symbol(name), table$columns()[[name]]), width.cutoff = 500, backtick = TRUE))
    }
    names <- vapply(seq_len(ncol(value)), function(j) ticked(table$add(paste0(text_of(e), j), value[, j])), "")
    paste0("(", paste(names, collapse = " + "), ")")
  }
  offset <- function(e, value, sign) paste0("offset(", if (sign < 0) "-", variable(e, value), ")")
  group <- function(e) {
    if (is_call(e, "(")) no_formula("its groups are in brackets")
    if (is_call(e, c(":", "/"))) return(paste0(group(e[[2]]), text_of(e[[1]]), group(e[[3]])))
    value <- frame[[text_of(e)]] %or% no_formula("it has no grouping like ", text_of(e))
    ticked(table$add(text_of(e), value, ordered = FALSE))
  }
  # glmmTMB's ar1(), ou() and exp(). The last two hold their times or places in the levels of a numFactor.
  correlated <- function(e) {
    at <- variables_of(terms(as.formula(call("~", e[[2]][[2]]))))
    value <- if (length(at) == 1) frame[[text_of(at[[1]])]]
    if (!is.factor(value)) no_formula("it has no term like ", text_of(e))
    series <- e[[2]][[3]]
    bar <- if (length(unique(frame[[text_of(series)]])) != 1) paste(" |", group(series))
    if (is_call(e, "ar1")) return(paste0("ar1(", variable(at[[1]]), " + 0", bar %or% " | 1", ")"))
    axes <- glmmTMB::parseNumLevels(levels(value))[as.integer(value), , drop = FALSE]
    if (ncol(axes) > 2) no_formula("its places have more than two coordinates")
    axis <- function(j, name) {
      own <- table$find(name, axes[, j])
      # qerdf would measure longitude and latitude on the globe, and R has not.
      ticked(table$add(if (grepl("lon|lng|lat", own, ignore.case = TRUE)) name else own, axes[, j]))
    }
    if (ncol(axes) == 1) return(paste0("ar1(", axis(1, "time"), " + 0", bar %or% " | 1", ")"))
    paste0("spatial(", axis(1, "east"), ", ", axis(2, "north"), bar, ")")
  }
  random <- function(e) {
    if (is_call(e, c("ar1", "ou", "exp"))) return(correlated(e))
    if (is_call(e, c("us", "diag"))) e <- call(if (is_call(e, "us")) "|" else "||", e[[2]][[2]], e[[2]][[3]])
    if (!is_bar(e)) no_formula("it has no term like ", text_of(e))
    effects <- as.formula(call("~", e[[2]]), env)
    # Effects that are kept uncorrelated change with their coding and their centre.
    plain <- function(v) is.numeric(frame[[text_of(v)]]) && !is_call(v, c("poly", "scale"))
    variables <- variables_of(terms(effects))
    if (is_call(e, "||") && !all(vapply(variables, plain, NA))) no_formula("it has no term like (", text_of(e), ")")
    ours <- side(effects)$fixed
    if (!same_span(design(ours), model.matrix(terms(effects), frame))) no_formula("it would code (", text_of(e), ") otherwise")
    paste0("(", ours, " ", text_of(e[[1]]), " ", group(e[[3]]), ")")
  }
  side <- function(formula, sign = 1) {
    terms <- terms(formula, data = frame[!startsWith(names(frame), "(")])
    variables <- variables_of(terms)
    members <- lapply(attr(terms, "term.labels"), function(term) variables[attr(terms, "factors")[, term] > 0])
    is_random <- vapply(members, function(m) is_bar(m[[1]]) || (inherits(fit, "glmmTMB") && is_structure(m[[1]])), NA)
    fixed <- vapply(members[!is_random], function(m) paste(vapply(m, variable, ""), collapse = ":"), "")
    list(
      fixed = paste(c(if (!attr(terms, "intercept")) "0" else if (!length(fixed)) "1", fixed), collapse = " + "),
      offsets = vapply(variables[attr(terms, "offset")], function(e) offset(e[[2]], frame[[text_of(e)]], sign), ""),
      random = vapply(members[is_random], function(m) random(m[[1]]), "")
    )
  }
  design <- function(fixed) {
    columns <- lapply(table$columns(), function(x) if (is.factor(x)) factor(as.integer(x)) else x)
    old <- options(contrasts = c("contr.treatment", "contr.treatment"))
    on.exit(options(old))
    model.matrix(as.formula(paste("~", fixed), env), data.frame(columns, check.names = FALSE))
  }
  sides <- Map(function(part, formula) {
    written <- side(formula, if (part == "zero") model$zero_sign %or% 1 else 1)
    if (part != "mean" && length(written$random)) no_formula("it has random effects outside the mean")
    theirs <- model$designs[[part]] %or% model.matrix(terms(formula), frame)
    constant <- if (model$family == "ordinal") 1
    ours <- rows_of(design(written$fixed), seq_len(nrow(theirs)))
    if (!same_span(cbind(constant, ours), cbind(constant, as.matrix(theirs)))) no_formula("its contrasts or centres give another model")
    # glmmTMB has moved its `offset =` into the formula.
    if (part == "mean" && !is.null(frame[["(offset)"]]) && !inherits(fit, "glmmTMB")) {
      written$offsets <- c(written$offsets, offset(getCall(fit)$offset, frame[["(offset)"]], 1))
    }
    paste(unlist(written), collapse = " + ")
  }, names(model$formulas), model$formulas)
  one_sided <- lapply(sides[names(sides) %in% c("dispersion", "nominal")], function(terms) paste("~", terms))
  c(list(formula = paste(ticked(outcome), "~", paste(c(sides$mean, sides$zero), collapse = " | ")), link = model$link), one_sided)
}

has_link <- function(family, link) {
  link %in% if (grepl("binomial$|ordinal", family)) c("logit", "probit", "cloglog") else c("log", if (family %in% c("poisson", "negbin")) c("sqrt", "identity"))
}

as_formula <- function(fit, model, frame, data) {
  if (length(model$unlike)) no_formula(model$unlike[1])
  if (!has_link(model$family, model$link)) no_formula("it has no ", model$link, " link for this family")
  y <- frame[[1]]
  table <- new_table(data)
  keys <- add_outcome(table, model, names(frame)[1], if (is.factor(y)) droplevels(y) else y, model.weights(frame))
  # Unlike R, qerdf places knots by the frequencies, and without the rows that count for nothing.
  counts <- (model.weights(frame) %or% 1) * (if (NCOL(y) == 2) rowSums(y) else 1)
  formulas <- write_formulas(fit, model, table, frame, data, keys$outcome, !is.null(keys$frequency) || any(counts == 0))
  list(table = table, keys = c(formulas, keys[names(keys) != "outcome"]))
}
