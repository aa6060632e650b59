import { digits, fixed, pValue } from "../../base/numbers.js";
import { familyNamed } from "../../contract/families.js";
import type { ModelResult } from "../../contract/result/types.js";
import { type ShownTable, shownTable, type TableDescription } from "./table.js";

interface Feature {
  name: string;
  observed: number | null;
  expected: number | null;
  pValue?: number | null;
  /** Whether it is a number of rows. */
  counts?: true;
}

const FEATURES: TableDescription<Feature> = {
  name: "checks",
  columns: [
    { heading: "Check", value: ({ name }) => name },
    {
      heading: "Data",
      value: (row) => row.observed,
      format: (x, row) => (row.counts ? fixed(x, 0) : digits(x)),
    },
    {
      heading: "Model",
      value: (row) => row.expected,
      format: (x, row) => (row.counts ? fixed(x, 1) : digits(x)),
    },
    { heading: "p", value: (row) => row.pValue, format: (p) => (p > 0.99 ? "> 0.99" : pValue(p)) },
  ],
};

const TESTED_SPREAD =
  "The spread is tested by a ratio that can be far from 1 under a right model, so only its p is shown.";

/** Single features of the distribution, which the hints draw on. */
export function featuresTable({ label, family, mean, zeros, dispersion }: ModelResult): ShownTable {
  const isOrdinal = familyNamed(family).outcome === "ordinal";
  const rows: Feature[] = [
    { name: isOrdinal ? "Mean level, from 0" : "Mean", ...mean },
    ...(zeros ? [{ name: isOrdinal ? "Lowest level" : "Zeros", ...zeros, counts: true as const }] : []),
    ...(dispersion.pearson === null
      ? []
      : [{ name: "Pearson dispersion", observed: dispersion.pearson, expected: 1 }]),
    ...(dispersion.pValue === null
      ? []
      : [{ name: "Spread, as tested", observed: null, expected: null, pValue: dispersion.pValue }]),
  ];
  const notes = dispersion.pValue === null ? [] : [TESTED_SPREAD];
  return shownTable(FEATURES, rows, { title: `Features of ${label}`, notes });
}
