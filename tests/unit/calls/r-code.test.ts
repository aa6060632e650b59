// tests/slow/r-code.spec.js runs the scripts in R.
import { expect, test } from "vitest";
import { families, readCall, readTable, toRCode } from "../../../web/index.js";

const codeOf = (model, settings, options) => toRCode({ models: [model], ...settings }, options);
const callIn = (code) => /^fit <- .*?(?=^summary)/ms.exec(code)[0];

test.each(families.filter(({ name }) => name !== "zoip"))(
  "the call for $name reads back as its model",
  (family) => {
    const outcome = { count: "y", binomial: "cbind(k, m)", ordinal: "factor(y)" }[family.outcome];
    for (const terms of ["x + offset(t)", "x + (1 | g)"]) {
      const model = {
        family: family.name,
        formula: `${outcome} ~ ${terms}${family.parts.includes("zero") ? " | z" : ""}`,
        ...(family.links.includes("probit") && { link: "probit" }),
        ...(family.name !== "zinb" && { frequency: "w" }),
      };
      const [read] = readCall(callIn(codeOf(model)).replace("ordered(factor(y))", "factor(y)")).models;
      expect(read).toEqual(model);
    }
  },
);

test("a zero part that is only implied is written out, without the offset that pscl would repeat", () => {
  expect(codeOf({ family: "zip", formula: "y ~ x + offset(t)" })).toContain("y ~ x + offset(t) | x,");
});

test("a column that is only taken away is not named, since R would lose the rows that lack it", async () => {
  const table = await readTable("y,a,b,note\n1,1,2,\n0,2,1,5\n3,3,5,\n2,4,3,1\n1,6,1,2");
  expect(codeOf({ family: "poisson", formula: "y ~ (. - note)^2 - 1" }, {}, { table })).toContain(
    "y ~ 0 + a + b + a:b,",
  );
});

test("a row is left out for a missing cell, even where R's term would have a value", async () => {
  const table = await readTable("y,a\n1,1\n0,\n3,3\n2,4");
  expect(codeOf({ family: "poisson", formula: "y ~ I(a %in% 1:3)" }, {}, { table })).toContain(
    'data$y[!complete.cases(data["a"])] <- NA',
  );
});

test("the script says so where R has no such model", () => {
  expect(codeOf({ family: "zoip", formula: "y ~ (1 | g)" })).toMatch(/^stop\(".*no zero-one.*random terms/m);
  expect(codeOf({ family: "ordinal", formula: "y ~ ar1(t + 0 | g)" })).toMatch(
    /^stop\(".*correlated effects/m,
  );
});

test("several models each have a variable, and one can be chosen", () => {
  const models = [
    { family: "poisson", outcome: "y", predictions: { mean: "mu" } },
    { family: "poisson", formula: "y ~ x" },
    { family: "negbin", formula: "y ~ x" },
  ];
  expect(toRCode({ models }).match(/^fit\d? <- [\w.]+/gm)).toEqual(["fit <- glm", "fit2 <- glm.nb"]);
  expect(toRCode({ models }, { model: 2 }).match(/^fit\d? <- [\w.]+/gm)).toEqual(["fit <- glm.nb"]);
  expect(() => toRCode({ models }, { model: 0 })).toThrow(/fitted elsewhere/);
});

test("no text of the user's becomes code", async () => {
  const table = await readTable('y,"a`;run()"\n1,"""); run(""\n"\n2,b\n0,b');
  const model = { family: "poisson", formula: "y ~ `a\\`;run()`", label: "x\nrun()" };
  const code = codeOf(model, {}, { table, file: '"); run("' });
  const outsideText = code.replace(/#.*|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`/g, "");
  expect(code).toContain("run(");
  expect(outsideText).not.toContain("run(");
  expect(() => codeOf({ family: "poisson", formula: "y ~ system('x')" })).toThrow(/no function "system"/);
  expect(() => codeOf(model, { subset: "system('x')" })).toThrow(/no function "system"/);
});

test("without the table, a date that R would compare as text is refused", () => {
  expect(() => codeOf({ family: "poisson", formula: "y ~ 1" }, { subset: "day > '20/01/2024'" })).toThrow(
    /Give the table/,
  );
});
