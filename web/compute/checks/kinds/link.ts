// Pregibon's test: if the link is right, the square of the linear predictor adds nothing.
import type { PartDesign } from "../../engine/problem.js";
import { bandAxis } from "../../results/axes.js";
import { quantiles } from "../covariates.js";
import { withMeanColumn } from "../term-trial.js";
import type { CheckKind, RemoteProbe } from "../types.js";
import { againstExpected, extremeBins, whereIn } from "../words.js";

const LINK_NAMES: Record<string, string> = { sqrt: "square-root" };

/** The power of the mean that each link of counts makes linear. */
const POWERS: Record<string, number> = { sqrt: 0.5, identity: 1 };

/**
 * Under a link of power p, the log mean is about eta - p eta^2 / 2, so the square's coefficient estimates p. A fit
 * with a power far above that ends at a mean of 0, gains nothing, and costs dozens of ordinary ones.
 */
function isWithinReach(from: string, to: string, square: number): boolean {
  return from !== "log" || !(to in POWERS) || -2 * square > 0.3 * POWERS[to];
}

/** Centred first, so that the square is no near copy of the predictor itself. */
async function squaredPredictor(probe: RemoteProbe): Promise<Float64Array> {
  const eta = await probe.meanPredictor();
  const [centre] = quantiles(eta, [0.5]);
  return eta.map((value) => (value - centre) ** 2);
}

export const link: CheckKind = {
  name: "link",
  group: "model",
  aspect: "terms",
  cause: () => "The highest and lowest predictions are off",
  trials(subject) {
    const { covariates, plan } = subject;
    const { problem, terms } = subject.prepared;
    if (new Set(covariates.flatMap(({ columns }) => columns)).size < 2) return [];
    const mean = problem.parts?.mean as PartDesign;
    const hasExposure = !!mean.offset && problem.link === "log";
    // An offset means something else under another link of counts: exposure would add, not multiply.
    const others = plan.family.links.filter((other) => other !== problem.link && !hasExposure);
    const nameOf = (name: string) => LINK_NAMES[name] ?? name;
    return [
      {
        kind: "link",
        columns: [],
        name: "the link",
        // Another link can gain by mending one term's curve.
        isSymptom: true,
        screen: async (probe) =>
          probe.scoreTest({ mean: [{ width: 1, values: await squaredPredictor(probe) }] }),
        larger: async (probe) => withMeanColumn(problem, await squaredPredictor(probe)),
        remedies: (larger) =>
          others
            .filter((other) =>
              isWithinReach(problem.link, other, larger?.coefficients[terms.mean?.length ?? 0].estimate ?? 0),
            )
            .map((other) =>
              subject.remedy([{ kind: "link", link: other }], {
                action: `Use the ${nameOf(other)} link`,
                noun: `The ${nameOf(other)} link`,
              }),
            ),
        evidence: async (probe) => ({
          axis: bandAxis(
            null,
            hasExposure ? (await probe.meanPredictor()).map(Math.exp) : await probe.fittedMeans(),
          ),
        }),
        describe(remedy, evidence) {
          const [below] = extremeBins(evidence);
          const place = `: outcomes run low ${whereIn(evidence, below)} (${againstExpected(below)})`;
          const rest = remedy
            ? ""
            : " No other link here fits better, so a curved term or an interaction may be the cause.";
          return `The terms do not combine as the ${nameOf(problem.link)} link assumes${place}.${rest}`;
        },
      },
    ];
  },
};
