// Measures the test's false alarms and power through the built package:
//   npm run calibrate -- [--sets 1000] [--workers 2] [name-prefix ...]
import { parseArgs } from "node:util";
import { CASES, drawDataSet } from "./cases.mjs";

const ROWS = 500;
const REPLICATES = 199;
const LEVEL = 0.05;
/** The cases' bounds allow for the Monte Carlo error of this many data sets. */
const FULL_SETS = 1000;

/** @type {typeof import("../../web/index.js")} */
const { assess, QerdfError } = await import(new URL("../../dist/lib/index.js", import.meta.url).href);

/** @param {string} message @returns {never} */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** @param {string} name @param {string} text */
function positive(name, text) {
  return /^[1-9]\d*$/.test(text) ? Number(text) : refuse(`--${name} must be a whole number, 1 or more.`);
}

/**
 * @param {import("./cases.mjs").Case} study
 * @param {{ sets: number, workers?: number }} options
 */
async function measure(study, { sets, workers }) {
  let [tested, rejected, byRamp] = [0, 0, 0];
  for (let index = 1; index <= sets; index++) {
    if (process.stderr.isTTY) process.stderr.write(`${study.name} ${index}/${sets}\r`);
    const analysis = { models: [study.model], test: REPLICATES, seed: index };
    const result = await assess(drawDataSet(study, index, ROWS), analysis, { workers }).catch((error) => {
      if (error instanceof QerdfError && error.code === "cannot-fit") return null;
      throw error;
    });
    const model = result?.models[0];
    const test = model && "test" in model ? model.test : null;
    if (!test || test.pValue === null) continue;
    tested++;
    if (test.pValue <= LEVEL) rejected++;
    if ((test.statistics.find(({ name }) => name === "ramp")?.pValue ?? 1) <= LEVEL) byRamp++;
  }
  return { tested, rate: rejected / tested, rampRate: byRamp / tested };
}

const { values, positionals } = parseArgs({
  options: { sets: { type: "string", default: String(FULL_SETS) }, workers: { type: "string" } },
  allowPositionals: true,
});
const sets = positive("sets", values.sets);
const workers = values.workers === undefined ? undefined : positive("workers", values.workers);
/** @param {string} prefix */
const casesOf = (prefix) => CASES.filter(({ name }) => name.startsWith(prefix));
const unknown = positionals.find((prefix) => casesOf(prefix).length === 0);
if (unknown)
  refuse(`No case starts with "${unknown}". The cases: ${CASES.map(({ name }) => name).join(", ")}.`);

console.log(`Rejections at ${LEVEL}: ${sets} data sets of ${ROWS} rows, ${REPLICATES} replicates each.\n`);
console.log(
  "| case | truth | fit | tested | rejected | ramp alone | required | |\n|---|---|---|---|---|---|---|---|",
);
for (const study of positionals.length > 0 ? new Set(positionals.flatMap(casesOf)) : CASES) {
  const { tested, rate, rampRate } = await measure(study, { sets, workers });
  const { bounds, model } = study;
  const judged = bounds && sets >= FULL_SETS;
  const missed = judged && !(rate >= bounds[0] && rate <= bounds[1]);
  if (missed) process.exitCode = 1;
  const fitted = `${model.family}, ${model.formula?.replaceAll("|", "\\|")}`;
  const figures = [tested, rate.toFixed(3), rampRate.toFixed(3), bounds?.join(" to ") ?? ""];
  const mark = judged ? (missed ? "MISS" : "ok") : "";
  console.log(`| ${[study.name, study.truth, fitted, ...figures, mark].join(" | ")} |`);
}
