// The families one step away, as the registry lists them.
import { figure } from "../../../base/numbers.js";
import { grouped } from "../../../base/wording.js";
import type { CoefficientValues, Model } from "../../../contract/analysis/types.js";
import {
  barredParts,
  type FamilyChange,
  familyNamed,
  labelInSentence,
  type Neighbour,
} from "../../../contract/families.js";
import type { ActualExpected } from "../../../contract/result/checks.js";
import { INTERCEPT } from "../../design/design.js";
import type { Measure, Significance } from "../../engine/directed-types.js";
import { bandAxis } from "../../results/axes.js";
import type { Subject } from "../subject.js";
import type { CheckKind, Remedy, RemoteProbe, Trial } from "../types.js";

/** A variance this near the model's on average is wrong in how it is shared out, not in its amount. */
const NEAR_ONE = 0.1;
const LARGE_TABLE = 2000;
/** The log odds at which an added zero or one part begins. */
const SMALL_SHARE = -3;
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
  if (change === "other-variance" || (isSwap && Math.abs(ratio - 1) < NEAR_ONE)) {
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
  return change !== "no-zeros" || !problem.y.includes(0);
}

const NOTHING_TO_GAIN: Significance = { df: 1, statistic: 0, pValue: 1, dispersedPValue: 1 };

function isLargeAndSettled({ fit }: Subject): boolean {
  return fit.n >= LARGE_TABLE && fit.status === "converged";
}

/** Where the likelihood falls as the first extra zeros are added, a refit would only creep back to the model. */
async function screenExtraZeros(
  { prepared }: Subject,
  probe: RemoteProbe,
): Promise<Significance | undefined> {
  const { y, frequency } = prepared.problem;
  const logProbabilities = await probe.logProbabilities();
  let slope = 0;
  for (let row = 0; row < y.length; row++) {
    slope += (frequency?.[row] ?? 1) * (y[row] === 0 ? Math.expm1(-logProbabilities[row]) : -1);
  }
  return slope <= 0 ? NOTHING_TO_GAIN : undefined;
}

/**
 * A mixture fitted afresh is challenged from several starts, which on a large table costs far more than all the
 * other checks. Its test needs only the maximum nearest to the model, so it begins there.
 */
function startedFrom(subject: Subject, model: Model): Model {
  const { fit, plan } = subject;
  const added = barredParts(familyNamed(model.family));
  if (added.length === 0 || !isLargeAndSettled(subject)) return model;
  const start: CoefficientValues = {};
  for (const part of added.filter((part) => !plan.parts.has(part)))
    start[part] = { [INTERCEPT]: SMALL_SHARE };
  for (const { part, term, estimate } of fit.coefficients) {
    if (estimate !== null) start[part] = { ...start[part], [term]: estimate };
  }
  return { ...model, start };
}

function trialOf(subject: Subject, change: FamilyChange, neighbours: Neighbour[]): Trial {
  const remedies = neighbours.map(({ family }): Remedy => {
    const label = labelInSentence(family);
    return subject.remedy([{ kind: "family", family }], {
      action: `Use the ${label} family`,
      noun: `The ${label} family`,
    });
  });
  const outcome = SHARE_SHOWN[change];
  const measure: Measure = outcome === undefined ? { kind: "spread" } : { kind: "share", outcome };
  return {
    kind: "family",
    columns: [],
    family: neighbours[0].family,
    name: `the ${labelInSentence(neighbours[0].family)} family`,
    ...(neighbours[0].nesting !== "none" && {
      larger: () => startedFrom(subject, remedies[0].model),
      oneSided: true,
      ...(change === "more-zeros" &&
        isLargeAndSettled(subject) &&
        !subject.plan.parts.has("one") && {
          screen: (probe: RemoteProbe) => screenExtraZeros(subject, probe),
        }),
    }),
    remedies: () => remedies,
    shiftOf: outcome === undefined ? "sd" : "chance",
    evidence: async (probe) => ({ axis: bandAxis(null, await probe.fittedMeans(), 8), measures: [measure] }),
    describe: (_, evidence) => describe(neighbours[0], evidence),
  };
}

export const family: CheckKind = {
  name: "family",
  group: "model",
  aspect: "distribution",
  cause: () => "Another family fits better",
  trials(subject) {
    const { plan, checked } = subject;
    const neighbours = plan.family.neighbours.filter(
      (neighbour) =>
        suits(subject, neighbour) &&
        (neighbour.nesting !== "none" ||
          familyNamed(neighbour.family).parts.length <= plan.family.parts.length),
    );
    // A family that is listed twice is tried once: for less spread, if that is one of its uses.
    const firsts = neighbours.filter((neighbour) => {
      const alike = neighbours.filter((other) => other.family === neighbour.family);
      return neighbour === (alike.find(({ change }) => change === "less-spread") ?? alike[0]);
    });
    const isTight = (checked.pearson ?? 0) < 1;
    return [...new Set(firsts.map(({ change }) => change))].flatMap((change) => {
      const alike = firsts.filter((neighbour) => neighbour.change === change);
      const trial = trialOf(subject, change, alike);
      if (change !== "either-spread" && change !== "less-spread") return trial;
      // More spread has a try of its own, so this one is for less, and needs no refit where there is none.
      if (isTight) return trial;
      return trial.larger ? { ...trial, screen: async () => NOTHING_TO_GAIN } : [];
    });
  },
};
