import { figure } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import { familyNamed } from "../../contract/families.js";
import type {
  Coefficient,
  Comparison,
  FailedModel,
  ModelResult,
  Result,
} from "../../contract/result/types.js";
import { formatInWords, noteLines, withFlags } from "./describe.js";
import { harmless, tabulated, wrapped } from "./terminal.js";

type Figure = number | null | undefined;

const fixed = (value: Figure, decimals: number) => value?.toFixed(decimals) ?? "";
const hundredfold = (value: Figure) => fixed(typeof value === "number" ? 100 * value : null, 2);

function significant(value: Figure, digits = 4): string {
  if (typeof value !== "number") return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

function probability(value: Figure): string {
  if (typeof value !== "number") return "";
  if (value < 2e-16) return "<2e-16";
  return value < 1e-4 ? value.toExponential(1) : value.toFixed(value < 0.001 ? 4 : 3);
}

const withP = (pValue: Figure) => (typeof pValue === "number" ? ` (p = ${probability(pValue)})` : "");

function replicatesInWords({ replicates, failed }: { replicates: number; failed: number }): string {
  return `${counted(replicates, "replicate")}${failed > 0 ? `, ${grouped(failed)} failed` : ""}`;
}

/** Each figure with its name; those that do not exist are left out. */
function figures({
  family,
  fit,
  bandwidth,
  l2,
  bootstrap,
  departure,
  test,
  dispersion,
  zeros,
  chiSquare,
}: ModelResult) {
  const when = <T>(value: T | null | undefined, say: (value: T) => string) =>
    value === null || value === undefined ? "" : say(value);
  const error = when(
    bootstrap,
    (run) => `, error ${hundredfold(run.l2Se) || "unknown"} (${replicatesInWords(run)})`,
  );
  const method = { cv: "cross-validated", given: "given", default: "default" }[bandwidth.method];
  return [
    [
      "Fit",
      `${fit.status.replace("-", " ")}, n = ${grouped(fit.n)}${when(fit.df, (df) => `, ${counted(df, "parameter")}`)}`,
    ],
    [
      "Likelihood",
      when(
        fit.logLik,
        (logLik) =>
          `log ${fixed(logLik, 2)}${when(fit.aic, (aic) => `, AIC ${fixed(aic, 2)}, BIC ${fixed(fit.bic, 2)}`)}`,
      ),
    ],
    ["Bandwidth", `${significant(bandwidth.value, 3)} (${method}, ${bandwidth.kernel})`],
    [
      "100 L2",
      when(
        l2.value,
        (value) => `${hundredfold(value)} on s from ${fixed(l2.from, 2)} to ${fixed(l2.to, 2)}${error}`,
      ),
    ],
    ["Departure", fixed(departure, 4)],
    [
      "Test",
      when(
        test,
        (run) =>
          `${when(run.pValue, (p) => `p = ${probability(p)}`) || "no p-value"} (${replicatesInWords(run)}; the smallest possible p is ${probability(run.resolution)})`,
      ),
    ],
    [
      "Dispersion",
      when(
        dispersion.ratio,
        (ratio) => `${significant(ratio, 3)} times the fitted variance${withP(dispersion.pValue)}`,
      ),
    ],
    [
      "Zeros",
      when(
        familyNamed(family).outcome === "count" ? zeros : null,
        ({ observed, expected, pValue }) =>
          `${grouped(observed)} observed, ${figure(expected, 3)} expected${withP(pValue)}`,
      ),
    ],
    [
      "Chi-square",
      when(chiSquare.value, (value) => `${fixed(value, 2)} over ${counted(chiSquare.cells.length, "cell")}`),
    ],
  ].filter(([, text]) => text);
}

function coefficientTable(coefficients: Coefficient[]): string[] {
  const column = (show: (coefficient: Coefficient) => string) => coefficients.map(show);
  const severalParts = coefficients.some(({ part }) => part !== coefficients[0].part);
  return tabulated([
    {
      title: "Part",
      align: "left",
      cells: coefficients.map(({ part }, at) =>
        severalParts && part !== coefficients[at - 1]?.part ? part : "",
      ),
    },
    { title: "Term", align: "left", cells: column(({ term }) => term) },
    { title: "Estimate", cells: column(({ estimate }) => significant(estimate)) },
    { title: "Std. error", cells: column(({ se }) => significant(se)) },
    { title: "z", cells: column(({ z }) => fixed(z, 2)) },
    { title: "p", cells: column(({ pValue }) => probability(pValue)) },
    {
      title: "",
      align: "left",
      cells: column(({ withheld }) => (withheld ? `(${withheld.replace("-", " ")})` : "")),
    },
  ]);
}

const heading = (title: string) => [harmless(title), "-".repeat(Math.min(harmless(title).length, 60))];

function modelBlocks(model: ModelResult | FailedModel, width: number): string[][] {
  if ("error" in model)
    return [[...heading(model.label), ...wrapped(withFlags(model.error.message), width, "  Failed: ")]];
  const { label, formula, outcome, link, reading, notes, fit } = model;
  return [
    [
      ...heading(label),
      ...wrapped(formula ? `${formula}   (${link} link)` : `${outcome}, predicted elsewhere`, width, "  "),
    ],
    [
      ...wrapped([reading.headline.replace(/(?<![.?!])$/, "."), ...reading.details].join(" "), width, "  "),
      ...reading.hints.flatMap(({ message }) => wrapped(message, width, "  Hint: ")),
    ],
    figures(model).flatMap(([name, text]) => wrapped(text, width, `  ${name.padEnd(12)}`)),
    coefficientTable(fit.coefficients),
    noteLines(notes, width),
  ];
}

function comparisonBlock({ rows, stretch }: Comparison): string[] {
  if (rows.length < 2) return [];
  const shared =
    stretch.from === null
      ? "The curves share no stretch of s."
      : `L2 is on the stretch that all curves share: s from ${fixed(stretch.from, 2)} to ${fixed(stretch.to, 2)}.`;
  return [
    ...heading("Comparison"),
    ...tabulated([
      { title: "Model", align: "left", cells: rows.map(({ label }) => label) },
      { title: "100 L2", cells: rows.map(({ l2 }) => hundredfold(l2)) },
      { title: "Error", cells: rows.map(({ l2Se }) => hundredfold(l2Se)) },
      { title: "Departure", cells: rows.map(({ departure }) => fixed(departure, 4)) },
      { title: "p", cells: rows.map(({ pValue }) => probability(pValue)) },
      { title: "Chi-square", cells: rows.map(({ chiSquare }) => fixed(chiSquare, 2)) },
      { title: "AIC", cells: rows.map(({ aic }) => fixed(aic, 1)) },
      { title: "BIC", cells: rows.map(({ bic }) => fixed(bic, 1)) },
    ]),
    `  ${shared}`,
  ];
}

export function report(name: string, { data, models, comparison, seed }: Result, width: number): string {
  const used =
    data.rowsUsed < data.rows
      ? `${grouped(data.rowsUsed)} of ${counted(data.rows, "row")} used`
      : counted(data.rows, "row");
  const ran = (kind: "test" | "bootstrap") => models.some((model) => !("error" in model) && model[kind]);
  const blocks = [
    [
      ...wrapped(`${name}: ${used}${data.format ? ` (${formatInWords(data.format)})` : ""}`, width),
      ...noteLines(data.notes, width),
    ],
    ...models.flatMap((model) => modelBlocks(model, width)),
    comparisonBlock(comparison),
    [
      ...(ran("test") ? [] : ["Add --test 999 to learn whether a misfit is more than chance."]),
      ...(ran("test") || ran("bootstrap") ? [`Seed ${seed}.`] : []),
    ],
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
