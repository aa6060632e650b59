// Decides whether a build step can be skipped: it can if its inputs have the contents they had last time.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/**
 * The files at or below a path of the project, sorted.
 * @param {string} path
 * @returns {string[]}
 */
export function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/**
 * @param {string} name
 * @param {{ inputs: string[], outputs: string[], build: () => unknown }} step
 */
export async function buildIfStale(name, { inputs, outputs, build }) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const stamp = join(root, "build", "stamps", name);
  const isBuilt = [stamp, ...outputs.map((path) => join(root, path))].every(existsSync);
  if (isBuilt && readFileSync(stamp, "utf8") === digest) return;
  console.error(`Building ${name}`);
  mkdirSync(join(stamp, ".."), { recursive: true });
  writeFileSync(stamp, "");
  await build();
  writeFileSync(stamp, digest);
}
