// R code for the rows of an analysis: its subset, and those that it holds out.
import { setting } from "../../base/settings.js";
import { quoteName } from "../../input/formula/format.js";
import { parseExpression } from "../../input/formula/parse.js";
import { isCondition, unwrapped } from "../../input/formula/syntax.js";
import { clusterNames } from "../design/clusters.js";
import { splitOf } from "../design/split.js";
import { subsetOf } from "../design/subset.js";
import { yesOrNo } from "../design/yes-no.js";
import type { Draft } from "./draft.js";
import { columnOf, inR } from "./expression.js";
import { comment, rRanges, rVector } from "./text.js";

function conditionInR(draft: Draft, text: string, field: string): string {
  const condition = parseExpression(text, field);
  const code = inR(draft, condition);
  const name = columnOf(draft, condition);
  const column = name === undefined ? undefined : draft.column(name);
  if (column?.type !== "text") return isCondition(unwrapped(condition)) ? code : `as.logical(${code})`;
  return `ifelse(is.na(${code}), NA, ${code} %in% ${rVector(column.levels.filter(yesOrNo))})`;
}

/** Each row's cluster as R code, if the analysis names one. A row that lacks it is a cluster of its own. */
export function clustersInR(draft: Draft, data: string): string | undefined {
  const { cluster } = draft.analysis;
  if (cluster === undefined) return undefined;
  const names = draft.column(cluster) ? [cluster] : clusterNames(cluster);
  for (const name of names) draft.groups.add(name);
  const joined = `with(${data}, interaction(${names.map(quoteName).join(", ")}, drop = TRUE))`;
  const hasGaps = names.some((name) => draft.column(name)?.missing);
  if (hasGaps)
    return `ifelse(complete.cases(${data}[${rVector(names)}]), ${joined}, -seq_len(nrow(${data})))`;
  return joined;
}

function heldLines(draft: Draft, holdout: string | number): string[] {
  const { data, whole, analysis } = draft;
  if (typeof holdout === "string")
    return [`held <- with(${data}, ${conditionInR(draft, holdout, "holdout")})`];
  if (whole) {
    const split = splitOf(subsetOf(whole.table, analysis).frame, analysis, holdout);
    const numbers = (isWanted: (value: number) => boolean) =>
      [...split.keys()].filter((row) => isWanted(split[row])).map((row) => row + 1);
    const undecided = numbers(Number.isNaN);
    return [
      comment("The rows that qerdf drew at random."),
      `held <- seq_len(nrow(${data})) %in% ${rRanges(numbers((value) => value === 1))}`,
      ...(undecided.length > 0 ? [`held[${rRanges(undecided)}] <- NA`] : []),
    ];
  }
  return [
    comment(`R draws other rows than qerdf does with this ${setting("seed")}, so its fit differs.`),
    `set.seed(${(analysis.seed ?? 1) % 2 ** 31})`,
    `units <- ${clustersInR(draft, data) ?? `seq_len(nrow(${data}))`}`,
    `held <- units %in% sample(unique(units), round(${holdout} * length(unique(units))))`,
  ];
}

/** Leaves the subset in the data frame, and in `held` whether each of its rows is held out. */
export function rowLines(draft: Draft): string[] {
  const { data, analysis } = draft;
  const { subset, holdout } = analysis;
  return [
    ...(subset?.trim() ? [`${data} <- subset(${data}, ${conditionInR(draft, subset, "subset")})`] : []),
    ...(holdout === undefined ? [] : heldLines(draft, holdout)),
  ];
}
