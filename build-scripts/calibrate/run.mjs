// Measures the verdict's false alarms and power, and the mended model's coverage, through the built package:
//   npm run calibrate -- [--sets 100] [--workers 2] [name-prefix ...]
import { parseArgs } from "node:util";
import { CASES } from "./cases.mjs";
import { COVERAGE_HEADINGS, measureCoverage } from "./coverage.mjs";
import { drawDataSet } from "./draws.mjs";
import { STUDIES } from "./studies.mjs";

const REPLICATES = 199;
const LEVEL = 0.05;
/** The bounds allow for the Monte Carlo error of so many data sets. False alarms need the more. */
const FULL_SETS = { right: 400, wrong: 200, mended: 200 };
const MOST_FALSE_ALARMS = 0.07;
const LEAST_COVERAGE = 0.88;

/** @type {typeof import("../../web/index.js")} */
const { assess } = await import(new URL("../../dist/lib/index.js", import.meta.url).href);

/** @param {string} message @returns {never} */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** @param {string} name @param {string} text */
function positive(name, text) {
  return /^[1-9]\d*$/.test(text) ? Number(text) : refuse(`--${name} must be a whole number, 1 or more.`);
}

/** @param {import("../../web/index.js").Finding | undefined} finding */
const keyOf = (finding) => finding && `${finding.kind}:${finding.family ?? [...finding.columns].sort()}`;

/**
 * The shares of data sets with the verdict "misfit", with the curve's test alone at the level, with the true
 * cause as the first finding of a misfit, and with a left-out column listed.
 * @param {import("./cases.mjs").Case} study
 * @param {{ sets: number, workers?: number }} options
 */
async function measure(study, { sets, workers }) {
  const counts = { misfit: 0, testAlone: 0, named: 0, leftOut: 0 };
  for (let index = 1; index <= sets; index++) {
    if (process.stderr.isTTY) process.stderr.write(`${study.name} ${index}/${sets}\r`);
    const analysis = { models: [study.model], ...study.analysis, test: REPLICATES, seed: index };
    const [model] = (await assess(drawDataSet(study, index), analysis, { workers })).models;
    if ("error" in model) throw new Error(model.error.message);
    const isMisfit = model.reading.verdict === "misfit";
    counts.misfit += Number(isMisfit);
    counts.testAlone += Number((model.test?.pValue ?? 1) <= LEVEL);
    counts.named += Number(isMisfit && !!study.cause?.includes(keyOf(model.checks?.findings[0]) ?? ""));
    counts.leftOut += Number(!!model.checks?.leftOut.length);
  }
  return Object.values(counts).map((count) => count / sets);
}

const { values, positionals } = parseArgs({
  options: { sets: { type: "string" }, workers: { type: "string" } },
  allowPositionals: true,
});
const asked = values.sets === undefined ? undefined : positive("sets", values.sets);
const workers = values.workers === undefined ? undefined : positive("workers", values.workers);
const names = [...CASES, ...STUDIES].map(({ name }) => name);
const unknown = positionals.find((prefix) => !names.some((name) => name.startsWith(prefix)));
if (unknown) refuse(`No case starts with "${unknown}". The cases: ${names.join(", ")}.`);
const isAsked = (/** @type {{ name: string }} */ { name }) =>
  positionals.length === 0 || positionals.some((prefix) => name.startsWith(prefix));

/**
 * Prints a case's line of its table. Fewer data sets than `full` are too few to miss a bound.
 * @param {string} name
 * @param {{ sets: number, full: number, figures: number[], missed: boolean }} outcome
 */
function printLine(name, { sets, full, figures, missed }) {
  if (missed && sets >= full) process.exitCode = 1;
  const mark = sets < full ? "" : missed ? "MISS" : "ok";
  console.log(`| ${[name, sets, ...figures.map((figure) => figure.toFixed(3)), mark].join(" | ")} |`);
}

/** @param {string} title @param {string[]} headings */
function printHeader(title, headings) {
  console.log(
    `\n${title}\n\n| case | sets | ${headings.join(" | ")} | |\n|${"---|".repeat(headings.length + 3)}`,
  );
}

if (CASES.some(isAsked)) {
  printHeader(`Each data set has ${REPLICATES} replicates.`, [
    "misfit",
    "test alone",
    "named first",
    "left out",
  ]);
}
for (const study of CASES.filter(isAsked)) {
  const full = study.cause ? FULL_SETS.wrong : FULL_SETS.right;
  const sets = asked ?? full;
  const figures = await measure(study, { sets, workers });
  const missed = study.cause ? figures[0] < (study.floor ?? 0) : figures[0] > MOST_FALSE_ALARMS;
  printLine(study.name, { sets, full, figures, missed });
}
if (STUDIES.some(isAsked))
  printHeader("The 95% intervals of an effect, before and after mending.", COVERAGE_HEADINGS);
for (const study of STUDIES.filter(isAsked)) {
  const sets = asked ?? FULL_SETS.mended;
  const figures = await measureCoverage(study, sets, assess);
  printLine(study.name, { sets, full: FULL_SETS.mended, figures, missed: figures[1] < LEAST_COVERAGE });
}
