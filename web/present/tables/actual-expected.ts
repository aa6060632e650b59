import type { ActualExpected, ActualExpectedBin } from "../../contract/result/checks.js";
import type { Result } from "../../contract/result/types.js";
import { succeeded } from "../charts/models.js";
import { type TableDescription, tableCsv } from "./table.js";

type Row = { model: string; table: ActualExpected; bin: ActualExpectedBin };

const FIGURES = ["x", "rows", "observed", "lower", "upper", "expected"] as const;

const ACTUAL_EXPECTED: TableDescription<Row> = {
  name: "actual-expected",
  columns: [
    { csv: "model", value: ({ model }) => model },
    { csv: "column", value: ({ table }) => table.column },
    { csv: "bin", value: ({ bin }) => bin.label },
    ...FIGURES.map((csv) => ({ csv, value: ({ bin }: Row) => bin[csv] })),
    { csv: "measure", value: ({ table }) => table.measure },
  ],
  fixedCsv: ["model", "column", "bin", ...FIGURES, "measure"],
};

/** One row per model, column and bin. The result must have the `actual-expected` view. */
export function actualExpectedCsv({ models }: Pick<Result, "models">): string {
  const rows = models
    .filter(succeeded)
    .flatMap(({ label, actualExpected = [] }) =>
      actualExpected.flatMap((table) => table.bins.map((bin) => ({ model: label, table, bin }))),
    );
  return tableCsv(ACTUAL_EXPECTED, rows);
}
