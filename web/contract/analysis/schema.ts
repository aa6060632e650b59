import * as v from "valibot";
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import { SEPARATORS } from "../../input/table/options.js";
import { families } from "../families.js";
import { VIEWS } from "./types.js";

// Each message completes the sentence "<field> must be ...".

function optional<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.optional(v.pipe(schema, v.description(description)));
}

function wholeNumber(most: number) {
  const message = `a whole number from 0 to ${grouped(most)}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(0, message), v.maxValue(most, message));
}

function list<Item extends v.GenericSchema>(item: Item, noun: string, least: number, most: number) {
  const message = `a list of ${least} to ${grouped(most)} ${noun}`;
  return v.pipe(v.array(item, message), v.minLength(least, message), v.maxLength(most, message));
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/**
 * An object whose keys are the user's names. `v.record` skips `__proto__` and `constructor`, so input is
 * checked as a Map; the record is what the JSON Schema generator sees, since it asks without input.
 */
function byName<Value>(value: v.GenericSchema<Value>, message: string) {
  const record = v.record(v.string(), value, message);
  const entries = v.pipe(
    v.custom<Record<string, unknown>>(isPlainObject, message),
    v.transform((input) => new Map(Object.entries(input) as [string, Value][])),
    v.map(v.string(), value),
    v.transform((map) => Object.fromEntries(map)),
  );
  return v.lazy((input) => (input === undefined ? record : entries));
}

const FINITE = "a finite number";
const finite = v.pipe(
  v.number(FINITE),
  v.minValue(-Number.MAX_VALUE, FINITE),
  v.maxValue(Number.MAX_VALUE, FINITE),
);

const OPEN_UNIT = "a number above 0 and below 1";
const openUnit = v.pipe(v.number(OPEN_UNIT), v.gtValue(0, OPEN_UNIT), v.ltValue(1, OPEN_UNIT));

const BANDWIDTH = '"cv" or a number from 1e-9 to 10';
const bandwidth = v.union(
  [v.literal("cv"), v.pipe(v.number(), v.minValue(1e-9, BANDWIDTH), v.maxValue(10, BANDWIDTH))],
  BANDWIDTH,
);

const text = v.string("text");
const column = v.string("a column's name");
const formula = v.pipe(
  v.string("a formula, as text"),
  v.maxLength(LIMITS.formulaLength, `at most ${grouped(LIMITS.formulaLength)} characters long`),
);
const prediction = v.union([column, finite], "a column's name or a number");
const byTerm = byName(finite, 'an object of numbers by term, such as {"(Intercept)": 0}');

const DATES = '"dmy", "mdy", "ymd" or a format, or those by column, such as {"day": "%d/%m/%y"}';
const TWO_COLUMNS = 'two columns, such as ["east", "north"]';
const columnValue = v.optional(v.union([text, finite]));
const compared = v.union(
  [v.literal("pairs"), v.strictObject({ from: columnValue, to: columnValue })],
  '"pairs", or the values to compare, such as {"from": 25, "to": 60}',
);

const coefficientValues = v.strictObject(
  Object.fromEntries(families.flatMap(({ parts }) => parts.map((part) => [part, v.optional(byTerm)]))),
);

const predictions = v.strictObject({
  mean: optional(prediction, "The mean of the count component, or the probability of a binomial event."),
  theta: optional(prediction, "The negative binomial's theta: the variance is mean + mean^2 / theta."),
  phi: optional(prediction, "The dispersion of a family that calls it phi, as glmmTMB's sigma() gives it."),
  zero: optional(prediction, "The probability of an extra zero; in a hurdle model, of a count above zero."),
  one: optional(prediction, "The probability of an extra one."),
  probabilities: optional(
    list(prediction, "columns or numbers", 2, LIMITS.categories),
    "One probability per category of a finite outcome, lowest first.",
  ),
});

const model = v.strictObject({
  family: v.pipe(v.picklist(families.map(({ name }) => name)), v.description("The outcome's distribution.")),
  formula: optional(formula, "An R formula. The zero part's terms follow a |, and the one part's another."),
  outcome: optional(column, "The outcome of a model fitted elsewhere. Goes with predictions."),
  predictions: optional(predictions, "Columns or constants that give each row's distribution."),
  heldOut: optional(
    v.boolean("true or false"),
    "A model with predictions or coefficients has never seen these rows. Default: false.",
  ),
  label: optional(text, "The model's name in results and charts."),
  link: optional(
    v.picklist([...new Set(families.flatMap(({ links }) => links))]),
    "The link of the mean. Default: log for counts, logit otherwise.",
  ),
  dispersion: optional(formula, "A formula for the log of the family's dispersion, such as ~ group."),
  nominal: optional(formula, "Ordinal: terms without proportional odds, such as ~ group."),
  trials: optional(column, "Binomial: the column of trials, when the outcome is a count or a proportion."),
  frequency: optional(column, "The column that says how many times each row counts."),
  levels: optional(
    byName(
      v.array(v.union([text, finite], "a level: text or a number"), 'a list of levels, such as ["Low"]'),
      'an object of lists by column, such as {"Type": ["Village"]}',
    ),
    "By column, the levels that come first. The first is the reference.",
  ),
  likelihoodFloor: optional(openUnit, "The least probability that a row adds to the likelihood."),
  start: optional(coefficientValues, "Starting values, by part and term."),
  coefficients: optional(coefficientValues, "All coefficients, by part and term. The model is not fitted."),
});

const read = v.strictObject({
  separator: optional(v.picklist(SEPARATORS), "The character between cells."),
  decimal: optional(v.picklist([".", ","]), "The decimal mark."),
  encoding: optional(text, "A WHATWG encoding label, such as utf-8 or windows-1252."),
  sheet: optional(text, "The name of a workbook's sheet."),
  headerLine: optional(wholeNumber(LIMITS.rows), "The line of the column names, from 1; 0 for none."),
  skipLast: optional(wholeNumber(LIMITS.rows), "Rows to leave out at the bottom, such as a totals row."),
  missing: optional(v.array(text, "a list of texts"), "Further spellings of a missing value."),
  notMissing: optional(
    v.array(text, "a list of texts"),
    "Usual spellings of a missing value that are real values here.",
  ),
  types: optional(
    byName(v.picklist(["number", "text"]), 'an object of types by column, such as {"zip": "text"}'),
    "Column types by name. As number, cells that are no number become missing.",
  ),
});

/** The shape of an analysis. Rules that tie a model's keys to its family are in suits-family.ts. */
export const analysisSchema = v.pipe(
  v.strictObject({
    $schema: optional(text, "Where an editor finds this schema. Ignored."),
    version: optional(v.literal(1, "1, the one format that this qerdf reads"), "The format's version."),
    models: v.pipe(
      list(model, "models", 1, LIMITS.models),
      v.description("The models to assess, all on the same rows."),
    ),
    bandwidth: optional(bandwidth, "The kernel's standard deviation. Default: cv, by cross-validation."),
    kernel: optional(v.picklist(["epanechnikov", "quartic"]), "Default: epanechnikov."),
    s: optional(
      list(openUnit, "numbers", 1, LIMITS.curvePoints),
      "Where to evaluate the curve. Default: chosen from the data.",
    ),
    bootstrap: optional(wholeNumber(LIMITS.replicates), "Replicates for the bootstrap bands. Default: 0."),
    test: optional(wholeNumber(LIMITS.replicates), "Replicates for the test and its envelope. Default: 0."),
    checks: optional(v.boolean("true or false"), "Try the model's natural extensions. Default: with a test."),
    mend: optional(
      v.boolean("true or false"),
      "Take the remedies that are worth their parameters, and say whether the misfit mattered.",
    ),
    leave: optional(list(column, "columns", 0, LIMITS.columns), "Columns that no remedy may add or reshape."),
    decline: optional(
      list(text, "findings", 0, LIMITS.designColumns),
      "Findings, by their id, whose remedies mend may not take.",
    ),
    subset: optional(formula, "The rows to use: a condition such as year >= 2010."),
    cluster: optional(
      column,
      "A column, or several as in site:plot, whose rows may resemble each other. The bootstrap resamples these groups.",
    ),
    order: optional(
      column,
      "A time or sequence, in numbers or dates, along which rows may resemble each other.",
    ),
    dates: optional(
      v.union([text, byName(text, DATES)], DATES),
      "How dates are written, for all columns or by column: dmy, mdy, ymd, a format such as %d/%m/%y, spreadsheet, or none. Default: detected.",
    ),
    coordinates: optional(
      v.pipe(v.array(column, TWO_COLUMNS), v.length(2, TWO_COLUMNS)),
      "Each row's place, east and then north. Neighbours may resemble each other.",
    ),
    errors: optional(
      v.picklist(["model", "robust"]),
      "Standard errors: the model's own, or the sandwich over the groups of cluster or else the rows. Default: model.",
    ),
    compare: optional(
      byName(compared, 'an object by column, such as {"age": {"from": 25, "to": 60}, "area": "pairs"}'),
      "By column, what its effect compares. Default: each level with the first, or a number's quartiles.",
    ),
    holdout: optional(
      v.union([formula, openUnit], "a condition such as year == 2024, or a share above 0 and below 1"),
      "The rows to check, with the models fitted to the others: a condition, or a random share that keeps clusters whole.",
    ),
    seed: optional(wholeNumber(2 ** 32 - 1), "The seed of all random draws. Default: 1."),
    views: optional(v.array(v.picklist(VIEWS), "a list of views"), "Companion views to compute."),
    against: optional(
      list(column, "columns", 0, LIMITS.designColumns),
      "Columns, in the model or not, for ordered curves and plots of residuals.",
    ),
    read: optional(read, "How to read the file. Whatever is left out is detected."),
  }),
  v.title("qerdf analysis"),
  v.description("Regression models for a discrete outcome, and how to assess them."),
);
