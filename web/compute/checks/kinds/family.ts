// The families one step away, as the registry lists them.
import { figure } from "../../../base/numbers.js";
import { isFar, NOTABLE_RATIO } from "../../../base/thresholds/diagnoses.js";
import { grouped } from "../../../base/wording.js";
import type { Edit } from "../../../contract/edits/types.js";
import {
  type FamilyChange,
  type FamilyName,
  familyNamed,
  isHurdle,
  labelInSentence,
  type Neighbour,
} from "../../../contract/families.js";
import type { ActualExpected } from "../../../contract/result/checks.js";
import type { Measure } from "../../engine/directed-types.js";
import { bandAxis } from "../../results/axes.js";
import type { Covariate } from "../covariates.js";
import { Signs } from "../signs.js";
import type { Subject } from "../subject.js";
import type { CheckKind, Remedy, Trial } from "../types.js";

const SHARE_SHOWN: Partial<Record<FamilyChange, number>> = {
  "more-zeros": 0,
  "fewer-zeros": 0,
  "no-zeros": 0,
  "more-ones": 1,
};

/** The mean over the bins of one of their figures, times the rows. */
function totalOf({ bins }: ActualExpected, key: "rows" | "observed" | "expected"): number {
  return bins.reduce((sum, bin) => sum + bin.rows * (key === "rows" ? 1 : bin[key]), 0);
}

function describe({ change, nesting }: Neighbour, evidence: ActualExpected): string {
  const isSwap = nesting === "none";
  const [rows, observed, expected] = (["rows", "observed", "expected"] as const).map((key) =>
    totalOf(evidence, key),
  );
  const outcome = SHARE_SHOWN[change];
  if (outcome !== undefined) {
    const [noun, counts] = [
      ["zeros", "ones"][outcome],
      `${grouped(observed)} against ${figure(expected, 3)}`,
    ];
    if (change === "no-zeros") return `There are no zeros, where the model expects ${figure(expected)}.`;
    return observed > expected + 0.5 && change !== "fewer-zeros"
      ? `There are more ${noun} than the model expects: ${counts}.`
      : `The ${noun} do not fall where the model expects them.`;
  }
  const [more, ratio] = [change === "more-spread", observed / rows];
  if (change === "other-variance" || (isSwap && !isFar(ratio, NOTABLE_RATIO.spread))) {
    const [low, high] = [evidence.bins[0], evidence.bins[evidence.bins.length - 1]].map((bin) =>
      figure(bin.observed),
    );
    return `The variance does not grow with the mean as the model assumes: it is ${low} times the model's among the lowest predictions, and ${high} times among the highest.`;
  }
  const size = ratio > 1 === more ? `: ${figure(ratio, 3)} times its variance` : "";
  return `The outcomes vary ${more ? "more" : "less"} than the model allows${size}.`;
}

/** Whether the neighbour can take these rows and this link. */
function suits({ prepared: { problem }, plan }: Subject, { family: name, change }: Neighbour): boolean {
  const family = familyNamed(name);
  if (!family.links.includes(problem.link) || (plan.model.dispersion && !family.parts.includes("dispersion")))
    return false;
  // One trial has no spread of its own.
  if (family.outcome === "binomial" && !problem.trials?.some((trials) => trials > 1)) return false;
  return SHARE_SHOWN[change] !== 0 || problem.y.includes(0) === (change !== "no-zeros");
}

export function familyWords(family: FamilyName): Pick<Remedy, "action" | "noun"> {
  const label = labelInSentence(family);
  return { action: `Use the ${label} family`, noun: `The ${label} family` };
}

function trialOf(subject: Subject, neighbours: Neighbour[], zeroTerms: Covariate[] = []): Trial {
  const [{ change, nesting, family }] = neighbours;
  const added = zeroTerms.map(({ term }): Edit => ({ kind: "add", part: "zero", term }));
  const remedies = neighbours.map(({ family }) =>
    subject.remedy([{ kind: "family", family }, ...added], familyWords(family)),
  );
  const outcome = SHARE_SHOWN[change];
  const measure: Measure = outcome === undefined ? { kind: "spread" } : { kind: "share", outcome };
  return {
    kind: "family",
    columns: [],
    family,
    name: `the ${labelInSentence(family)} family`,
    ...(nesting !== "none" && { larger: () => remedies[0].model, oneSided: added.length === 0 }),
    remedies: () => remedies,
    shiftOf: outcome === undefined ? "sd" : "chance",
    evidence: async (probe) => ({ axis: bandAxis(null, await probe.fittedMeans(), 8), measures: [measure] }),
    describe: (_, evidence) => describe(neighbours[0], evidence),
  };
}

/** A zero part is tried as a constant, and with the mean's variables. A hurdle has those anyway. */
function zeroPartTrials(subject: Subject, neighbours: Neighbour[], signs: Signs): Trial[] {
  const { variables, plan } = subject;
  const hasSecond = variables.length > 0 && !isHurdle(neighbours[0].family);
  return [[], ...(hasSecond ? [variables] : [])].map((terms) => ({
    ...trialOf(subject, neighbours, terms),
    // Extra zeros are common among counts, and rare among successes out of so many trials.
    isLongShot: terms.length > 0 || plan.family.outcome !== "count",
    isPromising: (probe) => signs.favourZeroPart(probe, neighbours[0], terms.length > 0),
  }));
}

export const family: CheckKind = {
  name: "family",
  group: "model",
  aspect: "distribution",
  cause: () => "Another family fits better",
  trials(subject) {
    const own = subject.plan.family;
    const addsZeroPart = ({ family }: Neighbour) =>
      !own.parts.includes("zero") && familyNamed(family).parts.includes("zero");
    const neighbours = own.neighbours.filter((neighbour) => suits(subject, neighbour));
    // A family that is listed twice is tried once: for less spread, if that is one of its uses.
    const firsts = neighbours.filter((neighbour) => {
      const alike = neighbours.filter((other) => other.family === neighbour.family);
      return neighbour === (alike.find(({ change }) => change === "less-spread") ?? alike[0]);
    });
    const signs = new Signs(subject);
    return [...new Set(firsts.map(({ change }) => change))].flatMap((change): Trial[] => {
      const alike = firsts.filter((neighbour) => neighbour.change === change);
      if (addsZeroPart(alike[0])) return zeroPartTrials(subject, alike, signs);
      return [{ ...trialOf(subject, alike), isPromising: (probe) => signs.favour(probe, alike[0]) }];
    });
  },
};
