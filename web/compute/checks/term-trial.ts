import type { PartDesign, Problem } from "../engine/problem.js";
import type { Subject } from "./subject.js";
import type { Remedy, Trial } from "./types.js";

/** The test and the remedy of a trial whose larger model only has more terms. */
export function byTerms(subject: Subject, remedy: Remedy): Pick<Trial, "screen" | "larger" | "remedies"> {
  return {
    screen: (probe) => probe.scoreTest(subject.addedBy(remedy.model)),
    larger: () => remedy.model,
    remedies: () => [remedy],
  };
}

/** The problem with a last column in its mean that no formula could give. */
export function withMeanColumn(problem: Problem, values: Float64Array): Problem {
  const mean = problem.parts?.mean as PartDesign;
  const blocks = [...mean.blocks, { width: 1, values }];
  return {
    ...problem,
    parts: { ...problem.parts, mean: { blocks, ...(mean.offset && { offset: mean.offset }) } },
  };
}
