import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { withFlags } from "../../../web/hosts/command/flag-words.js";
import { assess, families, predict } from "../../../web/index.js";
import { chartKinds } from "../../../web/present/index.js";
import { effectSets } from "../../../web/present/words/effect-sets.js";
import { effectSentence } from "../../../web/present/words/effects.js";
import { read } from "../table/helpers.js";
import { workbookOf } from "../table/workbooks.js";
import { claims, csvOf, workplace } from "./command.js";

const ROWS = claims(300);
const { run, json, put, get, shell } = workplace(ROWS);
const formula = "Freq ~ log(Coverage) + Type";
const POISSON = ["-f", formula, "-m", "poisson"];
const BY_COVERAGE = ["claims.csv", "-f", "Freq ~ log(Coverage)", "-m", "poisson"];

describe("models", () => {
  test("give what the API gives, from flags and from the analysis that they save", async () => {
    const levels = { Type: ["Town"] };
    const analysis = {
      models: [
        { family: "poisson", formula, levels, label: "A" },
        { family: "negbin", formula, levels, label: "B", dispersion: "~ Type" },
      ],
      bandwidth: 0.1,
      kernel: "quartic",
      s: [0.5, 0.75],
      bootstrap: 20,
      test: 39,
      seed: 7,
      views: ["pp"],
      against: ["Predicted"],
    };
    const flags =
      "-m poisson,negbin --label A --label B --levels Type=Town --dispersion ~Type --bandwidth 0.1 --kernel quartic --s 0.5,0.75 --bootstrap 20 --test 39 --seed 7 --views pp --against Predicted";
    const { models } = await assess(ROWS, analysis);
    expect(
      (await json(["claims.csv", "-f", formula, ...flags.split(" "), "--save-analysis", "saved.json"]))
        .models,
    ).toEqual(models);
    expect((await json(["claims.csv", "--analysis", "saved.json", "--workers", "1"])).models).toEqual(models);
    expect(
      (await json(["claims.csv", "--analysis", "saved.json", "--bandwidth", "0.2"])).models[0].bandwidth
        .value,
    ).toBe(0.2);
  });

  test("are checked on the rows of --holdout, and the report says how many", async () => {
    const towns = ROWS.filter(({ Type }) => Type === "Town").length;
    const byTown = await json([...BY_COVERAGE, "--holdout", "Type == 'Town'"]);
    expect([byTown.data.rowsHeldOut, byTown.models[0].fit.n]).toEqual([towns, 300 - towns]);
    const { stdout } = await run(["claims.csv", ...POISSON, "--holdout", "0.2"]);
    expect(stdout).toMatch(/Calibration slope.*On 60 held-out rows.*60 of them held out/s);
  });

  test("take only the parts of a formula that their family has", async () => {
    const { models } = await json(["claims.csv", "-f", "Freq ~ Coverage | Type", "-m", "poisson,zip"]);
    expect(models.map((model) => model.formula)).toEqual(["Freq ~ Coverage", "Freq ~ Coverage | Type"]);
  });

  test("may be given or fitted elsewhere", async () => {
    const coefficients = JSON.stringify({ mean: { "(Intercept)": Math.log(0.4), "log(Coverage)": 1 } });
    const given = await json([...BY_COVERAGE, "--coefficients", coefficients]);
    const supplied = await json([
      "claims.csv",
      "--outcome",
      "Freq",
      "-m",
      "poisson",
      "--predictions",
      "mean=Predicted",
    ]);
    expect([given, supplied].map(({ models }) => models[0].fit.status)).toEqual(["given", "supplied"]);
    expect(given.models[0].fit.logLik).toBeCloseTo(supplied.models[0].fit.logLik, 8);
  });

  test("stand in the report with their readings, coefficients and comparison, also beside a failure", async () => {
    const names = ["poisson", "negbin", "truncated-poisson"];
    const { models } = await assess(ROWS, { models: names.map((family) => ({ family, formula })), test: 99 });
    const { status, stdout, stderr } = await run([
      "claims.csv",
      "-f",
      formula,
      "-m",
      names.join(),
      "--test",
      "99",
      "--full",
    ]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    const text = stdout.replace(/\s+/g, " ");
    for (const { label, reading, fit } of models.slice(0, 2)) {
      expect(text).toContain(reading.headline);
      expect(text).toContain(`log(Coverage) ${fit.coefficients[1].estimate.toPrecision(4)}`);
      expect(stdout.slice(0, stdout.indexOf("----"))).toMatch(
        new RegExp(
          `${label} .* ${fit.aic.toLocaleString("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 })} `,
        ),
      );
    }
    expect(text).toContain(`Failed: Freq is 0 on line ${ROWS.findIndex(({ Freq }) => Freq === 0) + 2},`);
  });
});

test("the report opens with the verdict, and a remedy's command fits the model that it promises", async () => {
  const args = ["claims.csv", "-f", "Freq ~ Coverage", "-m", "poisson", "--checks"];
  const [{ fit, reading, checks }] = (await json(args)).models;
  const { stdout } = await run(args);
  const text = stdout.replace(/\s+/g, " ");
  expect(stdout.split("\n")[3]).toContain(reading.headline.slice(0, 40));
  expect(text).toContain(checks.findings[0].message);
  expect(text).not.toMatch(/L2|departure|Chi-square/);
  const full = (await run([...args, "--full"])).stdout.replace(/\s+/g, " ");
  expect(full).toMatch(/L2.*departure.*Chi-square/);
  for (const { message } of [...reading.aspects, ...checks.findings])
    expect(full).toContain(withFlags(message));
  const [line] = /qerdf claims.csv .*/.exec(stdout);
  const [mended] = JSON.parse(shell(`${line} --json`).stdout).models;
  expect(fit.aic - mended.fit.aic).toBeCloseTo(checks.findings[0].aicGain, 2);
});

test("a remedy's command runs the checks that only a chart had asked for", async () => {
  const args = [
    "claims.csv",
    "-f",
    "Freq ~ Coverage",
    "-m",
    "poisson",
    "--chart",
    "findings",
    "--svg",
    "found.svg",
  ];
  expect((await run(args)).stdout).toMatch(/qerdf claims.csv .* --checks$/m);
});

test("under --mend, all that is taken away is the mended model's", async () => {
  const rows = [
    { Coverage: 2, Type: "Town" },
    { Coverage: 7.5, Type: "City" },
  ];
  put("new.csv", csvOf(rows.map((row, at) => ({ policy: `00${at}`, ...row }))));
  const files =
    "--effects-csv e.csv --term-tests-csv t.csv --predicted-csv p.csv --r-code fit.R --sentence-txt s.txt";
  const args = ["claims.csv", ...POISSON, "--mend", "--predict", "new.csv", "--workers", "1"];
  const { stdout } = await run([...args, ...files.split(" ")]);
  const [{ mending }] = (await assess(ROWS, { models: [{ family: "poisson", formula }], mend: true })).models;
  expect(mending.model.family).toBe("negbin");
  const [mended] = (await assess(ROWS, { models: [mending.model], views: ["effects", "term-tests"] })).models;

  const effects = await read(get("e.csv"));
  expect(new Set(effects.model)).toEqual(new Set(["Negative binomial, mended"]));
  expect(effects.upper.filter((_, at) => effects.quantity[at] === "ratio")).toEqual(
    mended.effects.map(({ contrasts }) => contrasts[0].ratio.upper),
  );
  expect((await read(get("t.csv"))).chi_square).toEqual(mended.termTests.map(({ chiSquare }) => chiSquare));
  const { mean, upper } = await predict(ROWS, mending.model, rows);
  expect(await read(get("p.csv"))).toMatchObject({ predicted: mean, predicted_upper: upper });
  expect(get("p.csv")).toMatch(/^policy,Coverage,Type,predicted,.*\n000,2,Town,/);
  expect(get("fit.R")).toMatch(/fit <- (MASS::)?glm\.nb/);
  const sentence = effectSentence(mended, effectSets(mended)[0]);
  for (const text of [stdout.replace(/\s+/g, " "), get("s.txt")]) expect(text).toContain(sentence);
  expect(get("s.txt")).toContain(mending.disclosure);
});

test("a call takes further flags, and --subset narrows its own", async () => {
  const call = "fit <- glm(Freq ~ Type + Coverage, poisson, data = d, subset = Coverage > 3)";
  const flags =
    "--subset Coverage<9 --levels Type=Town --compare Coverage=4,5 --errors robust --views effects";
  const [{ fit, effects }] = (await json(["claims.csv", "--call", call, ...flags.split(" ")])).models;
  expect(fit.n).toBe(ROWS.filter(({ Coverage }) => Coverage > 3 && Coverage < 9).length);
  expect(fit.errors).toEqual({ cluster: null, groups: fit.n });
  expect(effects.map(({ contrasts }) => contrasts[0])).toMatchObject([
    { from: "Town", to: "City" },
    { from: 4, to: 5, ratio: { value: expect.closeTo(Math.exp(fit.coefficients[2].estimate), 8) } },
  ]);
});

describe("data", () => {
  test("come from standard input, a workbook, or a file with read options", async () => {
    const { fit } = (await json(["claims.csv", ...POISSON])).models[0];
    put(
      "claims.xlsx",
      workbookOf({
        Old: [
          ["a", "b"],
          [1, 2],
        ],
        New: [Object.keys(ROWS[0]), ...ROWS.map(Object.values)],
      }),
    );
    put(
      "odd.txt",
      `${csvOf(ROWS).replaceAll(",", "\t").replaceAll(".", ",")}-99\t1\tCity\t1\n5\t5\tTotal\t5\n`,
    );
    const odd = "odd.txt --separator tab --decimal comma --missing -99 --skip-last 1 --header-line 1".split(
      " ",
    );
    expect((await json(POISSON, gzipSync(csvOf(ROWS)))).models[0].fit).toEqual(fit);
    expect((await json(["claims.xlsx", "--sheet", "New", ...POISSON])).models[0].fit).toEqual(fit);
    expect((await json([...odd, ...POISSON])).models[0].fit).toEqual(fit);
  });

  test("can be described", async () => {
    const { stdout } = await run(["-", "--describe", "--types", "zip=text"], "x;zip\n0,5;01\nNA;02\n7;01\n");
    expect(stdout).toMatch(
      /3 rows, 2 columns \(utf-8, semicolon-separated, decimal comma, names on line 1\)/,
    );
    expect(stdout).toMatch(/x +number +1 +0.5 to 7\n +zip +text +0 +2 levels: "01", "02"/);
  });

  test("cannot steer the terminal", async () => {
    const level = "T\x1B[2J\x9B\u202E\x07z";
    put("steer.csv", csvOf(ROWS.map((row) => ({ ...row, Type: row.Type === "Town" ? level : row.Type }))));
    const outputs = [];
    for (const args of [
      POISSON,
      [...POISSON, "--json"],
      ["--describe"],
      ["-f", "Type ~ Coverage", "-m", "poisson"],
    ]) {
      const { stdout, stderr } = await run(["steer.csv", ...args]);
      outputs.push(stdout + stderr);
    }
    for (const output of outputs) expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202E]/u);
    expect(outputs[0]).toContain("T\\u001b[2J\\u009b\\u202e\\u0007z");
    expect(JSON.parse(outputs[1]).models[0].fit.coefficients[2].term).toBe(`Type${level}`);
  });
});

describe("outputs", () => {
  test("in CSV hold the result's numbers", async () => {
    const files = ["curve", "coefficients", "residuals", "comparison"].flatMap((name) => [
      `--${name}-csv`,
      `${name}.csv`,
    ]);
    const { models, comparison } = await json([
      "claims.csv",
      "-f",
      formula,
      "-m",
      "poisson,zip",
      "--label",
      "=A1",
      "--label",
      "B",
      "--test",
      "19",
      "--against",
      "Type",
      ...files,
    ]);
    const both = (pick) => models.flatMap(pick);
    expect(await read(get("curve.csv"))).toMatchObject({
      u: both(({ curve }) => curve.u),
      envelope_upper: both(({ test }) => test.upper),
    });
    expect((await read(get("coefficients.csv"))).se).toEqual(
      both(({ fit }) => fit.coefficients.map(({ se }) => se)),
    );
    expect(await read(get("residuals.csv"))).toMatchObject({
      line: both(() => ROWS.map((_, row) => row + 2)),
      dpit: both(({ residuals }) => residuals.dpit),
      against_Type: both(() => ROWS.map(({ Type }) => Type)),
    });
    expect(await read(get("comparison.csv"))).toMatchObject({
      model: ["'=A1", "B"],
      l2: comparison.rows.map(({ l2 }) => l2),
    });
  });

  test("include every chart", async () => {
    const charts = chartKinds
      .filter(({ suits }) => !suits)
      .map(({ name, ofColumn }) => (ofColumn ? `${name}:Coverage` : name));
    const args = charts.flatMap((chart, at) => ["--chart", chart, "--svg", `${at}.svg`]);
    expect(await run(["claims.csv", ...POISSON, "--label", "<b>", "--quiet", ...args])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    const drawn = charts.map((_, at) => get(`${at}.svg`));
    for (const svg of drawn) expect(svg).toMatch(/^<svg .*&lt;b&gt;.*<\/svg>$/s);
    expect(new Set(drawn).size).toBe(charts.length);
  });

  test("for a paper have their width, letters, bands, caption and sentence", async () => {
    const figure = "--svg f.svg --width-mm 183 --letters A --theme greyscale --bands band --zoom 0.5,1";
    const texts = "--caption-txt caption.txt --sentence-txt sentence.txt";
    const { comparison } = await json([
      "claims.csv",
      "-f",
      formula,
      ...`-m poisson,negbin --test 39 ${figure} ${texts}`.split(" "),
    ]);
    expect(get("f.svg")).toMatch(/ width="183mm".*>\(B\) Negative binomial</s);
    expect(get("f.svg")).not.toContain("envelopeLower");
    expect(get("caption.txt")).toMatch(/\(A\) Poisson; .*if its parameters are known/);
    expect(get("sentence.txt")).toContain(
      `${comparison.best.reason} For the negative binomial regression of Freq (n = 300)`,
    );
  });

  test("reach a slow reader whole, and stop quietly for one that leaves", () => {
    put("many.csv", csvOf(claims(10_000)));
    const command = `qerdf many.csv -f "${formula}" -m poisson --views residuals --json`;
    const { stdout } = shell(`${command} | (head -c 1; sleep 0.3; cat)`);
    expect(stdout.length).toBeGreaterThan(1e6);
    expect(JSON.parse(stdout).models[0].residuals.line.at(-1)).toBe(10_001);
    expect(shell(`${command} | head -c 1`)).toMatchObject({ status: 0, stdout: "{", stderr: "" });
  });

  test("that replace the report leave its notes on standard error", async () => {
    const { stdout, stderr } = await run(
      [...POISSON, "--coefficients-csv", "-"],
      `${csvOf(ROWS)}900,1,Total,1\n`,
    );
    expect(stdout).toMatch(/^model,part,term/);
    expect(stderr).toMatch(/totals row.*--skip-last/);
  });
});

describe("bad input", () => {
  put("stray.csv", `${csvOf(ROWS)}1,unknown,City,1\n1,2,City,1\n`);
  put("broken.json", "{");
  put("village.csv", "Coverage,Type\n2,Town\n3,Village\n");

  test.each([
    [["claims.csv", "--famly", "poisson"], /Did you mean --family/],
    [["claims.csv", "--qqqqqq"], /"--qqqqqq". See qerdf --help/],
    [["claims.csv", ...POISSON, "--weights", "Coverage"], /--frequency COLUMN.*offset\(log.*--trials/],
    [["claims.csv", ...POISSON, "--offset", "Coverage"], /goes in the formula.*offset\(log/],
    [["claims.csv", "-f", formula, "-m", "poison"], /^qerdf: --family .*"poisson"/],
    [["claims.csv", "-f", formula], /--family.*negbin/],
    [["claims.csv", "-f", "Freq", "~", "Type"], /needs quotes/],
    [["claims.csv", "--formula", "--json"], /--formula needs a value/],
    [["claims.csv", ...POISSON, "--test", "many"], /--test must be a whole number/],
    [["claims.csv", ...POISSON, "--svg", "claims.csv"], /would be overwritten/],
    [["claims.csv", ...POISSON, "--svg", "nowhere/a.svg"], /Cannot write "nowhere\/a.svg"/],
    [["claims.csv", ...POISSON, "--svg", "-", "--json"], /Only one output/],
    [["claims.csv", ...POISSON, "--svg", "a.svg", "--chart", "ordered"], /needs a column/],
    [
      ["claims.csv", ...POISSON, "--bands", "envelop"],
      /--bands cannot be "envelop". Did you mean "envelope"/,
    ],
    [["claims.csv", ...POISSON, "--checks", "--no-checks"], /not both/],
    [["claims.csv", "-f", "Freq ~ Covrage", "-m", "poisson"], /Coverage/],
    [["claims.csv", "--analysis", "broken.json"], /not valid JSON/],
    [["claims.csv", "--analysis", "broken.json", ...POISSON], /cannot go with it/],
    [["claims.csv", ...POISSON, "--predict", "village.csv"], /In "village.csv".*Village.*line 3/],
    [["claims.csv", ...POISSON, "--predict", "village.csv", "--predicted-csv", "village.csv"], /overwritten/],
    [["claims.csv", ...POISSON, "--predicted-csv", "p.csv"], /add --predict FILE/],
    [["claims.csv", ...POISSON, "--coordinates", "Coverage"], /--coordinates must be/],
    [["claims.csv", ...POISSON, "--compare", "Coverage=1,2,3"], /--compare Coverage must be/],
    [["claims.csv", ...POISSON, "--call", "glm(Freq ~ Type, poisson)"], /--formula cannot go with it/],
    [["claims.csv", ...POISSON, "-q", "--chart", "effects:Tpye", "--svg", "e.svg"], /Did you mean "Type"/],
    [["absent.csv", ...POISSON], /no such file/],
    [["stray.csv", ...POISSON], /"unknown" \(line 302\).*--missing.*--types/],
    [["claims.csv", "-f", "Type ~ Coverage", "-m", "ordinal"], /--levels COLUMN=/],
    [
      ["claims.csv", "--outcome", "Freq", "-m", "negbin", "--predictions", "mean=Predicted"],
      /--predictions theta is missing/,
    ],
  ])("%j exits with 2 and a message", async (args, message) => {
    expect(await run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("on standard input ends the process with 2", async () => {
    expect(await run(POISSON, "")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/empty/),
    });
  });
});

test("the help lists every family", async () => {
  const { status, stdout } = await run(["--help"]);
  expect(status).toBe(0);
  for (const { name, label } of families) expect(stdout).toMatch(new RegExp(`^  ${name} +${label}`, "m"));
});

test("the manual's examples run", () => {
  const page = readFileSync(new URL("../../../docs/command.md", import.meta.url), "utf8");
  const examples = [...page.matchAll(/```sh\n(.*?)```/gs)].map(([, script]) => script);
  expect(examples.length).toBeGreaterThan(0);
  expect(shell(examples.join(""))).toMatchObject({ status: 0, stderr: "" });
  expect(get("fit.svg")).toContain("Negative binomial");
});
