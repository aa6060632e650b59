# Brings a fit from R to qerdf. It needs no package but the one that made the fit. MIT licence.
#
#   source("qerdf.R")
#   qerdf_export(fit)                    # writes fit-qerdf.csv and fit-qerdf.json
#   qerdf_export(fit, newdata = later)   # to check the fit on rows that it has not seen
#
# Open the two files together in qerdf. `name` starts their names, and may hold a folder.
# With `predictions = TRUE`, qerdf checks R's fitted values even where it could fit the model itself.

qerdf_export <- local({
  source("parts/helpers.R", local = TRUE)
  source("parts/readers.R", local = TRUE)
  source("parts/rows.R", local = TRUE)
  source("parts/table.R", local = TRUE)
  source("parts/formula.R", local = TRUE)
  source("parts/holdout.R", local = TRUE)
  source("parts/predictions.R", local = TRUE)
  source("parts/files.R", local = TRUE)

  function(fit, newdata = NULL, name = NULL, predictions = FALSE) {
    name <- name %or% if (is.symbol(substitute(fit))) text_of(substitute(fit)) else "fit"
    reader <- READERS[[class(fit)[1]]] %or%
      refuse("it takes glm, glm.nb, zeroinfl, hurdle, polr, clm, clmm, gam, glmer and glmmTMB, and this is a ", class(fit)[1], ".")
    model <- reader(fit)
    frame <- model.frame(fit)
    data <- original_rows(fit)
    if (!is.null(newdata)) newdata <- as.data.frame(newdata)
    made <- if (!predictions && (is.null(newdata) || length(model$groups))) {
      tryCatch(
        if (is.null(newdata)) as_formula(fit, model, frame, data) else as_holdout(fit, model, frame, data, newdata),
        no_formula = function(reason) message("qerdf gets R's predictions, not the formula: ", conditionMessage(reason), ".")
      )
    }
    refitted <- !is.null(made)
    made <- made %or% as_predictions(fit, model, frame, data, newdata)
    levels <- made$table$levels()
    paths <- paste0(name, "-qerdf", c(".csv", ".json"))
    written <- c(list(family = model$family), made$keys, if (length(levels)) list(levels = levels))
    write_files(paths, made$table$columns(), c(list(models = list(written)), made[names(made) == "holdout"]))
    remarks <- c(
      if (!is.null(made$keys$frequency)) "The weights are taken as counts of identical rows, which survey weights are not.",
      if (refitted && is.null(newdata)) sprintf("R's log-likelihood is %.3f.", logLik(fit)),
      if (refitted && !is.null(newdata)) "qerdf fits the model to the same rows as R, and checks it on the new ones.",
      if (refitted) model$remark,
      if (!refitted && length(model$groups)) "The predictions take each group's effect as known, so a right model may fail the check."
    )
    message(paste(c(paste0("Wrote ", paths[1], " and ", paths[2], ". Open them together in qerdf."), remarks), collapse = "\n"))
    invisible(paths)
  }
})
