import { compile } from "vega-lite";
import { expect, test } from "vitest";
import { assess, simulateScenario } from "../../../web/index.js";
import * as charts from "../../../web/present/index.js";
import { textOf } from "./drawn.js";

const BUILDERS = charts.chartKinds.filter(({ suits }) => !suits).map(({ name, build }) => [name, build]);
const VIEWS = charts.chartKinds.flatMap(({ view }) => view ?? []);

const column = `a.b[0]'"\\ <i>&`;
const label = `</text><script>datum.x`;
const levels = ["__proto__", "constructor", `"]<b>`];
const { x, y } = simulateScenario("poisson-medium-mean", { n: 90 }).data;
const data = {
  x,
  "y.z": y.map((count) => levels[Math.min(2, count)]),
  [column]: x.map((_, i) => levels[i % 3]),
};
const ordinal = {
  family: "ordinal",
  formula: "y.z ~ x",
  label: `${label}\u0007`,
  levels: { "y.z": levels },
};
const result = await assess(data, { models: [ordinal], views: VIEWS, against: [column] });

test.each(BUILDERS)("%s keeps users' text as text", async (name, build) => {
  const spec = build(result, { theme: "dark" });
  expect(JSON.parse(JSON.stringify(spec))).toEqual(spec);
  JSON.stringify(compile(spec).spec, (key, value) => {
    if (["field", "signal", "expr", "test", "update"].includes(key) && typeof value === "string") {
      expect(value).not.toMatch(/script|a\.b|y\.z|__proto__/);
    }
    return value;
  });
  const svg = await charts.chartToSvg(spec);
  expect(svg).not.toMatch(/<(script|i|b)>|\p{Cc}|NaN|undefined/u);
  const shown = {
    rootogram: ["y.z", ...levels],
    against: [column, ...levels],
    ordered: [column],
  };
  for (const text of [label, ...(shown[name] ?? [])]) expect(textOf(svg)).toContain(text);
});

test.each(["constructor", "__proto__", "toString", "if"])(
  "%s names a column, a level and a model in every chart",
  async (name) => {
    const named = { label: name, family: "poisson", formula: "y ~ x" };
    const table = Object.fromEntries([
      ["x", x],
      ["y", y],
      [name, x.map((_, i) => (i % 2 ? name : "other"))],
    ]);
    const { models } = await assess(
      table,
      { models: [named], views: VIEWS, against: [name] },
      { workers: 1 },
    );
    for (const [kind, build] of BUILDERS) {
      const svg = await charts.chartToSvg(build({ ...models[0], outcome: name }, { letters: false }));
      expect(textOf(svg), kind).toContain(name);
    }
  },
);
