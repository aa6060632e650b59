// Whether the groups' effects could come from one normal distribution: a group far from the rest, or another shape.
import { figure, LEVEL } from "../../../base/numbers.js";
import { setting } from "../../../base/settings.js";
import {
  FEWEST_GROUPS_FOR,
  MOST_NOISE_IN_EFFECTS,
  NORMAL_ENOUGH,
  ODD_GROUP_SHARE,
} from "../../../base/thresholds/dependence.js";
import { bindModel } from "../../design/bind.js";
import { INTERCEPT } from "../../design/design.js";
import { Frame } from "../../design/frame.js";
import type { Significance } from "../../engine/directed-types.js";
import { quantiles } from "../covariates.js";
import { refusalOf } from "../screen.js";
import type { Subject } from "../subject.js";
import { withMeanColumn } from "../term-trial.js";
import type { CheckKind, RemoteProbe, Trial } from "../types.js";
import { levelText, RATIO_OF } from "../words.js";
import { type Departure, departuresOf, departuresOfGroups } from "./departures.js";
import {
  hasIntercept,
  hasRepeats,
  interceptSd,
  nameOf,
  type OwnGrouping,
  ownGroupings,
  unitsOf,
} from "./groupings.js";

interface Judgement {
  test: Significance;
  message: string;
  isOdd: boolean;
}

const zOf = ({ effect, se }: Departure) => effect / se;
const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** The standard deviation of the other groups' intercepts; NaN if their rows cannot be fitted. */
async function sdWithout(
  { frame, plan }: Subject,
  probe: RemoteProbe,
  grouping: OwnGrouping,
  group: number,
): Promise<number> {
  try {
    const rows = frame.rows.filter((_, row) => grouping.codes[row] !== group);
    const { problem, random = [] } = bindModel(new Frame(frame.table, rows, frame.origin), plan);
    const fit = await probe.fitRival(0, problem);
    const term = random.findIndex(
      ({ group, terms }) => group === grouping.terms[0].label && terms[0] === INTERCEPT,
    );
    return Math.sqrt(fit.random?.[term].covariance[0] ?? Number.NaN);
  } catch (error) {
    refusalOf(error);
    return Number.NaN;
  } finally {
    await probe.forget();
  }
}

/** The furthest group against the spread of the others, by Student's t; and if that passes, by a fit with its own effect. */
async function judgeFurthest(
  subject: Subject,
  probe: RemoteProbe,
  grouping: OwnGrouping,
  departures: Departure[],
): Promise<Judgement> {
  const furthest = departures.reduce((a, b) => (Math.abs(zOf(b)) > Math.abs(zOf(a)) ? b : a));
  const share = zOf(furthest) ** 2 / sumOf(departures.map((each) => zOf(each) ** 2));
  const asOneOfAll = async (statistic: number) => {
    const test = await probe.ratioTest(statistic, 1);
    const pValue = Math.min(1, departures.length * test.pValue);
    return { ...test, pValue, dispersedPValue: pValue };
  };
  // Wallace's normal deviate for t with two degrees of freedom fewer than there are groups.
  const screen = await asOneOfAll(-(departures.length - 2.5) * Math.log1p(-share));
  const unremarkable = { test: { ...screen, pValue: 1, dispersedPValue: 1 }, message: "", isOdd: false };
  if (share < ODD_GROUP_SHARE || !(screen.pValue <= LEVEL)) return unremarkable;

  const isOwn = Float64Array.from(grouping.codes, (code) => Number(code === furthest.unit));
  const fit = await probe
    .fitRival(0, withMeanColumn(subject.prepared.problem, isOwn))
    .finally(() => probe.forget());
  const ratioTest = await asOneOfAll(2 * (fit.logLik - (subject.fit.logLik as number)));
  const { estimate, se } =
    fit.coefficients[
      subject.prepared.terms.threshold
        ? fit.coefficients.length - 1
        : (subject.prepared.terms.mean?.length ?? 0)
    ];
  const ratio = RATIO_OF[subject.prepared.problem.link];
  const [sd, without] = [
    interceptSd(subject.fit, grouping),
    await sdWithout(subject, probe, grouping, furthest.unit),
  ];
  const size =
    ratio && Number.isFinite(se) ? `, with ${figure(Math.exp(estimate))} times their ${ratio}` : "";
  const message = [
    `The ${nameOf(grouping)} ${levelText(grouping.levels[furthest.unit])} lies far ${furthest.effect > 0 ? "above" : "below"} the others${size}.`,
    ...(without < sd
      ? [`Their standard deviation is ${figure(sd)} with it, and ${figure(without)} without.`]
      : []),
    `Check its records, or set it aside with ${setting("subset")} to see whether your conclusions rest on it.`,
  ];
  const test = ratioTest.pValue < screen.pValue ? screen : ratioTest;
  return test.pValue <= LEVEL ? { test, message: message.join(" "), isOdd: true } : unremarkable;
}

/** Tukey's approximation, good to about 0.01. */
const normalQuantile = (p: number) => 4.91 * (p ** 0.14 - (1 - p) ** 0.14);

/** Shapiro and Francia's test, with Royston's p-value (Statistics in Medicine 12, 1993). */
async function judgeShape(
  subject: Subject,
  probe: RemoteProbe,
  grouping: OwnGrouping,
  departures: Departure[],
): Promise<Judgement | undefined> {
  const count = departures.length;
  const [largeSe] = quantiles(
    Float64Array.from(departures, ({ se }) => se),
    [0.9],
  );
  const noise = 1 - (interceptSd(subject.fit, grouping) / largeSe) ** 2;
  if (count < FEWEST_GROUPS_FOR.shape || noise > MOST_NOISE_IN_EFFECTS) return undefined;
  const ordered = departures.toSorted((a, b) => zOf(a) - zOf(b));
  const centre = sumOf(ordered.map(zOf)) / count;
  const gaps = ordered.map((each) => zOf(each) - centre);
  const normal = gaps.map((_, rank) => normalQuantile((rank + 5 / 8) / (count + 1 / 4)));
  const product = (a: number[], b: number[]) => sumOf(a.map((value, i) => value * b[i]));
  const straightness = product(gaps, normal) ** 2 / (product(gaps, gaps) * product(normal, normal));
  if (straightness >= NORMAL_ENOUGH) return undefined;

  const [u, v] = [Math.log(count), Math.log(Math.log(count))];
  const z = (Math.log1p(-straightness) + 1.2725 - 1.0521 * (v - u)) / (1.0308 - 0.26758 * (v + 2 / u));
  const twoSided = await probe.ratioTest(Math.max(z, 0) ** 2, 1);
  const moment = (power: number) =>
    sumOf(gaps.map((gap) => gap ** power)) / count / (product(gaps, gaps) / count) ** (power / 2);
  const [lowest, highest] = [ordered[0], ordered[count - 1]].map(({ unit }) =>
    levelText(grouping.levels[unit]),
  );
  const shape =
    moment(4) < moment(3) ** 2 + 2
      ? "they fall into a low and a high set, which a column that the model lacks may explain"
      : Math.abs(moment(3)) > 1
        ? `a few, such as ${moment(3) > 0 ? `${highest}, lie far above` : `${lowest}, lie far below`} the rest`
        : `a few, such as ${lowest} and ${highest}, lie far from the rest`;
  return {
    test: { ...twoSided, pValue: twoSided.pValue / 2, dispersedPValue: twoSided.pValue / 2 },
    message: `The effects of ${nameOf(grouping)} are clearly not normal: ${shape}. The other effects are seldom much harmed, but predictions for a new ${nameOf(grouping)} are.`,
    isOdd: false,
  };
}

function trialOf(subject: Subject, grouping: OwnGrouping): Trial {
  let judgement: Judgement | undefined;
  return {
    kind: "effects",
    columns: grouping.columns,
    name: `the effects of ${nameOf(grouping)}`,
    async screen(probe) {
      const { departures } = await departuresOf(probe, unitsOf(grouping));
      if (departures.length < FEWEST_GROUPS_FOR.odd)
        return { df: 0, statistic: 0, pValue: 1, dispersedPValue: 1 };
      const furthest = await judgeFurthest(subject, probe, grouping, departures);
      judgement = (!furthest.isOdd && (await judgeShape(subject, probe, grouping, departures))) || furthest;
      return judgement.test;
    },
    // Estimates hardly depend on the shape of the effects, so that alone counts against no model.
    get isSymptom() {
      return !judgement?.isOdd;
    },
    remedies: () => [],
    ranksByScreen: true,
    evidence: (probe) => departuresOfGroups(probe, grouping, unitsOf(grouping), "Effect, less the average"),
    describe: () => judgement?.message as string,
  };
}

export const groupEffects: CheckKind = {
  name: "effects",
  group: "dependence",
  aspect: "independence",
  cause: (_, columns) => `Some ${columns.join(":")} stands apart from the others`,
  trials: (subject) =>
    ownGroupings(subject)
      .filter((grouping) => hasIntercept(grouping) && hasRepeats(subject, grouping))
      .map((grouping) => trialOf(subject, grouping)),
};
