import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { inProject, sampleClaims, serve } from "../e2e/element-servers.js";
import { test } from "./scratch.js";

const { devDependencies } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));

const job = (input, formula) => `
  import { assess, readTable } from "qerdf";
  import { chartToSvg, curveChart } from "qerdf/charts";
  const table = await readTable(${input});
  const result = await assess(table, {
    models: [{ family: "poisson", formula: "${formula}" }, { family: "negbin", formula: "${formula}" }],
    test: 19,
  });
  const svg = await chartToSvg(curveChart(result));`;

/** The command, a Node script, and a Vite app in strict TypeScript, built and in its dev server. */
async function runMainJob(project, page) {
  const { csv, formula, captions, result } = await sampleClaims();
  const expectCaptions = (text) => expect(captions.filter((caption) => !text.includes(caption))).toEqual([]);
  project.write({
    "public/claims.csv": csv,
    "script.js": `import { readFileSync } from "node:fs"; ${job('readFileSync("public/claims.csv")', formula)} console.log(svg);`,
    "index.html":
      '<!doctype html><meta charset="utf-8"><output></output><script type="module" src="./main.ts"></script>',
    "main.ts": `import "qerdf/element"; ${job('await (await fetch("claims.csv")).blob()', formula)}
      document.querySelector("output")!.innerHTML = svg;
      const plot = document.createElement("qerdf-plot");
      plot.addEventListener("result", ({ detail }) => { document.title = detail.models[1].label; });
      plot.data = table;
      plot.formula = "${formula}";
      plot.family = "poisson,negbin";
      document.body.prepend(plot);
      // @ts-expect-error The declarations know the families.
      export const wrong = () => assess(table, { models: [{ family: "gaussian" }] });`,
  });

  const flags = ["--formula", formula, "--family", "poisson,negbin", "--json", "--svg", "out.svg"];
  const printed = JSON.parse(await project.run("npx", ["--no", "qerdf", "public/claims.csv", ...flags]));
  expect(printed.models.map(({ l2 }) => l2)).toEqual(result.models.map(({ l2 }) => l2));
  expectCaptions(readFileSync(project.path("out.svg"), "utf8"));
  expectCaptions(await project.run("node", ["script.js"]));

  await project.install(["vite", "typescript"].map((name) => `${name}@${devDependencies[name]}`));
  const strict = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  await project.run("npx", ["tsc", ...strict, "main.ts"]);
  await project.run("npx", ["vite", "build", "--base", "./"]);
  const built = await serve({ folder: project.path("dist"), base: "/app/" });
  const { createServer } = await import(pathToFileURL(project.path("node_modules/vite/dist/node/index.js")));
  const dev = await (await createServer({ root: project.path(""), server: { host: "127.0.0.1" } })).listen();
  try {
    for (const url of [built.url, dev.resolvedUrls.local[0]]) {
      await page.goto(url);
      await expect(page).toHaveTitle(result.models[1].label);
      for (const drawing of ["output", "qerdf-plot"])
        expectCaptions(await page.locator(`${drawing} [role=img]`).first().getAttribute("aria-label"));
    }
  } finally {
    built.close();
    await dev.close();
  }
}

test("from npm pack, with no compiler", async ({ page, project }) => {
  const packed = await project.run("npm", ["pack", "--pack-destination", project.path("")], {
    cwd: inProject(""),
  });
  mkdirSync(project.path("bin"));
  for (const tool of ["node", "npm", "sh"]) {
    const path = await project.run("sh", ["-c", `command -v ${tool}`]);
    symlinkSync(path.trim(), project.path(`bin/${tool}`));
  }
  await project.install([project.path(packed.trim().split("\n").at(-1))], {
    env: { PATH: project.path("bin") },
  });
  await runMainJob(project, page);
});

test("from a git address", async ({ page, project }) => {
  await project.install(["--allow-git=all", `git+${pathToFileURL(inProject("")).href.replace(/\/$/, "")}`]);
  await runMainJob(project, page);
});
