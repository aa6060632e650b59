// The direction of imports. docs/architecture.md says what each folder is for.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { inProject } from "./shell.mjs";

/** Each may import from itself and from the lines above it. Folders on one line may not import each other. */
const LAYERS = [
  ["package.json"],
  ["web/base/"],
  ["web/input/table/", "web/input/formula/"],
  ["web/input/script/"],
  ["web/contract/"],
  ["web/compute/engine/"],
  ["web/compute/design/"],
  ["web/compute/results/", "web/compute/r-code/"],
  ["web/compute/effects/"],
  ["web/compute/checks/"],
  ["web/compute/reading/"],
  ["web/compute/mending/"],
  ["web/compute/assess/", "web/compute/scenarios/"],
  ["web/index."],
  ["web/present/"],
  ["web/hosts/table-worker/", "web/hosts/r/"],
  ["web/hosts/app/", "web/hosts/element/", "web/hosts/command/"],

  ["cpp/math/"],
  ["cpp/distributions/"],
  ["cpp/qerdf/"],
  ["cpp/families/"],
  ["cpp/data/"],
  ["cpp/optimise/"],
  ["cpp/fit/"],
  ["cpp/effects/"],
  ["cpp/checks/"],
  ["cpp/bindings/"],
];

/** @param {string} path */
function layerOf(path) {
  const folder = LAYERS.flat().find((start) => path.startsWith(start));
  return folder && { folder, depth: LAYERS.findIndex((line) => line.includes(folder)) };
}

/**
 * The project's files that a source file names.
 * @param {string} file
 * @param {string} text
 */
function importsOf(file, text) {
  if (file.startsWith("cpp/")) {
    return [...text.matchAll(/^\s*#\s*include\s*"([^"]+)"/gm)].map(([, path]) =>
      posix.join(path.startsWith(".") ? posix.dirname(file) : "cpp", path),
    );
  }
  return [...text.matchAll(/\b(?:from|import)\s*\(?\s*["'](\.[^"']+)["']/g)].map(([, path]) =>
    posix.join(posix.dirname(file), path),
  );
}

/**
 * Each ring of files that import one another, types included, once.
 * @param {Map<string, string[]>} imports
 */
function cyclesIn(imports) {
  /** @type {string[][]} */
  const cycles = [];
  const visited = new Set();
  /** @type {(file: string, path: string[]) => void} */
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file]);
    if (visited.has(file)) return;
    visited.add(file);
    for (const target of new Set(imports.get(file))) visit(target.replace(/\.js$/, ".ts"), [...path, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

/**
 * A line for each import against the direction, each source file outside the layers, and each cycle of imports.
 * @param {string[]} files Paths from the project's root.
 * @param {(file: string) => string} [read]
 */
export function layerFaults(files, read = (file) => readFileSync(inProject(file), "utf8")) {
  const sources = files.filter((file) => /\.(ts|[ch]pp)$/.test(file) && !file.includes("/generated/"));
  const imports = new Map(sources.map((file) => [file, importsOf(file, read(file))]));
  const upward = [...imports].flatMap(([file, targets]) => {
    const own = layerOf(file);
    if (!own) return [`${file} lies in no layer of build-scripts/layers.mjs.`];
    return targets.flatMap((target) => {
      const other = layerOf(target);
      const allowed = other && (other.folder === own.folder || other.depth < own.depth);
      return allowed ? [] : [`${file} may not import ${target}: see build-scripts/layers.mjs.`];
    });
  });
  return [...upward, ...cyclesIn(imports).map((cycle) => `These import each other: ${cycle.join(" -> ")}.`)];
}
