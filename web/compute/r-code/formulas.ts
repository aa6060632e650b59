// One model's formulas as R's, with the lines that make their columns ready.

import type { Model } from "../../contract/analysis/types.js";
import type { Parts } from "../../contract/edits/edit-model.js";
import { asTerm } from "../../contract/edits/summands.js";
import { familyNamed } from "../../contract/families.js";
import { formatWith, quoteName } from "../../input/formula/format.js";
import { factorArgument } from "../../input/formula/functions.js";
import { isStructure, structureOf } from "../../input/formula/structures.js";
import {
  type Call,
  type Expression,
  isCondition,
  type Random,
  unwrapped,
} from "../../input/formula/syntax.js";
import { expandTerms } from "../../input/formula/terms.js";
import type { PreparedModel } from "../design/types.js";
import { yesOrNo } from "../design/yes-no.js";
import { correlatedInR } from "./correlated.js";
import type { Draft } from "./draft.js";
import { columnOf, columnsIn, inR } from "./expression.js";
import { Levels } from "./levels.js";
import { comment, rVector } from "./text.js";

const joinsTerms = (node: Expression) =>
  !isCondition(node) && ["chain", "group", "sign", "number"].includes(node.kind);

export class Formulas {
  readonly outcome: string;
  /** What a reader must know of them. */
  readonly remarks = new Set<string>();
  readonly lines: string[] = [];
  private readonly draft: Draft;
  private readonly model: Model;
  /** The model on the rows that it is fitted to, if the file is at hand. */
  private readonly prepared?: PreparedModel;
  private readonly levels: Levels;

  constructor(draft: Draft, model: Model, { outcome, terms }: Parts, prepared?: PreparedModel) {
    this.draft = draft;
    this.model = model;
    this.prepared = prepared;
    this.levels = new Levels(draft, model.levels);
    this.levels.meet(outcome);
    for (const part of Object.values(terms)) {
      const { terms: fixed, offsets, random } = expandTerms(part, []);
      const slopes = random.flatMap((term) => term.terms.terms);
      for (const { expression } of [...fixed.flat(), ...slopes.flat(), ...offsets])
        this.levels.meet(expression);
    }
    const event = this.eventLine(outcome);
    this.outcome = this.outcomeInR(outcome);
    this.lines.unshift(...this.levels.lines(event?.name), ...(event ? [event.line] : []));
  }

  /** Words as the outcome of a count or a binary model become 0 and 1, since yes has many spellings. */
  private eventLine(outcome: Expression): { name: string; line: string } | undefined {
    const { draft, model, prepared } = this;
    const name = columnOf(draft, factorArgument(outcome));
    const column = name === undefined ? undefined : draft.column(name);
    if (column?.type !== "text" || !prepared || familyNamed(model.family).outcome === "ordinal")
      return undefined;
    const { y } = prepared.problem;
    const codes = prepared.frame.codes(column);
    const events = [...new Set(codes.filter((_, row) => y[row] === 1))].map((code) => column.levels[code]);
    const meaning = prepared.outcomeLevels?.every((level) => yesOrNo(level) !== undefined)
      ? yesOrNo(events[0])
      : NaN;
    const spellings = column.levels.filter((level) => events.includes(level) || yesOrNo(level) === meaning);
    const cells = draft.cells(column.name);
    return {
      name: column.name,
      line: `${cells} <- ifelse(is.na(${cells}), NA, as.numeric(${cells} %in% ${rVector(spellings)}))`,
    };
  }

  private outcomeInR(outcome: Expression): string {
    const { draft, model, prepared } = this;
    const code = this.levels.variable(outcome);
    const kind = familyNamed(model.family).outcome;
    if (kind === "ordinal") return `ordered(${code})`;
    if (kind === "binomial" && !prepared && unwrapped(outcome).kind === "name") {
      this.remarks.add(
        "If the outcome is words, R takes its first level as no event, and all others as the event.",
      );
    }
    if (model.trials === undefined) return isCondition(unwrapped(outcome)) ? `as.numeric(${code})` : code;
    draft.values.add(model.trials);
    const trials = quoteName(model.trials);
    const successes = draft.fresh("successes");
    const [shares, areShares] = [
      `round((${code}) * ${trials})`,
      `all(${code} <= 1, na.rm = TRUE) && any((${code}) %% 1 > 1e-7, na.rm = TRUE)`,
    ];
    this.lines.push(
      comment("The outcome is a count of successes, or their share."),
      `${draft.cells(successes)} <- with(${draft.data}, if (${areShares}) ${shares} else ${code})`,
    );
    draft.derived.set(successes, successes);
    return `cbind(${successes}, ${trials} - ${successes})`;
  }

  private groups(groups: Expression): string {
    const { draft } = this;
    return formatWith(groups, (node) => {
      if (joinsTerms(node)) return undefined;
      const name = columnOf(draft, node);
      if (name === undefined || this.levels.mayBeNumbers(name))
        return quoteName(
          draft.derive(`${name ?? "rows"}_group`, `factor(with(${draft.data}, ${inR(draft, node, true)}))`),
        );
      draft.groups.add(name);
      const line = `${draft.cells(name)} <- as.factor(${draft.cells(name)})`;
      if (!this.lines.includes(line)) this.lines.push(line);
      return quoteName(name);
    });
  }

  /** glmmTMB's releases differ in what `||` does to a factor, so its terms are written one by one. */
  private random({ effects, groups, correlated }: Random): string {
    const by = this.groups(groups);
    if (correlated) return `(${this.terms(effects)} | ${by})`;
    const { intercept, terms } = expandTerms(effects);
    const slopes = terms.map((term) =>
      term
        .map((variable) => asTerm({ ...variable, label: this.levels.variable(variable.expression) }))
        .join(":"),
    );
    return [...(intercept ? ["1"] : []), ...slopes.map((slope) => `0 + ${slope}`)]
      .map((each) => `(${each} | ${by})`)
      .join(" + ");
  }

  private correlated(call: Call): string {
    const { draft, prepared } = this;
    const { structure, group } = structureOf(call, { text: "" });
    const labels = (variables: { label: string }[]) => variables.map(({ label }) => label);
    const index = prepared?.random?.findIndex(
      (names) =>
        names.structure?.axes.join() === labels(structure.axes).join() &&
        (names.structure.series ?? "") === labels(group).join(":"),
    );
    const [names, design] = [prepared?.random?.[index ?? -1], prepared?.problem.random?.[index ?? -1]];
    const layout = names?.structure &&
      design?.positions && { structure: names.structure, positions: design.positions };
    const { name, column, remark } = correlatedInR(draft, structure, this.levels.listedFor, layout);
    if (remark) this.remarks.add(remark);
    const series =
      group.map(({ expression }) => this.groups(expression)).join(":") || draft.derive("series", "factor(1)");
    return `${name}(${column} + 0 | ${series})`;
  }

  /** `sign`: of the offsets. */
  terms(part: Expression, sign: "" | "-" = ""): string {
    const { draft, model } = this;
    return formatWith(part, (node) => {
      if (joinsTerms(node)) return undefined;
      if (node.kind === "random") return this.random(node);
      if (node.kind === "dot") {
        const others = [model.trials, model.frequency, ...draft.derived.values()].filter(
          (name) => name !== undefined,
        );
        return others.length > 0 ? `(${[".", ...others.map(quoteName)].join(" - ")})` : ".";
      }
      if (node.kind === "call" && isStructure(node)) return this.correlated(node);
      if (node.kind !== "call" || node.name !== "offset") return this.levels.variable(node);
      const code = inR(draft, node.args[0]);
      // R wants an offset to have a value in each row.
      const byRow = columnsIn(draft, node).length > 0 ? code : draft.derive("constant", code);
      return `offset(${sign ? `-(${byRow})` : byRow})`;
    });
  }
}
