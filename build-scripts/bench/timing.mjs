// Medians, and the tables that they are printed in.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../shell.mjs";

/** @returns {Promise<typeof import("../../web/index.js")>} */
export const shippedLibrary = () => import(pathToFileURL(join(root, "dist", "lib", "index.js")).href);

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Milliseconds per run, after a warm-up that lets the engine optimise the code.
 * @param {() => unknown} work
 */
export async function timeOf(work, { runs = 31, warmUps = 30 } = {}) {
  const times = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const began = performance.now();
    await work();
    times.push(performance.now() - began);
  }
  return median(times.slice(warmUps));
}

/**
 * @param {string} title
 * @param {Record<string, string | number>[]} rows
 */
export function printTable(title, rows) {
  const show = (/** @type {string | number} */ cell) =>
    typeof cell === "number" ? (cell >= 100 ? cell.toFixed(0) : cell.toPrecision(cell >= 1 ? 3 : 2)) : cell;
  const header = Object.keys(rows[0]);
  const lines = [header, header.map(() => "---"), ...rows.map((row) => Object.values(row).map(show))];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}
