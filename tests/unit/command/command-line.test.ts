import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { Arguments } from "../../../web/hosts/command/arguments.js";
import { analysisFrom } from "../../../web/hosts/command/build-analysis.js";
import { commandLine } from "../../../web/hosts/command/command-line.js";

/** What the command is given when the line is pasted into a shell. */
function pasted(line) {
  const script = `qerdf() { printf '%s\\0' "$(cat)" "$@"; }\n${line}`;
  const [input, ...words] = spawnSync("sh", ["-c", script], { encoding: "utf8", input: "" })
    .stdout.split("\0")
    .slice(0, -1);
  const args = new Arguments(words);
  return { files: args.files, analysis: input ? JSON.parse(input) : analysisFrom(args, undefined).analysis };
}

const original = { models: [{ family: "poisson", formula: "y ~ x" }], views: ["pp"], against: ["x"] };

test("a plain remedy reads as one would type it", () => {
  const remedy = { family: "negbin", formula: "y ~ ns(x, 3)", label: "Old name" };
  expect(commandLine("claims.csv", { ...original, test: 999 }, remedy)).toBe(
    "qerdf claims.csv -f 'y ~ ns(x, 3)' -m negbin --test 999",
  );
});

test.each([
  { family: "negbin", formula: '`net $pay` ~ I(`owner\'s` == "a*b")', dispersion: "~ g", link: "sqrt" },
  { family: "ordinal", formula: "y ~ x", nominal: "~ x", levels: { y: ["low, very", "high!"], g: ["~"] } },
  { family: "zip", formula: "y ~ x | z", frequency: "n #", start: { mean: { "(Intercept)": -1 } } },
  { family: "binomial", outcome: "y", predictions: { mean: "risk" }, heldOut: true },
  { family: "poisson", formula: "y ~ g", levels: { g: ["ends in a space "] } },
  { family: "poisson", formula: "y ~ `two\nlines`" },
])("%j comes back whole from a shell, with the settings and the read options", (remedy) => {
  const read = { separator: "\t", decimal: ",", missing: ["-99", "n,a"], types: { zip: "text" } };
  const settings = {
    test: 99,
    seed: 4,
    checks: false,
    order: "week no.",
    compare: { age: { from: 25, to: 60 }, g: { from: "01" }, area: "pairs" },
    dates: { day: "%d,%m" },
    coordinates: ["e", "n"],
    read,
  };
  const line = commandLine("my data's.csv", { ...original, ...settings }, remedy);
  expect(line).not.toMatch(/\p{Cc}/u);
  expect(pasted(line)).toEqual({ files: ["my data's.csv"], analysis: { models: [remedy], ...settings } });
});
