import { expect, test } from "vitest";
import { coefficientsCsv } from "../../../web/present/tables/coefficients.js";
import { comparisonCsv, comparisonTable } from "../../../web/present/tables/comparison.js";
import { shownTable, tableCsv } from "../../../web/present/tables/table.js";
import { assessScenario } from "../charts/drawn.js";

const result = await assessScenario("overdispersion", { n: 200 });

test("a column with no value is left out, unless programs rely on it", () => {
  const columns = ["new", "name", "old", "none"].map((csv) => ({
    csv,
    heading: csv,
    value: (row) => row[csv],
    note: `About ${csv}.`,
  }));
  const description = { name: "t", columns, fixedCsv: ["name", "old"] };
  const rows = [{ name: "a", new: -0.123456 }, { name: "b" }];
  expect(tableCsv(description, rows)).toBe("name,old,new\na,,-0.123456\nb,,\n");
  expect(shownTable(description, rows, { title: "" })).toMatchObject({
    groups: [{ rows: [{ cells: ["−0.123", "a"] }, { cells: ["–", "b"] }] }],
    notes: ["About new.", "About name."],
  });
});

test("the released CSV columns come first", () => {
  expect(coefficientsCsv(result)).toMatch(/^model,part,term,estimate,se,z,p_value,withheld\b/);
  expect(comparisonCsv(result)).toMatch(
    /^model,l2,l2_se,l2_from,l2_to,departure,p_value,chi_square,aic,bic\b/,
  );
});

test("only the comparison's best is marked, whatever the distances", () => {
  const marks = (best) =>
    comparisonTable({ ...result, comparison: { ...result.comparison, best } }).groups[0].rows.map(
      ({ marked }) => marked,
    );
  expect(marks(null)).toEqual([false, false]);
  expect(marks({ model: 0, closeRivals: [] })).toEqual([true, false]);
  expect(marks({ model: 1, closeRivals: [0] })).toEqual([false, false]);
});
