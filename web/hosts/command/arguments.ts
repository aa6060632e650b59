import { parseArgs } from "node:util";
import { QerdfError } from "../../base/errors.js";
import { likely } from "../../base/suggest.js";
import { quoted } from "../../base/wording.js";
import { splitList } from "../../present/settings-from-text.js";
import { FLAGS, type FlagName } from "./flags.js";

export function misuse(message: string): QerdfError {
  return new QerdfError("bad-analysis", message);
}

/** Options of other tools that could mean several of ours. */
const WAYS_FORWARD: [names: RegExp, advice: string][] = [
  [
    /^(?:case-|sample-|prior-|freq-|var-)?w(?:eights?|ts?)$/,
    'If a row stands for several equal rows, use --frequency COLUMN. If the weight is an exposure, add it to the formula as "+ offset(log(COLUMN))". For the trials of a proportion, use --trials COLUMN. Survey weights are not supported.',
  ],
  [
    /^(?:offset|exposure)$/,
    'An offset goes in the formula, as in R. For an exposure: --formula "y ~ x + offset(log(COLUMN))".',
  ],
];

function unknownOption(name: string, typed: string): QerdfError {
  const advice = WAYS_FORWARD.find(([names]) => names.test(name))?.[1];
  const guess = likely(name, [...FLAGS.keys()], (known) => `--${known}`);
  return misuse(
    `There is no option ${quoted(typed)}.${advice ? ` ${advice}` : `${guess} See qerdf --help.`}`,
  );
}

export class Arguments {
  readonly files: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(args: string[]) {
    const options = Object.fromEntries(
      [...FLAGS].map(([name, { value, short }]) => [
        name,
        { type: value ? "string" : "boolean", ...(short && { short }) } as const,
      ]),
    );
    // Not strict, so that the messages are ours and a value may start with a minus.
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.files.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      const flag = FLAGS.get(name);
      if (!flag) throw unknownOption(name, rawName);
      if (flag.value && (value === undefined || (!inlineValue && /^--[a-z]/.test(value)))) {
        throw misuse(`--${name} needs a value: --${name} ${flag.value}.`);
      }
      if (!flag.value && value !== undefined) throw misuse(`--${name} takes no value.`);
      if (flag.value && !flag.repeats && this.values.has(name)) throw misuse(`--${name} is given twice.`);
      this.values.set(name, [...(this.values.get(name) ?? []), value ?? ""]);
    }
  }

  has(name: FlagName): boolean {
    return this.values.has(name);
  }

  all(name: FlagName): string[] {
    return this.values.get(name) ?? [];
  }

  text(name: FlagName): string | undefined {
    return this.all(name)[0];
  }

  list(name: FlagName): string[] | undefined {
    return this.values.get(name)?.flatMap(splitList);
  }
}
