// Measures the verdict's false alarms and power through the built package:
//   npm run calibrate -- [--sets 100] [--workers 2] [name-prefix ...]
import { parseArgs } from "node:util";
import { CASES } from "./cases.mjs";
import { drawDataSet } from "./draws.mjs";

const REPLICATES = 199;
const LEVEL = 0.05;
/** The bounds allow for the Monte Carlo error of so many data sets. False alarms need the more. */
const FULL_SETS = { right: 400, wrong: 200 };
const MOST_FALSE_ALARMS = 0.07;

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
/** @param {string} prefix */
const casesOf = (prefix) => CASES.filter(({ name }) => name.startsWith(prefix));
const unknown = positionals.find((prefix) => casesOf(prefix).length === 0);
if (unknown)
  refuse(`No case starts with "${unknown}". The cases: ${CASES.map(({ name }) => name).join(", ")}.`);

console.log(`Each data set has ${REPLICATES} replicates.\n`);
console.log(
  "| case | sets | misfit | test alone | named first | left out | |\n|---|---|---|---|---|---|---|",
);
for (const study of positionals.length > 0 ? new Set(positionals.flatMap(casesOf)) : CASES) {
  const full = study.cause ? FULL_SETS.wrong : FULL_SETS.right;
  const sets = asked ?? full;
  const shares = await measure(study, { sets, workers });
  const missed = study.cause ? shares[0] < (study.floor ?? 0) : shares[0] > MOST_FALSE_ALARMS;
  if (missed && sets >= full) process.exitCode = 1;
  const mark = sets < full ? "" : missed ? "MISS" : "ok";
  console.log(`| ${[study.name, sets, ...shares.map((share) => share.toFixed(3)), mark].join(" | ")} |`);
}
