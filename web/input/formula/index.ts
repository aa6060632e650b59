export { formatExpression, quoteName } from "./format.js";
export { parseFormula, parseTerms } from "./parse.js";
export { type Expression, type Formula, namesIn } from "./syntax.js";
export { expandTerms, type RandomTerm, type Terms, type Variable } from "./terms.js";
