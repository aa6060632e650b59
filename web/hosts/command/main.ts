#!/usr/bin/env node
import { toReport } from "../../base/errors.js";
import { withFlags } from "./describe.js";
import { run } from "./run.js";
import { harmlessLines } from "./terminal.js";

// A failed write is reported to its caller; without a listener it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

run(process.argv.slice(2)).catch((error: unknown) => {
  const { code, message } = toReport(error);
  const text = code === "internal" ? `Internal error: ${message}` : withFlags(message);
  process.stderr.write(`qerdf: ${harmlessLines(text)}\n`);
  process.exitCode = code === "internal" || code === "out-of-memory" ? 1 : 2;
});
