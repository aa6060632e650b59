import { digits, pValue } from "../../base/numbers.js";
import type { Contrast, Effect, EffectMean, Estimate } from "../../contract/result/effects.js";
import type { ModelResult } from "../../contract/result/types.js";
import { isMixed } from "../charts/models.js";
import { type EffectSet, effectSets, formatsOf } from "../words/effect-sets.js";
import { effectCautions, errorsInWords } from "../words/effects.js";
import {
  type Column,
  csvFields,
  modelsCsv,
  type ShownTable,
  shownTable,
  type TableDescription,
  withInterval,
} from "./table.js";

/** A value of a column, with its mean and its contrast with the reference, or a pair of levels. */
interface Row {
  effect: Effect;
  group: string;
  name: string;
  mean?: EffectMean;
  contrast?: Contrast;
  isReference?: boolean;
}

function rowsOf(sets: EffectSet[]): Row[] {
  return sets.flatMap((set) => {
    const format = formatsOf(set);
    return set.effects.flatMap((effect): Row[] => {
      const { column, by, scale, means, contrasts, holm } = effect;
      const group = by ? `${column}, where ${by.column} is ${format.by(by.at)}` : column;
      const compared = contrasts.flatMap(({ from, to }) => [from, to]);
      const values = new Set(scale === "level" ? means.map(({ at }) => at) : compared);
      const rows = [...values].map((value) => ({
        effect,
        group,
        name: format.at(value),
        mean: means.find(({ at }) => at === value),
        ...(!holm && {
          contrast: contrasts.find(({ to }) => to === value),
          isReference: contrasts[0]?.from === value,
        }),
      }));
      const pairs = contrasts.map((contrast) => ({
        effect,
        group,
        name: `${format.at(contrast.to)} against ${format.at(contrast.from)}`,
        contrast,
      }));
      return holm ? [...rows, ...pairs] : rows;
    });
  });
}

const MEAN_HEADINGS: Record<Effect["unit"], string> = {
  count: "Mean",
  probability: "Probability",
  category: "Mean category",
};

const AVERAGED = "with the column set to each value in every row, and averaged over the rows.";

/** Counts compare by their ratio, and probabilities and categories by their difference. The CSV has both. */
export function effectsTable(model: ModelResult, sets = effectSets(model)): ShownTable | undefined {
  const rows = rowsOf(sets);
  if (rows.length === 0) return undefined;
  const { effects = [] } = model;
  const [{ unit, measure }] = effects;
  const description: TableDescription<Row> = {
    name: "effects",
    columns: [
      { heading: "Column", value: ({ name }) => name },
      ...withInterval(rows, MEAN_HEADINGS[unit], ({ mean }) => mean),
      ...(unit === "count"
        ? withInterval(rows, "Ratio", ({ contrast }) => contrast?.ratio)
        : withInterval(rows, "Difference", ({ contrast }) => contrast?.difference)),
      { heading: "p", value: ({ contrast }) => contrast?.pValue, format: pValue },
    ],
    group: ({ group }) => group,
    remark: ({ isReference, effect, contrast }) =>
      isReference
        ? "reference"
        : effect.withheld && contrast?.difference.se === null
          ? "withheld"
          : undefined,
  };
  const notes = [
    `${measure}, ${AVERAGED}`,
    isMixed(model) && "Means are averaged over the groups too, so a ratio can differ from its coefficient's.",
    effects.some(({ holm }) => holm) && "The p-values of pairs have Holm's correction.",
    errorsInWords(model),
    ...effectCautions({ effects }),
  ];
  return shownTable(description, rows, { title: `Effects in ${model.label}`, notes });
}

/** The share of each category of an ordinal outcome. */
export function sharesTable(model: ModelResult, sets = effectSets(model)): ShownTable | undefined {
  const rows = rowsOf(sets).filter(({ mean }) => mean?.shares);
  const categories = rows[0]?.mean?.shares;
  if (!categories) return undefined;
  const columns = categories.map(
    ({ category }, at): Column<Row> => ({
      heading: category,
      value: ({ mean }) => mean?.shares?.[at].value,
      format: (share) => `${digits(100 * share, share < 0.1 ? 2 : 3)}%`,
    }),
  );
  return shownTable<Row>(
    {
      name: "effects",
      columns: [{ heading: "Column", value: ({ name }) => name }, ...columns],
      group: ({ group }) => group,
    },
    rows,
    {
      title: `Shares of ${model.outcome} in ${model.label}`,
      notes: [`Shares of ${model.outcome}, ${AVERAGED}`],
    },
  );
}

/** One figure of an effect. */
interface Line extends Partial<Estimate> {
  effect: Effect;
  quantity: "mean" | "share" | "difference" | "ratio" | "share difference";
  at: Contrast["to"];
  from?: Contrast["from"];
  category?: string;
  pValue?: number | null;
}

const LINE_COLUMNS: Column<Line>[] = [
  { csv: "column", value: ({ effect }) => effect.column },
  { csv: "by", value: ({ effect }) => effect.by?.column },
  { csv: "by_value", value: ({ effect }) => effect.by?.at },
  ...csvFields("quantity", "at"),
  { csv: "reference", value: ({ from }) => from },
  { csv: "category", value: ({ category }) => category },
  { csv: "estimate", value: ({ value }) => value },
  ...csvFields("se", "lower", "upper"),
  { csv: "p_value", value: (line) => line.pValue },
  { csv: "measure", value: ({ effect }) => effect.measure },
  { csv: "withheld", value: ({ effect }) => effect.withheld },
];

function linesOf({ effects = [] }: ModelResult): Line[] {
  return effects.flatMap((effect): Line[] => [
    ...effect.means.flatMap(({ shares = [], ...mean }): Line[] => [
      { effect, quantity: "mean", ...mean },
      ...shares.map((share): Line => ({ effect, quantity: "share", at: mean.at, ...share })),
    ]),
    ...effect.contrasts.flatMap(({ from, to, difference, ratio, shares = [], pValue }): Line[] => {
      const pair = { effect, at: to, from, pValue };
      return [
        { ...pair, quantity: "difference", ...difference },
        ...(ratio ? [{ ...pair, quantity: "ratio" as const, ...ratio }] : []),
        ...shares.map((share): Line => ({ ...pair, pValue: null, quantity: "share difference", ...share })),
      ];
    }),
  ]);
}

/** One row per model and figure: each mean, share, difference and ratio. The result must have the `effects` view. */
export const effectsCsv = modelsCsv({ columns: LINE_COLUMNS }, linesOf);
