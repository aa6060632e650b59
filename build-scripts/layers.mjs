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
  ["cpp/checks/", "cpp/effects/"],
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
 * A line for each import against the direction, and for each source file outside the layers.
 * @param {string[]} files Paths from the project's root.
 * @param {(file: string) => string} [read]
 */
export function layerFaults(files, read = (file) => readFileSync(inProject(file), "utf8")) {
  return files
    .filter((file) => /\.(ts|[ch]pp)$/.test(file) && !file.includes("/generated/"))
    .flatMap((file) => {
      const own = layerOf(file);
      if (!own) return [`${file} lies in no layer of build-scripts/layers.mjs.`];
      return importsOf(file, read(file)).flatMap((target) => {
        const other = layerOf(target);
        const allowed = other && (other.folder === own.folder || other.depth < own.depth);
        return allowed ? [] : [`${file} may not import ${target}: see build-scripts/layers.mjs.`];
      });
    });
}
