import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import type { Note } from "../../contract/result/types.js";
import { formatExpression } from "../../input/formula/format.js";
import { factorArgument } from "../../input/formula/functions.js";
import type { Expression } from "../../input/formula/syntax.js";
import {
  categoriesOf,
  type Factor,
  inLevelsOf,
  isCategorical,
  type ListedLevels,
  levelList,
  toFactor,
} from "./factor.js";
import { type Frame, findColumn } from "./frame.js";
import { type Plan, variablesOf } from "./plan.js";
import type { PreparedModel } from "./types.js";
import { bareColumn, type Written } from "./written.js";

/** One model meeting its rows. It orders factors as the model's `levels` say, and gathers the notes. */
export class Binding {
  readonly frame: Frame;
  readonly plan: Plan;
  readonly notes: Note[] = [];
  /** Keeps listed levels that no row has, as coefficients or probabilities from other data may need. */
  readonly keepListed: boolean;
  private readonly listed = new Map<string, ListedLevels>();
  private readonly factors = new Map<string, Factor>();

  constructor(rows: Frame, plan: Plan, keepListed: boolean) {
    const counts = plan.frequency && bareColumn(rows, plan.frequency.expression);
    const frame = rows.countedBy(counts?.type === "number" ? counts : undefined);
    this.frame = frame;
    this.plan = plan;
    this.keepListed = keepListed;
    const variables = variablesOf(plan);
    const expressions = [plan.outcome, ...variables].map(({ expression }) => expression);
    for (const [key, levels] of Object.entries(plan.model.levels ?? {})) {
      const field = `${plan.field}.levels.${key}`;
      const isColumn = frame.table.columns.some(({ name }) => name === key);
      const term = isColumn ? undefined : expressions.find((known) => formatExpression(known) === key);
      const name = term ? this.keyOf(term) : `column ${findColumn(frame.table, key, { field }).name}`;
      const uses = variables.filter(({ expression }) => this.keyOf(expression) === name);
      if (levels.length === 0) continue;
      if (uses.length > 0 && !uses.some((use) => isCategorical(frame, use))) {
        const { label } = uses[0];
        const message = `${setting("levels")} orders ${label}, but the model takes it as a number. Write factor(${label}).`;
        throw new QerdfError("bad-analysis", message, { field });
      }
      this.listed.set(name, { levels, field, of: key });
    }
  }

  private keyOf(expression: Expression): string {
    const inner = factorArgument(expression);
    const column = bareColumn(this.frame, inner);
    return column ? `column ${column.name}` : formatExpression(inner);
  }

  /** The order that the model's `levels` give, or else the formula. */
  listedFor(written: Written): ListedLevels | undefined {
    const listed = this.listed.get(this.keyOf(written.expression));
    if (listed || !isCategorical(this.frame, written)) return listed;
    const { names, order } = categoriesOf(this.frame.fitted, written);
    return order === "formula"
      ? { levels: names, field: written.source.field ?? "", of: formatExpression(written.expression) }
      : undefined;
  }

  factor(written: Written): Factor {
    const key = this.keyOf(written.expression);
    const known = this.factors.get(key);
    if (known) return known;
    const own = toFactor(categoriesOf(this.frame.fitted, written), this.listedFor(written), this.keepListed);
    const factor = this.frame.origin.fitted ? inLevelsOf(own, this.frame, written) : own;
    this.factors.set(key, factor);
    if (factor.dropped.length > 0) {
      const [noun, verb] = factor.dropped.length === 1 ? ["level", "it is"] : ["levels", "they are"];
      this.notes.push({
        code: "unused-levels",
        message: `No row used has the ${noun} ${levelList(factor.dropped)} of ${formatExpression(written.expression)}, so ${verb} left out.`,
      });
    }
    return factor;
  }
}

/** A prepared model's binding anew, so that what is computed with it can be freed apart. */
export const rebound = ({ frame, plan, keepListed }: PreparedModel) =>
  new Binding(frame.afresh(), plan, keepListed);
