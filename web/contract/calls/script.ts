// A pasted script. Nothing in it is run: a name stands for the code last assigned to it, which is read when needed.
import { QerdfError } from "../../base/errors.js";
import { quoted } from "../../base/wording.js";
import { type Argument, type Code, isCallOf, type Span, type Statement } from "../../input/script/syntax.js";
import type { Language } from "../../input/script/tokens.js";

/** Code, with the names as they stood where it was written. */
export interface Bound {
  code: Code;
  scope: Scope;
}

export type Scope = ReadonlyMap<string, Bound>;

/** The code that a name stands for, through any number of names and brackets. */
export function resolved({ code, scope }: Bound): Bound {
  if (code.kind === "group") return resolved({ code: code.inner, scope });
  const bound = code.kind === "name" && scope.get(code.name);
  return bound ? resolved(bound) : { code, scope };
}

/** The table and the column of `d$x`, `d[["x"]]`, `d[, "x"]`, `df.x` and `df["x"]`. */
export function asColumn(code: Code): { table: Code; name: string } | undefined {
  if (code.kind === "member") return { table: code.target, name: code.name };
  if (code.kind !== "index") return undefined;
  const [{ value: first } = { value: code }, second] = code.args;
  const key = first.kind === "blank" ? second?.value : second ? undefined : first;
  return key?.kind === "string" ? { table: withoutLoc(code.target), name: key.text } : undefined;
}

export const withoutLoc = (code: Code) =>
  code.kind === "member" && code.name === "loc" ? code.target : code;

const isInPlace = ({ name, value }: Argument) =>
  name === "inplace" && value.kind === "name" && value.name === "True";

/** The scope after a statement. To change a column is to `mutate` its table. */
export function assigned(scope: Scope, { target, value }: Statement): Scope {
  if (!target && value.kind === "call" && value.args.some(isInPlace)) {
    const args = value.args.filter((arg) => !isInPlace(arg));
    return assigned(scope, { target: args[0]?.value, value: { ...value, args } });
  }
  if (!target || isCallOf(target, /^(contrasts|attr|label|var_label|row\.?names)$/)) return scope;
  if (target.kind === "name") return new Map(scope).set(target.name, { code: value, scope });
  const span = { start: target.start, end: value.end };
  const column = asColumn(target);
  if (column) {
    const args = [{ value: column.table }, { name: column.name, value }];
    return assigned(scope, { target: column.table, value: { ...span, kind: "call", name: "mutate", args } });
  }
  // A part of something is changed, as in `levels(d$x) <- ...`, so the whole is no longer known.
  const whole =
    target.kind === "index" ? withoutLoc(target.target) : target.kind === "call" && target.args[0]?.value;
  const unknown: Code = { ...span, kind: "unread", at: span.start, problem: "" };
  return whole ? assigned(scope, { target: whole, value: unknown }) : scope;
}

const MOST_STEPS = 100_000;

export const tooInvolved = () =>
  new QerdfError("limit", "This script has too many steps to follow. Paste the call alone.", {
    field: "call",
  });

/** The text, for the errors and the remarks that point into it. */
export class Script {
  readonly text: string;
  readonly language: Language;
  readonly remarks = new Set<string>();
  private steps = 0;

  constructor(text: string, language: Language) {
    this.text = text;
    this.language = language;
  }

  /** Names that are made of each other can double the work with each line. */
  countStep(): void {
    if (++this.steps > MOST_STEPS) throw tooInvolved();
  }

  /** The code as it was typed, shortened for a message. */
  shown({ start, end }: Span): string {
    return quoted(this.text.slice(start, end)).slice(1, -1);
  }

  lineAt(position: number): number {
    return this.text.slice(0, position).split(/\r\n?|\n/).length;
  }

  /** The error for code that is well written, but asks for what is not done here. */
  refusal({ start }: Pick<Span, "start">, message: string): QerdfError {
    return new QerdfError("unsupported", message, { field: "call", position: start });
  }

  fault(at: number, problem: string): QerdfError {
    const column = at - this.text.slice(0, at).lastIndexOf("\n");
    const line = this.text.trim().includes("\n") ? `line ${this.lineAt(at)}, ` : "";
    const message = `At ${line}character ${column} of the call: ${problem}`;
    return new QerdfError("bad-formula", message, { field: "call", position: at });
  }

  /** The error for a step on the data that cannot be followed. */
  unfollowed(code: Code, parameter: string): QerdfError {
    const message = `${parameter} depends on ${this.shown(code)}, which cannot be followed here, since nothing is run. Save the rows and columns that the model needs as the file, and leave that step out.`;
    return this.refusal(code, message);
  }
}
