import type { View } from "../../contract/analysis/types.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { hasEffects, isFittedHere, isMixed } from "../charts/models.js";
import { coefficientsCsv } from "./coefficients.js";
import { comparisonCsv } from "./comparison.js";
import { actualExpectedCsv, curveCsvLines, residualsCsvLines } from "./csv.js";
import { effectsCsv } from "./effects.js";
import { groupEffectsCsvLines, randomEffectsCsv } from "./random-effects.js";
import { termTestsCsv } from "./term-tests.js";

/** All that the command and the page know of a CSV file. */
export interface TableFile {
  /** Its flag is `--NAME-csv`. */
  name: string;
  /** Its button. One that has none needs columns, and the page does not offer it. */
  title?: string;
  help: string;
  /** What the analysis must compute for it. */
  view?: View;
  /** Whether it tells what a model shows, so that a mended model stands in for its original. */
  ofChosen?: true;
  /** Whether a model has anything to put in it. Default: every model has. */
  suits?(model: ModelResult): boolean;
  content(result: Result): string | Iterable<string>;
}

const FILES = [
  {
    name: "effects",
    title: "Effects",
    help: "Write each column's means, differences and ratios.",
    view: "effects",
    ofChosen: true,
    suits: hasEffects,
    content: effectsCsv,
  },
  {
    name: "term-tests",
    title: "Term tests",
    help: "Write a test of each whole term.",
    view: "term-tests",
    ofChosen: true,
    suits: isFittedHere,
    content: termTestsCsv,
  },
  {
    name: "coefficients",
    title: "Coefficients",
    help: "Write the coefficients.",
    ofChosen: true,
    content: coefficientsCsv,
  },
  { name: "curve", title: "Curves", help: "Write the curves and their bands.", content: curveCsvLines },
  { name: "comparison", title: "Comparison", help: "Write the comparison table.", content: comparisonCsv },
  {
    name: "residuals",
    title: "Residuals",
    help: "Write each row's residuals, with its line in the file.",
    view: "residuals",
    content: residualsCsvLines,
  },
  {
    name: "actual-expected",
    help: "Write actual against expected for each --against column.",
    view: "actual-expected",
    content: actualExpectedCsv,
  },
  {
    name: "random-effects",
    title: "Random effects",
    help: "Write a mixed model's standard deviations and correlations.",
    ofChosen: true,
    suits: isMixed,
    content: randomEffectsCsv,
  },
  {
    name: "group-effects",
    title: "Group effects",
    help: "Write each group's effect.",
    view: "group-effects",
    ofChosen: true,
    suits: isMixed,
    content: groupEffectsCsvLines,
  },
] as const satisfies TableFile[];

export const tableFiles: readonly (TableFile & { name: (typeof FILES)[number]["name"] })[] = FILES;
