import { fixed, pValue } from "../../base/numbers.js";
import { familyNamed, partOf } from "../../contract/families.js";
import type { TermTest } from "../../contract/result/effects.js";
import type { ModelResult } from "../../contract/result/types.js";
import { errorsInWords } from "../words/effects.js";
import { csvFields, modelsCsv, type ShownTable, shownTable, type TableDescription } from "./table.js";

type Row = TermTest & { model: ModelResult };

/** An interaction as the coefficients have it, which can wrap. A colon within a name or a call stays. */
const withCrosses = (term: string) =>
  term.replace(/`.*?`|\(.*?\)|:+/g, (piece) => (piece === ":" ? " × " : piece));

const TERM_TESTS: TableDescription<Row> = {
  name: "term-tests",
  columns: [
    { csv: "part", value: ({ part }) => part },
    { csv: "term", value: ({ term }) => term },
    { heading: "Term", value: ({ term }) => withCrosses(term) },
    { csv: "test", value: ({ test }) => test },
    { heading: "df", csv: "df", value: ({ df }) => df, format: (df) => fixed(df, 0) },
    { heading: "Chi-square", csv: "chi_square", value: (row) => row.chiSquare, format: (x) => fixed(x, 2) },
    { heading: "p", csv: "p_value", value: (row) => row.pValue, format: pValue },
    ...csvFields("gvif", "withheld"),
  ],
  group: ({ part, model: { family, termTests = [] } }) =>
    termTests.every((test) => test.part === "mean") ? "" : (partOf(familyNamed(family), part)?.title ?? part),
  remark: ({ withheld }) => withheld && "withheld",
};

const rowsOf = (model: ModelResult): Row[] => (model.termTests ?? []).map((test) => ({ ...test, model }));

export function termTestsTable(model: ModelResult): ShownTable | undefined {
  const rows = rowsOf(model);
  if (rows.length === 0) return undefined;
  const kind = rows[0].test === "wald" ? "Wald" : "Likelihood-ratio";
  const notes = [
    `${kind} tests of type II: each term is tested given all terms that do not contain it.`,
    errorsInWords(model),
    ...new Set(rows.flatMap(({ withheld, caution }) => [withheld, caution])),
  ];
  return shownTable(TERM_TESTS, rows, { title: `Tests of the terms of ${model.label}`, notes });
}

/** The result must have the `term-tests` view. */
export const termTestsCsv = modelsCsv(TERM_TESTS, rowsOf);
