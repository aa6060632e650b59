// The little of R and Python that leads up to a model: calls, operators, indices and assignments.

export interface Span {
  start: number;
  end: number;
}

export interface Argument {
  name?: string;
  value: Code;
}

/** A pipe, and a method of Python's, are the call that takes their left side first. */
export type Code = Span &
  (
    | { kind: "name"; name: string }
    | { kind: "number"; text: string }
    | { kind: "string"; text: string }
    | { kind: "call"; name: string; library?: string; args: Argument[] }
    | { kind: "member"; target: Code; name: string }
    | { kind: "index"; target: Code; args: Argument[] }
    /** Python's lists, tuples and dictionaries. */
    | { kind: "list"; args: Argument[] }
    | { kind: "group"; inner: Code }
    | { kind: "unary"; operator: string; operand: Code }
    | { kind: "binary"; operator: string; left: Code; right: Code }
    /** The gap in `d[, "x"]`. */
    | { kind: "blank" }
    /** Code beyond this syntax, with where and why it is. */
    | { kind: "unread"; at: number; problem: string }
  );

export type CallCode = Extract<Code, { kind: "call" }>;

export interface Statement {
  /** What is assigned to. */
  target?: Code;
  value: Code;
}

export function childrenOf(code: Code): Code[] {
  const values = "args" in code ? code.args.map(({ value }) => value) : [];
  if ("target" in code) return [code.target, ...values];
  if (code.kind === "binary") return [code.left, code.right];
  if (code.kind === "unary") return [code.operand];
  return code.kind === "group" ? [code.inner] : values;
}

/** The mark in its type keeps TypeScript from concluding that code which fails this is no call at all. */
export function isCallOf(code: Code, names: RegExp): code is CallCode & { isMatched?: true } {
  return code.kind === "call" && names.test(code.name);
}

export function argumentNamed({ args }: { args: Argument[] }, name: string): Code | undefined {
  return args.find((arg) => arg.name === name)?.value;
}

export function positional({ args }: { args: Argument[] }): Code[] {
  return args.flatMap(({ name, value }) => (name === undefined ? value : []));
}

/** The items of `c(a, b)` or of `[a, b]`; anything else is its own one item. */
export function itemsOf(code: Code): Code[] {
  return code.kind === "list" || isCallOf(code, /^c$/) ? childrenOf(code) : [code];
}
