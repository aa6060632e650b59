// Installs what this machine lacks: by apt on Debian and Ubuntu. Elsewhere it says what to install.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findOnPath, root, run, startInBackground } from "./shell.mjs";

/** @typedef {{ apt: string, what: string, present: () => boolean }} Requirement */

/**
 * A program that must be on PATH under one of these names.
 * @param {string} apt
 * @param {string} what
 * @param {string[]} names
 * @returns {Requirement}
 */
export function program(apt, what, ...names) {
  return { apt, what, present: () => names.some((name) => findOnPath(name)) };
}

/** @type {(apt: string, what: string, path: string) => Requirement} */
function header(apt, what, path) {
  const folders = ["/usr/include", "/usr/local/include", "/opt/homebrew/include"];
  return { apt, what, present: () => folders.some((folder) => existsSync(join(folder, path))) };
}

/** @type {(name: string) => Requirement} */
export function rPackage(name) {
  const present = () => spawnSync("Rscript", ["-e", `library(${name})`]).status === 0;
  return { apt: `r-cran-${name.toLowerCase()}`, what: `R with the package ${name}`, present };
}

/** @type {(apt: string, module: string) => Requirement} */
export function pythonPackage(apt, module) {
  const present = () => spawnSync(SYSTEM_PYTHON, ["-c", `import ${module}`]).status === 0;
  return { apt, what: `Python with the package ${module}`, present };
}

/** The one that apt's packages are for, whichever comes first on PATH. */
export const SYSTEM_PYTHON = existsSync("/usr/bin/apt-get") ? "/usr/bin/python3" : "python3";

const CORE = [
  program("cmake", "CMake 3.18 or later", "cmake"),
  program("ninja-build", "Ninja", "ninja"),
  header("libeigen3-dev", "Eigen 3.4", "eigen3/Eigen/Core"),
  header("libboost-dev", "the Boost headers", "boost/math/special_functions/erf.hpp"),
];

export const FOR_WASM = [...CORE, program("emscripten", "Emscripten, with emcc on PATH", "emcc")];
export const FOR_NATIVE = [
  ...CORE,
  program("g++", "a C++20 compiler", "c++"),
  header("libgtest-dev", "GoogleTest", "gtest/gtest.h"),
];
export const FOR_LINT = [
  program("clang-format", "clang-format", "clang-format"),
  program("clang-tidy", "clang-tidy", "clang-tidy"),
];

/** Under sanitizers Clang compiles the core sooner than GCC. Some systems package its runtime apart. */
export function ensureSanitizers() {
  ensurePackages([...FOR_NATIVE, program("clang", "Clang", "clang++")]);
  const present = () =>
    spawnSync("clang++", ["-fsanitize=address", "-xc++", "-", "-o", "/dev/null"], { input: "int main() {}" })
      .status === 0;
  ensurePackages([{ apt: "libclang-rt-dev", what: "Clang's sanitizers", present }]);
}

/** @param {(Requirement | string)[]} requirements A string is an apt package, checked with dpkg. */
export function ensurePackages(requirements) {
  const missing = requirements.map(asRequirement).filter(({ present }) => !present());
  if (missing.length === 0) return;
  const packages = [...new Set(missing.map(({ apt }) => apt))];
  const isRoot = process.getuid?.() === 0;
  if (!findOnPath("apt-get") || !(isRoot || findOnPath("sudo"))) {
    console.error("Please install these, then run the command again:");
    for (const { what, apt } of missing) console.error(`  ${what} (Debian package: ${apt})`);
    process.exit(1);
  }
  console.error(`Installing with apt${isRoot ? "" : ", through sudo"}: ${packages.join(" ")}`);
  for (const args of [["update"], ["install", "--yes", "--no-install-recommends", ...packages]]) {
    const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
    run(isRoot ? "env" : "sudo", command, { quiet: isRoot });
  }
}

/** @type {(requirement: Requirement | string) => Requirement} */
function asRequirement(requirement) {
  if (typeof requirement !== "string") return requirement;
  const status = () =>
    spawnSync("dpkg-query", ["-W", "-f=$" + "{Status}", requirement], { encoding: "utf8" });
  return { apt: requirement, what: requirement, present: () => /ok installed/.test(status().stdout ?? "") };
}

/** The headless shell comes first: it has no windows or tabs to set up for each test. */
const CHROMIUM_NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_BROWSERS = ["/Applications", join(homedir(), "Applications")].flatMap((folder) =>
  ["Google Chrome", "Chromium"].map((name) => join(folder, `${name}.app`, "Contents", "MacOS", name)),
);

/** `CHROMIUM` names a browser that is not on PATH, nor where macOS keeps it. With none, Playwright uses its own download. */
export function findChromium() {
  return (
    process.env.CHROMIUM ??
    CHROMIUM_NAMES.map((name) => findOnPath(name)).find(Boolean) ??
    MAC_BROWSERS.find(existsSync)
  );
}

/** The charts' text is tested in it. Systems without apt have Verdana, which is as wide. */
export function ensureWideFont() {
  if (findOnPath("apt-get")) ensurePackages(["fonts-dejavu-core"]);
}

export function ensureChromium() {
  if (findChromium()) return;
  const isUbuntu =
    existsSync("/etc/os-release") && /^ID=ubuntu$/m.test(readFileSync("/etc/os-release", "utf8"));
  if (!isUbuntu)
    return ensurePackages([program("chromium-headless-shell", "Chromium or Chrome", ...CHROMIUM_NAMES)]);
  // Ubuntu's own package is a snap, which does not run in containers.
  console.error("Installing Playwright's Chromium, and the libraries it needs");
  run("playwright", ["install", "--with-deps", "chromium"]);
}

/** Starts to install the npm packages if they are absent or older than the lock file. Returns what waits for them. */
export function startNodeModules() {
  if (process.platform === "win32") {
    console.error("On Windows, build qerdf under WSL: run `wsl --install`, and clone it inside Ubuntu.");
    process.exit(1);
  }
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
    console.error(
      `Building qerdf needs Node 20.19 or a later 20, or 22.12 or later; this is ${process.version}.`,
    );
    process.exit(1);
  }
  const installed = join(root, "node_modules", ".package-lock.json");
  const slack = 60_000;
  const lockTime = statSync(join(root, "package-lock.json")).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs + slack >= lockTime) return async () => {};
  console.error("Installing the npm packages of package-lock.json");
  return startInBackground("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"]);
}
