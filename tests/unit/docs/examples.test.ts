// Runs the manual's examples against the built package, in a folder with a simulated claims.csv.
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { motorPolicies } from "../../../build-scripts/motor-policies.mjs";
import { CHECK_KINDS } from "../../../web/compute/checks/registry.js";
import { FUNCTIONS } from "../../../web/compute/design/functions/registry.js";
import { examples } from "../../../web/compute/scenarios/examples.js";
import { parseAnalysis } from "../../../web/contract/analysis/parse.js";
import { REFLECTED } from "../../../web/hosts/element/attributes.js";
import { families, scenarios } from "../../../web/index.js";
import { chartKinds } from "../../../web/present/index.js";

const folder = mkdtempSync(join(tmpdir(), "qerdf-docs-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(process.cwd(), join(folder, "node_modules", "qerdf"));
const { Claims, Coverage, Type } = examples[0].data();
const rows = Claims.slice(0, 1000).map((count, i) => [count, Coverage[i], Type[i]].join(","));
writeFileSync(join(folder, "claims.csv"), ["Freq,Coverage,Type", ...rows].join("\n"));
afterAll(() => rmSync(folder, { recursive: true }));

const pages = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const blocks = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).trim();
const outputs = (page) => blocks(page, "js").map((code) => node("--input-type=module", "-e", code));
/** Runs each `qerdf` line of a page. */
const reports = (page) =>
  blocks(page, "sh")
    .flatMap((code) => code.replaceAll("\\\n", "").split("\n"))
    .filter((line) => line.startsWith("qerdf "))
    .map((line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")))
    .map(([, ...args]) => node("node_modules/qerdf/dist/lib/cli.js", ...args));

test("the library's examples print what they should", () => {
  expect(outputs("docs/api.md")).toEqual(["misfit negbin Coverage 1", "cancelled"]);
  expect(outputs("docs/workbench.md")).toEqual([
    expect.stringMatching(/^Right.*No misfit.*\nWrong.*vary more/),
  ]);
});

test("the README's script and command run", () => {
  expect(outputs("README.md")).toEqual([expect.stringMatching(/vary more.*negbin/s)]);
  expect(reports("README.md")).toEqual([expect.stringContaining("Negative binomial")]);
  expect(readFileSync(join(folder, "fit.svg"), "utf8")).toContain("<svg");
});

test("the guide's file has the faults, the remedies and the effects that the guide tells", () => {
  writeFileSync(join(folder, "motor.csv"), motorPolicies({ overdispersed: true }));
  const [first, mended] = reports("docs/guide.md").map((report) => report.replace(/\s+/g, " "));
  expect(first).toMatch(/vary more than the model allows: a large misfit.*Independence not checked/);
  expect(mended).toContain("Negative binomial: claims ~ ns(age, 3) + power + area + offset(log(exposure))");
  expect(mended).toMatch(/1\. Use the negative binomial.*2\. Use a spline of age/);
  expect(mended).toMatch(/claims per unit of exposure is 34% higher.*20% to 50%/);
  expect(readFileSync(join(folder, "age.svg"), "utf8")).toContain("<svg");
});

test("the manual's models and analyses are valid", () => {
  const written = pages.flatMap((page) => blocks(page, "json")).map((text) => JSON.parse(text));
  expect(written.length).toBeGreaterThan(3);
  for (const json of written) {
    const analysis = json.family
      ? { models: [json] }
      : { models: [{ family: "poisson", formula: "y ~ x" }], ...json };
    expect(() => parseAnalysis(analysis), JSON.stringify(json)).not.toThrow();
  }
});

test("the reference names every family, function, chart, scenario and attribute", () => {
  const missingFrom = (page, names) => {
    const spans = readFileSync(`docs/${page}`, "utf8").match(/`[^`\n]+`/g) ?? [];
    const words = new Set(spans.flatMap((span) => span.match(/[\w.-]+/g) ?? []));
    return names.filter((name) => !words.has(name));
  };
  const namesOf = (list) => list.map(({ name }) => name);
  expect([
    ...missingFrom("models.md", [...namesOf(families), ...Object.keys(FUNCTIONS)]),
    ...missingFrom("findings.md", namesOf(CHECK_KINDS)),
    ...missingFrom("charts.md", namesOf(chartKinds)),
    ...missingFrom("workbench.md", namesOf(scenarios)),
    ...missingFrom("embedding.md", REFLECTED),
  ]).toEqual([]);
});

test("every link between the pages leads to a file and a heading", () => {
  for (const page of ["README.md", ...pages]) {
    for (const [, path, anchor] of readFileSync(page, "utf8").matchAll(
      /\]\((?!https?:)([^)#]*)#?([^)]*)\)/g,
    )) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), `${page}: ${path}`).toBe(true);
      if (!anchor) continue;
      const headings = [...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)];
      expect(
        headings.map(([, text]) =>
          text
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        ),
      ).toContain(anchor);
    }
  }
  for (const page of pages) expect(readFileSync("README.md", "utf8")).toContain(`(${page})`);
});
