// R code that gives factors our order of levels, which is the same in every locale.

import { formatExpression } from "../../input/formula/format.js";
import { factorArgument, isDating, isInFactor } from "../../input/formula/functions.js";
import { type Expression, nodesIn } from "../../input/formula/syntax.js";
import { compareLevels, MOST_FACTOR_LEVELS, matchLevels } from "../design/values/levels.js";
import type { Draft } from "./draft.js";
import { columnOf, columnsIn, inR, isLogical } from "./expression.js";
import { rVector } from "./text.js";

const ACCENTED = "àáâãäåąçćčďèéêëęěìíîïñńňòóôõöőřśşšťùúûüůűýÿźżž";

const IN_ORDER = `# Levels in qerdf's order: those listed, then numbers, then words without regard to case.
in_order <- function(x, first = NULL) {
  seen <- levels(as.factor(x))
  plain <- chartr("${ACCENTED}", "${ACCENTED.normalize("NFD").replace(/\p{M}/gu, "")}", tolower(seen))
  keys <- list(suppressWarnings(as.numeric(seen)), plain, tolower(seen), seen)
  if (!is.factor(x)) seen <- seen[do.call(order, c(keys, list(decreasing = 1:4 == 4, method = "radix")))]
  factor(as.character(x), union(first, seen))
}`;

/** The factors of one model. A column becomes one where the model only takes its levels. */
export class Levels {
  private readonly draft: Draft;
  private readonly listed: Map<string, (string | number)[]>;
  /** By column: whether it is a variable on its own, in a plain `factor()`, or part of any other. */
  private readonly uses = new Map<string, Set<"bare" | "factor" | "other">>();

  constructor(draft: Draft, listed: Record<string, (string | number)[]> = {}) {
    this.draft = draft;
    this.listed = new Map(Object.entries(listed).filter(([, levels]) => levels.length > 0));
  }

  listedFor = (name: string): (string | number)[] => this.listed.get(name) ?? [];

  /** Counts the uses of columns in one of the model's variables. */
  meet(variable: Expression): void {
    const inner = factorArgument(variable);
    const use =
      columnOf(this.draft, inner) === undefined ? "other" : isInFactor(variable) ? "factor" : "bare";
    const dated = nodesIn(variable)
      .filter(isDating)
      .flatMap((call) => columnsIn(this.draft, call));
    for (const name of columnsIn(this.draft, variable).filter((each) => !dated.includes(each))) {
      this.uses.set(name, new Set(this.uses.get(name)).add(use));
    }
  }

  private ordered(code: string, first: (string | number)[]): string {
    this.draft.helpers.add(IN_ORDER);
    return `in_order(${code}${first.length > 0 ? `, ${rVector(first)}` : ""})`;
  }

  private becomesFactor(name: string): boolean {
    const [use, second] = this.uses.get(name) ?? [];
    return this.draft.column(name)?.type === "text" || (this.listed.has(name) && use !== "other" && !second);
  }

  /** Whether the model may take a column as numbers, so that it cannot be made a factor for its groups. */
  mayBeNumbers(name: string): boolean {
    return this.uses.has(name) && !this.becomesFactor(name);
  }

  private givesWords(expression: Expression): boolean {
    if (expression.kind === "call")
      return expression.name === "ifelse" && expression.args.slice(1).some((arg) => this.givesWords(arg));
    const column = expression.kind === "name" && this.draft.column(expression.name);
    return column ? column.type === "text" && !isLogical(column.levels) : expression.kind === "string";
  }

  /** A variable that `meet` has seen, as R code. */
  variable(variable: Expression): string {
    const inner = factorArgument(variable);
    const name = columnOf(this.draft, inner);
    const first = this.listed.get(name ?? formatExpression(variable));
    // Beside `factor(x)`, a bare `x` is the number.
    const isAsItIs = (column: string) =>
      this.becomesFactor(column) || (!isInFactor(variable) && this.uses.get(column)?.has("factor"));
    if (first && (name === undefined || !isAsItIs(name))) return this.ordered(inR(this.draft, inner), first);
    const isWords = name === undefined && this.givesWords(inner);
    return isWords ? this.ordered(inR(this.draft, inner), []) : inR(this.draft, variable);
  }

  /** The lines that make the columns factors, but for one that is made otherwise. */
  lines(except?: string): string[] {
    const { draft } = this;
    const names = [...this.uses.keys()].filter((name) => name !== except);
    const lines = names.flatMap((name) => {
      const [column, cells, first] = [draft.column(name), draft.cells(name), this.listedFor(name)];
      if (!this.becomesFactor(name)) return [];
      if (column?.type !== "text" || column.levels.length > MOST_FACTOR_LEVELS)
        return `${cells} <- ${this.ordered(cells, first)}`;
      if (first.length === 0 && isLogical(column.levels)) return [];
      const leading = matchLevels(first.map(String), column.levels).flatMap(
        (code) => column.levels[code] ?? [],
      );
      const levels = new Set([...leading, ...column.levels.toSorted(compareLevels)]);
      return `${cells} <- factor(${cells}, ${rVector([...levels])})`;
    });
    if (draft.whole) return lines;
    const unknown = names.filter((name) => !this.becomesFactor(name));
    const texts = `Filter(is.character, ${draft.data}[${rVector(unknown)}])`;
    const each = `${draft.data}[[name]]`;
    return unknown.length > 0
      ? [...lines, `for (name in names(${texts})) ${each} <- ${this.ordered(each, [])}`]
      : lines;
  }
}
