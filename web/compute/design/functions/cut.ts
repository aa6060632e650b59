import { counted } from "../../../base/wording.js";
import { formatNumber } from "../../../input/formula/format.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { MOST_FACTOR_LEVELS, tooManyLevels } from "../values/levels.js";
import { countBelow } from "../values/sample.js";
import { evenly } from "../values/sequence.js";
import { isLogical, lookedUp, recoded } from "../values/value.js";

const MOST_DIGITS = 12;

/** As C's `%g`, which sends an exact tie to the even digit. */
function significant(value: number, digits: number): string {
  const [exact, power] = value.toExponential(digits + 40).split("e");
  const kept = exact.slice(0, -41);
  const isEvenTie = /50{40}$/.test(exact) && /[02468]\.?$/.test(kept);
  const rounded = Number(isEvenTie ? `${kept}e${power}` : value.toExponential(digits - 1));
  const scientific = rounded.toExponential();
  const exponent = Number(scientific.split("e")[1]);
  return exponent < -4 || exponent >= digits ? scientific.replace(/e([+-])(\d)$/, "e$10$2") : String(rounded);
}

/** With the fewest digits that tell neighbours apart. R pads Inf to the width of a -Inf beside it. */
function breakNames(breaks: number[], digits: number): string[] {
  const infinity = breaks[0] === -Infinity ? " Inf" : "Inf";
  const names = breaks.map((x) => (Number.isFinite(x) ? significant(x, digits) : x < 0 ? "-Inf" : infinity));
  return new Set(names).size === names.length ? names : breakNames(breaks, digits + 1);
}

function equalIntervals(args: Arguments): number[] {
  const count = args.whole("breaks", { least: 2, most: MOST_FACTOR_LEVELS });
  return args.learned((pooled) => {
    const [least, most] = pooled.sample("x").range();
    if (least === most)
      throw args.unsuited(`its variable is ${least} in every row, so there is nothing to cut.`);
    const margin = (most - least) / 1000;
    return [least - margin, ...evenly(least, most, count + 1).slice(1, -1), most + margin];
  });
}

function breaksOf(args: Arguments): number[] {
  const given = args.list("breaks").sort((a, b) => a - b);
  const breaks = given.length === 1 ? equalIntervals(args) : given;
  if (breaks.length > MOST_FACTOR_LEVELS + 1) throw tooManyLevels(args);
  const twice = breaks.find((value, k) => value === breaks[k + 1]);
  if (twice !== undefined)
    throw args.unsuited(`the break at ${twice} comes twice. Use fewer breaks, or others.`);
  return breaks;
}

interface Ends {
  right: boolean;
  /** The outermost interval has both its ends. */
  closed: boolean;
}

function intervalsOf(x: Float64Array, breaks: number[], { right, closed }: Ends): Int32Array {
  const last = breaks.length - 1;
  const codes = new Int32Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const below = countBelow(breaks, x[i]);
    const isBreak = below <= last && breaks[below] === x[i];
    let code = isBreak && !right ? below : below - 1;
    if (isBreak && closed) code = Math.min(Math.max(code, 0), last - 1);
    codes[i] = code < last ? code : -1;
  }
  return codes;
}

function labelsOf(args: Arguments, breaks: number[], { right, closed }: Ends): string[] {
  const count = breaks.length - 1;
  if (args.has("labels")) {
    const labels = args.words("labels");
    if (labels.length === count) return labels;
    throw args.refuse(
      `the breaks make ${counted(count, "interval")}, so there must be as many labels.`,
      "labels",
    );
  }
  const names = breakNames(breaks, args.whole("dig.lab", { least: 1, most: MOST_DIGITS, fallback: 3 }));
  return names.slice(1).map((upper, k) => {
    const opening = right && !(closed && k === 0) ? "(" : "[";
    const closing = right || (closed && k === count - 1) ? "]" : ")";
    return `${opening}${names[k]},${upper}${closing}`;
  });
}

export const cut: FormulaFunction = {
  parameters: ["x", "breaks", "labels", "include.lowest", "right", "dig.lab"],
  required: 2,
  apply(args) {
    const x = args.variable("x");
    const breaks = breaksOf(args);
    const ends = { right: args.flag("right", true), closed: args.flag("include.lowest", false) };
    const codes = intervalsOf(x, breaks, ends);
    if (args.has("labels") && isLogical(args.operand("labels").value) && !args.flag("labels", true)) {
      return {
        kind: "numbers",
        values: lookedUp(
          codes,
          breaks.map((_, k) => k + 1),
        ),
        perRow: true,
      };
    }
    const labels = labelsOf(args, breaks, ends);
    const names = [...new Set(labels)];
    const [low, high] = [breaks[0], breaks[breaks.length - 1]].map((end) =>
      formatNumber(end).replace("inity", ""),
    );
    const hint = `The breaks run from ${low} to ${high}. Give wider ones${ends.closed ? "" : ", or add include.lowest = TRUE for a value on the outermost"}.`;
    const merged = recoded(
      codes,
      labels.map((label) => names.indexOf(label)),
    );
    return { kind: "texts", codes: merged, names, perRow: true, isFactor: true, hint };
  },
};
