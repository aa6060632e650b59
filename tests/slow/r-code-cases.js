// Analyses whose R code must give our fit: every family and link, each kind of random term, and awkward files.
import { readFileSync } from "node:fs";
import { families } from "../../dist/lib/index.js";
import { inProject } from "../e2e/element-servers.js";

function rowsOf(name) {
  const [header, ...lines] = readFileSync(inProject(`tests/fixtures/data/${name}`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) =>
    Object.fromEntries(line.split(",").map((cell, k) => [header.split(",")[k], cell])),
  );
}

const quoted = (cell) => (/["\n,;]/.test(cell) ? `"${String(cell).replaceAll('"', '""')}"` : cell);
const csv = (rows, separator = ",") =>
  [Object.keys(rows[0]), ...rows.map(Object.values)]
    .map((cells) => cells.map(quoted).join(separator))
    .join("\n");

const [plain, grouped] = ["outcomes.csv", "grouped.csv"].map(rowsOf);
const isoDay = (i) => new Date(Date.UTC(2023, 8, 22 + i)).toISOString().slice(0, 10);
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const HOSTILE = 'a"); stop("run")\\ `#';

const typed = plain.map((row, i) => {
  const [year, month, day] = isoDay(i).split("-");
  return {
    ...row,
    [HOSTILE]: { a: 'B "x", y', b: "a\nb')", c: "Ärger\u202e" }[row.g] ?? "z\\",
    town: ["b", "A", "10", "9", "a"][i % 5],
    gappy: i % 7 ? row.z : "n/a",
    coded: i % 9 ? row.x : "-99.0",
    ill: [
      ["nein", "Nein"],
      ["ja", "JA"],
    ][row.event][i % 2],
    flag: i % 3 ? "TRUE" : "FALSE",
    share: (row.hits / row.trials).toFixed(3),
    iso: isoDay(i),
    british: `${day}/${month}/${year}`,
    named: `${Number(day)}-${MONTHS[month - 1]}-${year.slice(2)}`,
    digits: day + month + year,
    quarter: `${year}Q${Math.ceil(month / 3)}`,
    when: `${isoDay(i)} ${10 + (i % 9)}:30`,
    data: i % 4,
  };
});

/** Counts with a smooth wave in time and another in space. */
const waves = grouped.slice(0, 120).map(({ x, count }, i) => {
  const [t, east, north] = [i % 40, (i * 7) % 10, (i * 3) % 6];
  const noisy = (level) => Math.round(Math.exp(2 + level) + (count % 5));
  return {
    x,
    t,
    g: "abc"[Math.floor(i / 40)],
    uneven: t * t * 0.1,
    month: `${2001 + Math.floor(t / 12)}-${String(1 + (t % 12)).padStart(2, "0")}`,
    serial: noisy(Math.sin(t / 3 + Math.floor(i / 40)) + 0.3 * Math.sin(t * t)),
    east: 452_000 + 1000 * east,
    north: 5_310_000 + 900 * north,
    lon: 10 + east,
    lat: 55 + north,
    field: noisy(Math.sin(east / 2) + Math.cos(north / 2) + 0.2 * Math.sin(7 * east + 11 * north)),
  };
});

const european = plain.map(({ count, x, g, years }) => ({
  count,
  " net pay ": `${(1000 * years).toLocaleString("de-DE", { minimumFractionDigits: 2 })} €`,
  größe: x.replace(".", ","),
  g,
}));
const [heading, ...body] = csv(european, ";").split("\n");

export const FILES = {
  "plain.csv": csv(plain),
  "grouped.csv": csv(grouped.map((row) => ({ ...row, "my g": `1.${row.site.slice(1)}` }))),
  "typed.csv": `\uFEFF${csv(typed)}`,
  "waves.csv": csv(waves),
  "european.csv": Buffer.from(
    `\uFEFF${["Claims by region", "", heading, ";(EUR);(m);", ...body.slice(0, 50), "", ...body.slice(50), "999;1,00 €;0;a"].join("\r\n")}`,
    "utf16le",
  ),
  "r-table.txt": [
    '"count" "x" "g"',
    ...plain.map(({ count, x, g }, i) => `"${i + 1}" ${count} ${x} "${g}"`),
  ].join("\n"),
};

const OUTCOMES = {
  poisson: "count",
  negbin: "spread",
  negbin1: "linear",
  compois: "tight",
  binomial: "cbind(hits, trials - hits)",
  betabinomial: "cbind(clumped, trials - clumped)",
  zibinomial: "cbind(few_hits, trials - few_hits)",
  zibetabinomial: "cbind(few_clumped, trials - few_clumped)",
  ordinal: "grade",
  zip: "inflated",
  zoip: "ones",
  "truncated-poisson": "positive",
  "truncated-negbin": "I(spread + 1)",
};
/** R cannot reach a maximum at which some mean is 0. */
const outcomeOf = (family, link) =>
  `${OUTCOMES[family] ?? "both"}${/sqrt|identity/.test(link) ? " + 2" : ""}`;
const GRADES = { grade: ["poor", "fair", "good", "best"] };

const on = (file) => (family, formula, keys, settings) => ({
  file,
  analysis: { models: [{ family, formula, ...keys }], ...settings },
});
const [onPlain, onGrouped, onTyped, onWaves] = ["plain", "grouped", "typed", "waves"].map((name) =>
  on(`${name}.csv`),
);

/** The script of a case that is `withTable` needs to know the file. The others are also written without it. */
const withTable = (cases) => cases.map((each) => ({ ...each, needsTable: true }));

export const CASES = [
  ...families.flatMap(({ name, links }) =>
    links.map((link) => ({
      ...onPlain(name, `${outcomeOf(name, link)} ~ x + g`, {
        link,
        ...(name === "ordinal" && { levels: GRADES }),
      }),
      needsTable: name === "compois" || link !== links[0],
    })),
  ),
  onPlain("zinb", "both ~ x + offset(log(years))", { frequency: "w" }),
  onPlain("zoip", "ones ~ ns(x, 2) + offset(log(years)) | z | 1", { frequency: "w" }),
  onPlain("hurdle-negbin", "both ~ x | z + offset(log(years))", { dispersion: "~ g" }),
  onPlain("negbin", "spread ~ x", { dispersion: "~ 0 + offset(log(2))" }),
  onPlain("ordinal", "grade ~ x", { nominal: "~ g", levels: GRADES, frequency: "w" }),
  onPlain("binomial", "hits ~ x + factor(w)", { trials: "trials", levels: { w: [2] } }),
  onPlain("binomial", "count > 1 ~ factor(w) + w:x", { levels: { w: [3] } }),
  onPlain(
    "poisson",
    "count ~ ns(x, 3) + interaction(g, z > 1) + ave(z, g)",
    { frequency: "w" },
    { subset: "years > 0.7" },
  ),
  onPlain("poisson", "count ~ x + g", {}, { errors: "robust", cluster: "w:g" }),
  onPlain("binomial", "event ~ x", { frequency: "w" }, { errors: "robust" }),
  onPlain("poisson", "count ~ bs(x, 4) + g", {}, { subset: "z > 0.2", holdout: "w == 1" }),

  onGrouped("poisson", "count ~ x + ave(x, site) + ave(f, site) + (1 | site/plot) + (1 | rater)"),
  onGrouped("poisson", "spread ~ x + (1 | seq_along(.))", {}, { subset: "!seq_along(.) %in% 3:7" }),
  onGrouped("negbin", "spread ~ x + (x | `my g`)"),
  onGrouped("binomial", "cbind(hits, size - hits) ~ x + (x || site)", { link: "probit" }),
  onGrouped("hurdle-poisson", "zeros ~ x + (1 | site:f)"),
  onGrouped("ordinal", "grade ~ x + (1 | site) + (1 | rater:f)"),
  onWaves("poisson", "serial ~ x + ar1(t + 0 | g)"),
  onWaves("poisson", "serial ~ x + ar1(uneven + 0 | 1)"),
  onWaves("poisson", "field ~ x + spatial(east, north)"),
  onWaves("poisson", "field ~ x + spatial(lat, lon)"),

  onTyped("poisson", `count ~ town + \`${HOSTILE.replace(/[\\`]/g, "\\$&")}\` + flag + data`, {
    label: "a\nstop()",
    levels: { town: ["a"] },
  }),
  onTyped("poisson", "count ~ I(gappy - mean(gappy)) + ns(coded, 2)", {}, { read: { missing: ["-99"] } }),
  onTyped("binomial", "share ~ x", { trials: "trials" }, { subset: "complete.cases(. - ill) & flag" }),
  onTyped("poisson", "count ~ sin(2 * pi * as.Date(iso) / 365.25)", {}, { holdout: "iso >= '2024-05-01'" }),
  onTyped("poisson", "count ~ ns(as.Date(british), 2)", {}, { dates: "dmy" }),
  {
    file: "typed.csv",
    analysis: {
      models: ["count ~ ns(x, 3)", "count ~ gappy"].map((formula) => ({ family: "poisson", formula })),
    },
  },

  ...withTable([
    onWaves("poisson", "serial ~ x + ar1(month + 0 | g)", {}, { subset: "t != 7" }),
    onTyped(
      "binomial",
      "ill ~ poly(gappy, 2) + ifelse(x > 0, town, 'none')",
      {},
      { holdout: 0.3, cluster: "town:w" },
    ),
    onTyped(
      "poisson",
      "ill ~ as.Date(named) + I(when >= '2024-01-13 14:00')",
      {},
      { subset: "british < '20/06/2024'" },
    ),
    onTyped("poisson", "count ~ as.Date(digits) + as.Date(quarter)", {}, { holdout: "quarter == '2024Q1'" }),
    on("european.csv")("poisson", "count ~ log(`net pay`) + größe + g", {}, { read: { skipLast: 1 } }),
    on("r-table.txt")("poisson", "count ~ ."),
    on("book.xlsx")("poisson", "count ~ x + g"),
  ]),
];

export const BOOK = [
  ["Claims"],
  [],
  ["count", "x", "g"],
  ...plain.map(({ count, x, g }) => [Number(count), Number(x), g]),
];
