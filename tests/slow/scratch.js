import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { test as base } from "@playwright/test";

/** A user's shell has none of the settings that `npm run` passes down. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/.test(name)),
);

export const test = base.extend({
  /** An empty project outside the checkout. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  project: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "qerdf-"));
    const project = {
      path: (name) => join(folder, name),
      write(files) {
        for (const [name, text] of Object.entries(files)) {
          mkdirSync(dirname(join(folder, name)), { recursive: true });
          writeFileSync(join(folder, name), text);
        }
      },
      async run(command, args, { cwd = folder, env } = {}) {
        const options = { cwd, env: { ...USER_ENV, ...env }, maxBuffer: 2 ** 28 };
        const ran = await promisify(execFile)(command, args, options).catch((error) => {
          throw new Error(`${error.message}\n${error.stdout}`);
        });
        return ran.stdout;
      },
      install: (packages, options) =>
        project.run("npm", ["install", "--no-audit", "--no-fund", ...packages], options),
    };
    project.write({ "package.json": '{ "private": true, "type": "module" }' });
    await use(project);
    rmSync(folder, { recursive: true, force: true });
  },
});
