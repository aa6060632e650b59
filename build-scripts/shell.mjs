// Running other programs from the build scripts.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const MOST_OUTPUT = 1 << 28;

/** @param {string} path */
export const inProject = (path) => join(root, path);

/** @param {string} program */
export function findOnPath(program) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));
}

/**
 * Runs a program from the project's root, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, quiet?: boolean }} [options] `quiet` shows output only on failure.
 */
export function run(program, args, { env = {}, quiet = false } = {}) {
  const PATH = [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  const result = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, PATH, ...env },
    stdio: quiet ? "pipe" : "inherit",
    encoding: "utf8",
    maxBuffer: MOST_OUTPUT,
  });
  if (result.status === 0) return result.stdout;
  if (quiet) process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? ""}`);
  console.error(`Failed: ${program} ${args.join(" ")}${result.error ? ` (${result.error.message})` : ""}`);
  process.exit(result.status ?? 1);
}

/**
 * Starts a program on the time that other work leaves idle. Its output is held back until the function that is
 * returned is called, which waits for it, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 */
export function startInBackground(program, args) {
  const child = spawn("nice", ["-n", "19", program, ...args], {
    cwd: root,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = new PassThrough({ highWaterMark: MOST_OUTPUT });
  for (const stream of [child.stdout, child.stderr]) stream.pipe(output, { end: false });
  const ended = once(child, "close");
  process.on("exit", () => child.kill());
  return async () => {
    output.pipe(process.stderr);
    const [status] = await ended;
    if (status === 0) return;
    await once(output.end(), "end");
    console.error(`Failed: ${program} ${args.join(" ")}`);
    process.exit(status ?? 1);
  };
}

/**
 * The parts of a script that its arguments name, or all if there are none. A slip ends the process.
 * @param {string} noun
 * @param {string[]} known
 */
export function chosen(noun, known) {
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown === undefined) return asked.length > 0 ? asked : known;
  console.error(`There is no ${noun} "${unknown}". Choose among ${known.join(", ")}.`);
  process.exit(1);
}
