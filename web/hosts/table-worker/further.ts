// What the worker needs only once a table has been assessed. The first chart does not wait for this code.
export { predictByModel } from "../../compute/assess/predict.js";
export { toRCode } from "../../compute/r-code/index.js";
export { chartsFor, withCharts } from "../../present/charts/kinds.js";
export { residualsCsvLines } from "../../present/tables/csv.js";
export { predictedCsvLines, predictedTable } from "../../present/tables/predicted.js";
