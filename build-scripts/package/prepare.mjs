// npm runs this when it packs the project or installs it from a git address, where the package must be
// built. It also runs it after a plain `npm install` in the checkout, which should not need a compiler.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { sep } from "node:path";

const { npm_command: command = "", INIT_CWD: calledFrom = "." } = process.env;
const inCheckout = (realpathSync(calledFrom) + sep).startsWith(realpathSync(".") + sep);

if (!inCheckout || ["pack", "publish", "run", "run-script"].includes(command)) {
  // Scripts read the tarball's name from the standard output of `npm pack`.
  const build = spawnSync(process.execPath, ["build-scripts/build.mjs", "lib", "element"], {
    stdio: [0, 2, 2],
  });
  process.exitCode = build.status ?? 1;
}
