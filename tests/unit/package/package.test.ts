// These check what `npm run build` left in dist/.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { publint } from "publint";
import { expect, test } from "vitest";
import { workerSource } from "../../../web/compute/engine/generated/worker-source.js";
import { R_FILE } from "../../../web/hosts/r/source.js";
import { families } from "../../../web/index.js";

const read = (path) => readFileSync(path, "utf8");
const manifest = JSON.parse(read("package.json"));

test("publint has nothing to say", async () => {
  expect((await publint({ pack: false, strict: true })).messages).toEqual([]);
});

test("the library imports exactly its dependencies", () => {
  const scripts = readdirSync("dist/lib", { recursive: true }).filter((name) => name.endsWith(".js"));
  const imports = scripts.flatMap((name) => [
    ...read(`dist/lib/${name}`).matchAll(/^import .*?"([\w-]+)[/"]/gm),
  ]);
  expect([...new Set(imports.map(([, name]) => name))].sort()).toEqual(Object.keys(manifest.dependencies));
});

test.each(["qerdf", "qerdf/charts", "qerdf/element"])("importing %s on a server does no harm", (name) => {
  const script = `
    const before = new Set(Reflect.ownKeys(globalThis));
    await import("${name}");
    console.log(JSON.stringify(Reflect.ownKeys(globalThis).filter((key) => !before.has(key)).map(String)));`;
  const added = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(JSON.parse(added)).toEqual([]);
});

test("the JSON Schema has the validator's families, and refuses unknown keys", () => {
  const schema = JSON.parse(read(manifest.exports["./analysis.schema.json"]));
  const model = schema.properties.models.items;
  expect(model.properties.family.enum).toEqual(families.map(({ name }) => name));
  expect([schema.required, schema.additionalProperties, model.additionalProperties]).toEqual([
    ["models"],
    false,
    false,
  ]);
});

test.each([
  ["dist/lib/THIRD-PARTY-LICENSES.txt", ["comlink"]],
  ["dist/element/THIRD-PARTY-LICENSES.txt", ["vega-lite", "d3-scale", "lit-html"]],
  ["dist/site/THIRD-PARTY-LICENSES.txt", ["vega-lite", "d3-scale", "lit-html"]],
  ["dist/qerdf.html", ["vega-lite", "d3-scale", "lit-html"]],
])("%s has the licences of the core, the worker and the page", (path, packages) => {
  const text = read(path);
  for (const name of [...packages, "fflate", "hyparquet", "hyparquet-compressors", "fzstd"])
    expect(text).toMatch(new RegExp(`^${name} \\d`, "m"));
  for (const name of ["Eigen, ", "Boost Software License", "Emscripten's runtime"])
    expect(text).toContain(name);
});

test("the package and the site carry the R file", () => {
  for (const path of [manifest.exports["./qerdf.R"], "dist/site/qerdf.R"]) expect(read(path)).toBe(R_FILE);
  expect(R_FILE).toMatch(/^ {2}write_files <- /m);
  expect(R_FILE).not.toContain("parts/");
});

test("no bundle is a development build", () => {
  const element = readdirSync("dist/element", { recursive: true }).filter((name) => name.endsWith(".js"));
  for (const path of ["dist/qerdf.html", ...element.map((name) => `dist/element/${name}`)])
    expect(read(path).includes("Lit is in dev mode"), path).toBe(false);
});

test("the core with its worker is under 400 kB gzipped", () => {
  expect(gzipSync(workerSource).length).toBeLessThan(400_000);
});
