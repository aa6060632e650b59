import { families } from "../../contract/families.js";
import { chartKinds } from "../../present/charts/kinds.js";
import { SECTIONS } from "./flags.js";
import { wrapped } from "./terminal.js";

const LEAD_WIDTH = 28;

export function help(width: number): string {
  const entry = (term: string, text: string) =>
    wrapped(text, width, `  ${term}`.padEnd(LEAD_WIDTH - 1).concat(" "));
  return [
    'Usage: qerdf FILE --formula "y ~ x" --family NAME [options]',
    '       qerdf FILE --call "glm(y ~ x, family = poisson)" [options]',
    "       qerdf FILE --analysis ANALYSIS.json [options]",
    "",
    ...wrapped(
      "Checks whether a count, binary or ordinal regression fits its data, with Lu Yang's quasi-empirical residual distribution function (QERDF). FILE is delimited text such as CSV, .xlsx or Parquet, gzipped or not; - is standard input. A LIST is comma-separated.",
      width,
    ),
    ...SECTIONS.flatMap(([title, flags]) => [
      "",
      `${title}:`,
      ...Object.entries(flags).flatMap(([name, { short, value, help }]) =>
        entry(`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`, help),
      ),
    ]),
    "",
    "Families, with their links:",
    ...families.flatMap(({ name, label, links }) => entry(name, `${label} (${links.join(", ")})`)),
    "",
    "Charts:",
    ...chartKinds.flatMap(({ name, ofColumn, help }) => entry(ofColumn ? `${name}:COLUMN` : name, help)),
    "",
    "Examples:",
    "  qerdf claims.csv --describe",
    '  qerdf claims.csv -f "Freq ~ log(Coverage) + Type" -m poisson,negbin --test 999 --svg fit.svg',
    '  qerdf claims.csv -f "Freq ~ Coverage + Type" -m poisson --mend --chart effects --svg effects.svg',
    '  qerdf survey.xlsx -f "rating ~ age" -m ordinal --levels rating=Low,Medium,High',
    "  qerdf scored.csv --outcome Freq -m negbin --predictions mean=mu,theta=0.7 --json",
    "",
    "Exit status: 0 when at least one model gave a result, 2 for bad input, 1 for any other failure.",
    "",
  ].join("\n");
}
