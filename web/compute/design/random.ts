import { LIMITS } from "../../base/limits.js";
import { setting } from "../../base/settings.js";
import { quoted } from "../../base/wording.js";
import type { RandomTerm, Terms } from "../../input/formula/terms.js";
import { formulaError } from "../../input/formula/tokens.js";
import type { RandomDesign, TermBlock } from "../engine/problem.js";
import type { Binding } from "./binding.js";
import { designOf, withIntercept } from "./design.js";
import type { Plan } from "./plan.js";
import { groupsOf } from "./random-groups.js";
import { structuredPartOf } from "./random-structures.js";
import type { RandomNames } from "./types.js";

export interface RandomParts {
  designs: RandomDesign[];
  names: RandomNames[];
}

/** As in lme4, `(x + z || g)` is `(1 | g) + (0 + x | g) + (0 + z | g)`. */
function independentParts({ terms, correlated }: RandomTerm): Terms[] {
  if (correlated) return [terms];
  const alone = terms.terms.map((term) => ({ ...terms, intercept: false, terms: [term] }));
  return terms.intercept ? [{ ...terms, terms: [] }, ...alone] : alone;
}

function denseColumns({ width, codes, values }: TermBlock, rows: number): Float64Array[] {
  if (values && !codes) return [values];
  const columns = Array.from({ length: width }, () => new Float64Array(rows));
  for (let i = 0; i < rows; i++) {
    const column = codes ? codes[i] : 0;
    if (column >= 0) columns[column][i] = values ? values[i] : 1;
  }
  return columns;
}

function checkModel({ model }: Plan, refuse: (problem: string) => Error): void {
  if (model.coefficients) {
    throw refuse(
      `a model with random terms is always fitted here, since ${setting("coefficients")} give no variances. Give them as ${setting("start")} instead.`,
    );
  }
  if (model.likelihoodFloor)
    throw refuse(`a model with random terms takes no ${setting("likelihoodFloor")}.`);
}

/** The mean's random terms, with their groups and columns. None if it has no such term. */
export function randomPartsOf(binding: Binding): RandomParts | undefined {
  const { frame, plan } = binding;
  const mean = plan.parts.get("mean");
  if (!mean?.random.length) return undefined;
  const { source } = mean;
  checkModel(plan, (problem) => formulaError(source, mean.random[0].at, problem));

  const parts: RandomParts = { designs: [], names: [] };
  let effects = 0;
  const count = (added: number, at: number) => {
    effects += added;
    if (effects <= LIMITS.randomEffects) return;
    const problem = `the random terms give each row more than ${LIMITS.randomEffects} effects, which is the limit. For an effect of each level of a factor f, write (1 | g:f).`;
    throw formulaError(source, at, problem, "limit");
  };
  for (const term of mean.random) {
    const { label, at } = term;
    if (term.structure) {
      count(1, at);
      const { design, names } = structuredPartOf(binding, term, term.structure, source);
      parts.designs.push(design);
      parts.names.push(names);
      continue;
    }
    const { codes, levels } = groupsOf(frame, term.group);
    if (levels.length < 2) {
      const problem = `${label} is ${quoted(levels[0])} in every row used, and one group has no variance to estimate. Take the term out.`;
      throw formulaError(source, at, problem);
    }
    for (const part of independentParts(term)) {
      const design = designOf(binding, { ...part, source });
      const { blocks, names, columns } = part.intercept ? withIntercept(design) : design;
      count(names.length, at);
      const dense = blocks.flatMap((block) => denseColumns(block, frame.size));
      parts.designs.push({ name: label, groups: levels.length, codes, columns: dense });
      parts.names.push({ group: label, terms: names, columns, levels });
    }
  }
  return parts;
}
