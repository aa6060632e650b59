// A model's design with some columns set to one value in every row. Each design column is then a column that does
// not depend on that value, times a number that does, so no setting needs a design of its own.
import { callsIn, type Variable } from "../../input/formula/syntax.js";
import type { Column } from "../../input/table/types.js";
import { Binding, rebound } from "../design/binding.js";
import { designOf, offsetOf } from "../design/design.js";
import { inLevelsOf, isCategorical } from "../design/factor.js";
import type { Frame } from "../design/frame.js";
import type { PartPlan } from "../design/plan.js";
import type { Ingredient, PreparedModel } from "../design/types.js";
import type { CoreSetting } from "../engine/effects-types.js";
import type { TermBlock } from "../engine/problem.js";
import { liveColumns, rowsOfColumn, type SetValue, tableOf } from "./set-columns.js";

export type Setting = SetValue[];

const INTERCEPT: TermBlock = { width: 1 };

export const keyOf = (setting: Setting): string =>
  JSON.stringify(setting.map(({ cell, position }) => `${position} ${cell.name}`).sort());

/** One of the columns that a CoreSetting runs through. An offset has no ingredients, and may be absent. */
type Target = { source: number } & ({ ingredients: Ingredient[] } | { offsetsOf: PartPlan });

/** What a setting does to a variable. If that is then the same in every row: its columns' values, by suffix. */
type Role = "unchanged" | "by-row" | Map<string, number>;

/** The columns that some settings of one model draw on. */
export class Pool {
  readonly blocks: TermBlock[] = [];
  /** The cells that it holds beyond the model's own. */
  addedCells = 0;
  private readonly firsts = new Map<TermBlock, number>();
  private width = 0;
  private readonly targets: Target[] = [];
  private readonly binding: Binding;
  private readonly live = new Map<Variable, Column[]>();

  constructor(model: PreparedModel) {
    const { problem, plan, columns, random = [] } = model;
    this.binding = rebound(model);
    this.place(INTERCEPT);
    for (const name of plan.parts.keys()) {
      const sources = this.sourcesOf(problem.parts?.[name]?.blocks ?? []);
      this.targets.push(
        ...(columns[name] ?? []).map((ingredients, j) => ({ ingredients, source: sources[j] })),
      );
    }
    for (const [name, part] of plan.parts) {
      const values = problem.parts?.[name]?.offset;
      this.targets.push({ offsetsOf: part, source: values ? this.place({ width: 1, values }) : -1 });
    }
    for (const [t, term] of problem.random?.entries() ?? []) {
      for (const [j, values] of term.columns.entries()) {
        const ingredients = random[t].columns[j];
        const source = ingredients.length > 0 ? this.place({ width: 1, values }) : 0;
        this.targets.push({ ingredients, source });
      }
    }
  }

  /** Throws a QerdfError if some variable has no value there. */
  add(setting: Setting): CoreSetting {
    const sources = Int32Array.from(this.targets, ({ source }) => source);
    const factors = new Float64Array(sources.length).fill(1);
    const roles = new Map<Variable, Role>();
    const roleOf = (variable: Variable) => {
      if (!roles.has(variable)) roles.set(variable, this.roleUnder(setting, variable));
      return roles.get(variable) as Role;
    };
    let changed: Binding | undefined;
    const everyRow = () => (changed ??= this.bindingUnder(setting));
    for (const [j, target] of this.targets.entries()) {
      if ("offsetsOf" in target) {
        const part = target.offsetsOf;
        if (part.offsets.some((offset) => this.setIn(setting, offset).length > 0))
          sources[j] = this.placeNew([{ width: 1, values: offsetOf(everyRow().frame, part) }])[0];
        continue;
      }
      if (target.ingredients.every(({ variable }) => roleOf(variable) === "unchanged")) continue;
      const rest: Ingredient[] = [];
      for (const ingredient of target.ingredients) {
        const role = roleOf(ingredient.variable);
        if (role instanceof Map) factors[j] *= role.get(ingredient.suffix) ?? 0;
        else rest.push(ingredient);
      }
      const variesBySetting = rest.some(({ variable }) => roleOf(variable) === "by-row");
      if (factors[j] === 0) sources[j] = -1;
      else if (variesBySetting) sources[j] = this.productOf(rest, everyRow(), keyOf(setting));
      else sources[j] = this.productOf(rest, this.binding, "");
    }
    return { sources, factors };
  }

  private place(block: TermBlock): number {
    const own = block.codes || block.values ? block : INTERCEPT;
    if (!this.firsts.has(own)) {
      this.firsts.set(own, this.width);
      this.blocks.push(own);
      this.width += own.width;
    }
    return this.firsts.get(own) as number;
  }

  private sourcesOf(blocks: TermBlock[]): number[] {
    return blocks.flatMap((block) => Array.from({ length: block.width }, (_, k) => this.place(block) + k));
  }

  private placeNew(blocks: TermBlock[]): number[] {
    this.addedCells += blocks.length * this.binding.frame.size;
    return this.sourcesOf(blocks);
  }

  private liveIn(variable: Variable): Column[] {
    if (!this.live.has(variable)) this.live.set(variable, liveColumns(this.binding.frame, variable));
    return this.live.get(variable) as Column[];
  }

  private setIn(setting: Setting, variable: Variable): Setting {
    return setting.filter(({ cell }) => this.liveIn(variable).some(({ name }) => name === cell.name));
  }

  private roleUnder(setting: Setting, variable: Variable): Role {
    const values = this.setIn(setting, variable);
    if (values.length === 0) return "unchanged";
    const readsOthers =
      values.length < this.liveIn(variable).length ||
      callsIn(variable.expression).some(({ name }) => name === "ave");
    return readsOthers ? "by-row" : this.valuesAt(variable, values);
  }

  private valuesAt(variable: Variable, values: Setting): Map<string, number> {
    return this.binding.frame.once(`set ${variable.label} ${keyOf(values)}`, () => {
      const { frame } = this.binding;
      const row = oneRow(frame, values);
      if (!isCategorical(frame, variable)) {
        const { blocks, columns } = designOf(this.plainBinding(row), aloneIn([variable]));
        return new Map(columns.map(([{ suffix }], k) => [suffix, blocks[k].values?.[0] as number]));
      }
      const { levels, ranks, codes } = inLevelsOf(this.binding.factor(variable), row, variable);
      return new Map([[levels[ranks[codes[0]]], 1]]);
    });
  }

  /** For numbers alone, which no `levels` order. */
  private plainBinding(frame: Frame): Binding {
    const { plan } = this.binding;
    return new Binding(frame, { ...plan, frequency: undefined, model: { family: plan.model.family } }, false);
  }

  private bindingUnder(setting: Setting): Binding {
    const { frame, plan, keepListed } = this.binding;
    const { table } = frame;
    const first = new Uint32Array(table.rowCount);
    const columns = table.columns.map((column) => {
      const value = setting.find(({ cell }) => cell.name === column.name);
      return value ? rowsOfColumn(value.cell, first) : column;
    });
    const changed = frame.appliedTo(frame.rows, { ...table, columns });
    return new Binding(changed, { ...plan, frequency: undefined }, keepListed);
  }

  /** The pool's column for a product of ingredients. Those of all levels of its factors are made together. */
  private productOf(ingredients: Ingredient[], binding: Binding, under: string): number {
    if (ingredients.length === 0) return 0;
    const variables = ingredients.map(({ variable }) => variable);
    const suffixes = (column: Ingredient[]) => JSON.stringify(column.map(({ suffix }) => suffix));
    const made = this.binding.frame.once(
      `product ${JSON.stringify(variables.map(({ label }) => label))} ${under}`,
      () => {
        const { blocks, columns } = designOf(binding, aloneIn(variables));
        const sources = this.placeNew(blocks);
        return new Map(columns.map((column, k) => [suffixes(column), sources[k]]));
      },
    );
    // A given model may know a level that these rows lack.
    return made.get(suffixes(ingredients)) ?? -1;
  }
}

/** A part with this one term, whose factors then have a column for every level. */
function aloneIn(term: Variable[]): PartPlan {
  return { intercept: false, terms: [term], offsets: [], random: [], source: term[0].source };
}

/** The values as a table of one row, with the frame's knots, centres and levels. */
function oneRow(frame: Frame, values: Setting): Frame {
  const table = tableOf(
    frame.table,
    values.map(({ cell }) => cell),
    { rowCount: 1, lines: Uint32Array.of(1) },
  );
  return frame.appliedTo(Uint32Array.of(0), table);
}
