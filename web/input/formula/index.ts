export { formatExpression, quoteName } from "./format.js";
export { parseFormula, parseTerms } from "./parse.js";
export { type Expression, type Formula, namesAmong } from "./syntax.js";
export { expandTerms, type RandomTerm, type Terms, type Variable } from "./terms.js";
