import { suggestion } from "../../../base/suggest.js";
import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import type { Call } from "../../../input/formula/syntax.js";

const ELSEWHERE = "fit the model elsewhere, and supply its predictions.";

/** What to write in place of other tools' functions that the parser cannot respell, given the first argument. */
const SUBSTITUTES: [RegExp, (x: string) => string][] = [
  [
    /^(s|lo|pspline|pb)$/,
    (x) => `For a spline of fixed flexibility, write ns(${x}, 4). For a penalised one, ${ELSEWHERE}`,
  ],
  [/^(te|ti|t2)$/, (x) => `For a surface, write ns(${x}, 3) * ns(z, 3). For a penalised one, ${ELSEWHERE}`],
  [/^(rcs|cr|nsk)$/, (x) => `A natural cubic spline is ns(${x}, 4).`],
  [/^(pol|polym)$/, (x) => `Write poly(${x}, 2).`],
  [/^(C|fct_relevel)$/, (x) => `Write factor(${x}, levels = c(...)), with the reference level first.`],
  [/^(standardise|zscore)$/, (x) => `Write scale(${x}).`],
  [/^(if_else|where|case_when)$/, () => "Write ifelse(condition, yes, no)."],
  [/^(power|square|pow)$/, (x) => `A power is written I(${x}^2).`],
  [/^(minimum|maximum|clip)$/, (x) => `Write pmin(${x}, 10) or pmax(${x}, 0).`],
  [/^(cut2|qcut|ntile)$/, (x) => `Write cut(${x}, quantile(${x}), include.lowest = TRUE).`],
  [/^(dmy|mdy|as\.POSIX[cl]t|to_datetime)$/, (x) => `For days since 1970, write as.Date(${x}).`],
  [/^logit$/, (x) => `Write qlogis(${x}).`],
  [
    /^(cs|toep|mat|gau|rr|hetar1|homdiag)$/,
    () => "Effects are correlated by ar1(time + 0 | g) or spatial(east, north) here.",
  ],
];

/** Says that a function is not one of `known`, and what to write here. */
export function unknownFunction({ name, args }: Call, known: string[]): string {
  const bare = name.replace(/^(np|numpy|math|pd)\./, "");
  if (bare === "s" && args.some((arg) => arg.kind === "string" && arg.value === "re")) {
    return "it is not known which of these is the grouping. For a slope of x by g, write (0 + x | g); for their pairs, (1 | a:b).";
  }
  const written = formatExpression(args[0]);
  const x = written.length > 60 ? "x" : written;
  const substitute = known.includes(bare)
    ? `Write ${bare}(${x}${args.length > 1 ? ", ..." : ""}).`
    : SUBSTITUTES.find(([pattern]) => pattern.test(bare))?.[1](x);
  const hint = substitute ? ` ${substitute}` : suggestion(bare, known, (choice) => `${choice}()`);
  return `there is no function ${quoted(name)}.${hint}`;
}
