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
