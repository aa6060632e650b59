# The CSV and the JSON.

digits <- function(x) {
  short <- sprintf("%.15g", x)
  ifelse(is.na(x), "", ifelse(suppressWarnings(as.numeric(short)) == x, short, sprintf("%.17g", x)))
}

json <- function(x, indent = "") {
  if (is.logical(x)) return(tolower(x))
  if (is.numeric(x)) return(digits(x))
  if (is.character(x)) {
    x <- gsub("([\"\\\\])", "\\\\\\1", enc2utf8(x))
    for (code in 1:31) x <- gsub(intToUtf8(code), sprintf("\\u%04x", code), x, fixed = TRUE)
    return(paste0("\"", x, "\""))
  }
  if (is.null(names(x))) return(paste0("[", paste(vapply(x, json, "", indent), collapse = ", "), "]"))
  inner <- paste0(indent, "  ")
  paste0("{\n", paste0(inner, json(names(x)), ": ", vapply(x, json, "", inner), collapse = ",\n"), "\n", indent, "}")
}

write_files <- function(paths, columns, analysis) {
  quoted <- function(x) ifelse(is.na(x), "", paste0("\"", gsub("\"", "\"\"", x), "\""))
  cells <- lapply(columns, function(x) {
    if (is.factor(x)) return(quoted(level_names(x)[as.integer(x)]))
    if (inherits(x, "Date")) quoted(format(x)) else if (is_time(x)) quoted(format(x, "%Y-%m-%d %H:%M:%S", tz = "UTC")) else digits(x)
  })
  # qerdf joins an accent to its letter, which R cannot do, and would then not find the name.
  typed <- columns[!grepl("[\u0300-\u036f]", names(columns))]
  read <- list(separator = ",", decimal = ".", encoding = "utf-8", headerLine = 1,
    types = lapply(typed, function(x) if (is.numeric(x)) "number" else "text"))
  usual <- c("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", ".", "#N/A", "#NULL!", "<NA>", "\\N")
  real <- intersect(usual, unlist(lapply(Filter(is.factor, columns), level_names)))
  if (length(real)) read$notMissing <- as.list(real)
  csv <- c(paste(quoted(enc2utf8(names(columns))), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
  writeLines(csv, paths[1], useBytes = TRUE)
  writeLines(json(c(list(version = 1), analysis, list(read = read))), paths[2], useBytes = TRUE)
}
