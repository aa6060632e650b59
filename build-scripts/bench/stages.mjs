// The core's stages, in the shipped build, in one without SIMD, and natively.
import { openAsBlob, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { compile } from "../cmake.mjs";
import { loadBuiltCore } from "../core.mjs";
import { root, run } from "../shell.mjs";
import { scratch } from "./cases.mjs";
import { printTable, shippedLibrary, timeOf } from "./timing.mjs";

/** @typedef {import("../../web/compute/engine/problem.js").Problem} Problem */

/**
 * @param {import("../../web/compute/engine/core-types.js").Core} core
 * @param {Problem} problem
 */
async function stagesOf(core, problem) {
  const model = core.open(problem);
  const h = core.bandwidth(model, "epanechnikov");
  const stages = {
    fit: await timeOf(() => core.open(problem).delete()),
    bandwidth: await timeOf(() => core.bandwidth(model, "epanechnikov")),
    curve: await timeOf(() => core.curve(model, "epanechnikov", h, undefined)),
    counts: await timeOf(() => [core.fit(model), core.counts(model)]),
  };
  model.delete();
  return stages;
}

/**
 * Writes the problem as native.cpp reads it: arrays of doubles, each after its length.
 * @param {Problem} problem
 * @param {readonly import("../../web/index.js").PartName[]} partNames
 */
function writeProblem({ y, categories = 0, parts = {} }, partNames) {
  const arrays = [y, [categories]];
  for (const { blocks = [], offset = [] } of partNames.map((name) => ({ ...parts[name] }))) {
    arrays.push(
      offset,
      blocks.map(({ width }) => width),
    );
    for (const { codes = [], values = [] } of blocks) arrays.push(Array.from(codes), values);
  }
  const path = join(scratch, "problem.bin");
  writeFileSync(path, Float64Array.from(arrays.flatMap((array) => [array.length, ...array])));
  return path;
}

const total = (/** @type {Record<string, number>} */ stages) => Object.values(stages).reduce((a, b) => a + b);

/** @param {import("./cases.mjs").Case[]} cases */
export async function stages(cases) {
  const { families, readTable } = await shippedLibrary();
  /** @type {{ module: typeof import("../../web/compute/design/prepare.js") }} */
  const { module } = await runnerImport(join(root, "web", "compute", "design", "prepare.ts"));
  const native = join(compile("native", { flags: ["-DQERDF_BENCH=ON"] }), "native_bench");
  const scalar = await loadBuiltCore(compile("scalar", { wasm: true, flags: ["-DQERDF_SIMD=OFF"] }));
  const shipped = await loadBuiltCore(compile("wasm", { wasm: true }));
  const rows = [];
  for (const { name, file, model } of cases) {
    const table = await readTable(await openAsBlob(file));
    const [prepared] = module.prepareAnalysis(table, { models: [model] }).models;
    if ("error" in prepared) throw new Error(prepared.error.message);
    const { problem } = prepared;
    const ours = await stagesOf(shipped.core, problem);
    const parts = families.find((family) => family.name === model.family)?.parts ?? [];
    const natively = Number(run(native, [model.family, writeProblem(problem, parts)], { quiet: true }));
    rows.push({
      model: name,
      ...ours,
      total: total(ours),
      "gain over scalar": total(await stagesOf(scalar.core, problem)) / total(ours),
      "cost against native": total(ours) / natively,
    });
  }
  printTable("The core's stages, in milliseconds", rows);
}
