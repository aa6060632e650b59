// `npm run bench`; docs/performance.md describes its options and holds its figures.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { root, run } from "../shell.mjs";

const text = /** @type {const} */ ({ type: "string" });
const { values, positionals } = parseArgs({
  options: {
    claims: text,
    motor: text,
    survey: text,
    articles: text,
    salamanders: text,
    panel: text,
    aggression: text,
    portfolio: text,
    visits: text,
    seatbelts: text,
    series: text,
    plots: text,
    file: text,
    formula: text,
    family: text,
  },
  allowPositionals: true,
});
const SECTIONS = [
  "scaling",
  "memory",
  "r",
  "reading",
  "mixed",
  "dependence",
  "checks",
  "mending",
  "effects",
  "stages",
];
const unknown = positionals.find((name) => !SECTIONS.includes(name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose among ${SECTIONS.join(", ")}.`);
  process.exit(1);
}
const wants = (/** @type {string} */ section) => positionals.length === 0 || positionals.includes(section);

// The modules below need the npm packages, which the build installs.
run(process.execPath, ["build-scripts/build.mjs", "lib"]);
const cases = (await import("./cases.mjs")).casesFor(values);
const worker = readFileSync(join(root, "web", "compute", "engine", "generated", "worker-source.ts"));
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
console.log(`The core with its worker is ${Math.round(gzipSync(worker).length / 1000)} kB gzipped.`);
// First, since a child process inherits the peak memory of its parent.
if (wants("scaling")) (await import("./scaling.mjs")).scaling();
if (wants("effects")) (await import("./effects.mjs")).effectsMemory();
if (wants("memory")) await (await import("./memory.mjs")).memory();
if (wants("r")) await (await import("./against-r.mjs")).againstR(cases);
if (wants("reading")) await (await import("./against-r.mjs")).reading();
if (wants("mixed")) await (await import("./mixed.mjs")).mixed(values);
if (wants("dependence")) await (await import("./dependence.mjs")).dependence(values);
if (wants("checks")) await (await import("./checks.mjs")).checks(cases[0], values);
if (wants("mending")) await (await import("./checks.mjs")).mending(values.visits);
if (wants("effects")) await (await import("./effects.mjs")).effects(values.visits);
if (wants("stages")) await (await import("./stages.mjs")).stages(cases);
