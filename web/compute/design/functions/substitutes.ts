import { suggestion } from "../../../base/suggest.js";
import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import type { Call } from "../../../input/formula/syntax.js";

const ELSEWHERE = "fit the model elsewhere, and supply its predictions.";

/** What to write in place of functions of R's packages and of patsy, given the first argument. */
const SUBSTITUTES: [RegExp, (x: string) => string][] = [
  [
    /^(s|lo|pspline|pb)$/,
    (x) => `For a spline of fixed flexibility, write ns(${x}, 4). For a penalised one, ${ELSEWHERE}`,
  ],
  [/^(te|ti|t2)$/, (x) => `For a surface, write ns(${x}, 3) * ns(z, 3). For a penalised one, ${ELSEWHERE}`],
  [/^(rcs|cr|nsk)$/, (x) => `A natural cubic spline is ns(${x}, 4).`],
  [/^(pol|polym)$/, (x) => `Write poly(${x}, 2).`],
  [
    /^(C|as_factor)$/,
    (x) => `Write factor(${x}), or relevel(factor(${x}), ref = "...") for another reference level.`,
  ],
  [
    /^(as\.)?ordered$/,
    (x) => `Write factor(${x}, levels = c(...)), with the levels in order. The fit is the same.`,
  ],
  [/^fct_relevel$/, (x) => `Write relevel(${x}, ref = "...").`],
  [/^Q$/, (x) => `A name goes in backticks: \`${x.replaceAll('"', "")}\`.`],
  [/^(standardi[sz]e|zscore)$/, (x) => `Write scale(${x}).`],
  [/^cent(er|re)$/, (x) => `Write scale(${x}, scale = FALSE).`],
  [/^(if_else|fifelse|where|case_when)$/, () => "Write ifelse(condition, yes, no)."],
  [/^(power|square|pow)$/, (x) => `A power is written I(${x}^2).`],
  [/^(minimum|maximum|clip)$/, (x) => `Write pmin(${x}, 10) or pmax(${x}, 0).`],
  [/^(cut2|qcut|ntile)$/, (x) => `Write cut(${x}, quantile(${x}), include.lowest = TRUE).`],
  [/^(ymd|dmy|mdy|as_date|as\.POSIX[cl]t|to_datetime)$/, (x) => `For days since 1970, write as.Date(${x}).`],
  [/^as\.character$/, (x) => `Write ${x} for its values, or factor(${x}) for them as levels.`],
  [/^logit$/, (x) => `Write qlogis(${x}).`],
  [/^interaction$/, () => "An interaction is written a:b."],
  [/^is\.na$/, () => "A row with a missing value is left out. To keep it, fill the cell in the file."],
  [/^ln$/, (x) => `The natural logarithm is log(${x}).`],
];

/** Says that a function is not one of `known`, and what to write here. */
export function unknownFunction({ name, args }: Call, known: string[]): string {
  const bare = name.replace(/^(np|numpy|math|pd)\./, "");
  const written = formatExpression(args[0]);
  const x = written.length > 60 ? "x" : written;
  const substitute = known.includes(bare)
    ? `Write ${bare}(${x}${args.length > 1 ? ", ..." : ""}).`
    : SUBSTITUTES.find(([pattern]) => pattern.test(bare))?.[1](x);
  const hint = substitute ? ` ${substitute}` : suggestion(bare, known, (choice) => `${choice}()`);
  return `there is no function ${quoted(name)}.${hint}`;
}
