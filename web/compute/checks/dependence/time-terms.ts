// Fixed terms that can take up a pattern in time: trends, and the harmonics of a cycle.
import { fewValues } from "../../../base/few-values.js";
import {
  FEWEST_PERIODS,
  HARMONICS,
  TREND_COLUMNS,
  TREND_HANDICAP,
} from "../../../base/thresholds/dependence.js";
import type { Edit } from "../../../contract/edits/types.js";
import type { Timeline } from "../../design/times.js";
import type { Significance } from "../../engine/directed-types.js";
import type { TermBlock } from "../../engine/problem.js";
import type { Covariate } from "../covariates.js";
import { refusalOf } from "../screen.js";
import type { Subject } from "../subject.js";
import type { Remedy, RemoteProbe } from "../types.js";
import { Series } from "./series.js";

/** The analysis's `order`. */
export interface Time extends Timeline {
  name: string;
  /** Numbers as they are, and dates as days. */
  values: Float64Array;
}

const SECONDS_IN_A_DAY = 86_400;
const CYCLES = [
  { adjective: "yearly", days: 365.25 },
  { adjective: "weekly", days: 7 },
  { adjective: "daily", days: 1 },
];

const add = (term: string): Edit => ({ kind: "add", part: "mean", term });

/** None where the model gives the time a curve already: two would stack. */
export function trendsOf(subject: Subject, { name, term, values }: Time): Remedy[] {
  const isWave = ({ expression }: Covariate) =>
    expression.kind === "call" && /^(sin|cos)$/.test(expression.name);
  const own = subject.covariates.filter(
    (covariate) => covariate.columns.includes(name) && !isWave(covariate),
  );
  const [line] = own;
  if (own.length > 1 || (line && (line.values.length !== 1 || !subject.hasTerm("mean", line)))) return [];
  const splines = TREND_COLUMNS.filter((columns) => !fewValues(values, 2 * columns)).map((columns) => {
    const spline = `ns(${line?.label ?? term}, ${columns})`;
    const remedy = subject.remedy(
      [line ? { kind: "replace", part: "mean", term: line.term, by: spline } : add(spline)],
      {
        action: `Add a smooth trend in ${name}`,
        noun: "A smooth trend",
      },
    );
    return line ? { ...remedy, handicap: TREND_HANDICAP } : remedy;
  });
  return line
    ? splines
    : [subject.remedy([add(term)], { action: `Add a trend in ${name}`, noun: "A trend" }), ...splines];
}

/** A period that the dates cover often enough, and closely enough, to show. */
export class Cycle {
  private constructor(
    private readonly subject: Subject,
    private readonly time: Time,
    readonly adjective: string,
    private readonly days: number,
    private readonly harmonics: number[],
  ) {}

  static allOf(subject: Subject, time: Time): Cycle[] {
    if (time.unit === "number") return [];
    const { span, usualGap } = new Series(time.values);
    return CYCLES.flatMap(({ adjective, days }) => {
      // A wave needs over two times in each of its periods.
      const length = Math.min(HARMONICS.most, Math.floor(days / usualGap / 2.1));
      const harmonics = Array.from({ length }, (_, i) => i + 1);
      return length > 0 && span >= FEWEST_PERIODS * days
        ? new Cycle(subject, time, adjective, days, harmonics)
        : [];
    });
  }

  /** The score test of the first harmonics that the model lacks. */
  async screen(probe: RemoteProbe): Promise<Significance> {
    const lacking = (await this.lacking(probe)).slice(0, HARMONICS.screened);
    const test = await probe.scoreTest({ mean: lacking.flatMap((harmonic) => this.waves(harmonic)) });
    return { ...test, pValue: test.dispersedPValue };
  }

  /** With one harmonic more each. */
  async remedies(probe: RemoteProbe): Promise<Remedy[]> {
    const { subject, time, adjective, days } = this;
    const period = time.unit === "second" ? days * SECONDS_IN_A_DAY : days;
    const editsOf = (harmonic: number) =>
      ["sin", "cos"].map((wave) =>
        add(`${wave}(${2 * harmonic} * pi * as.numeric(${time.term}) / ${period})`),
      );
    return (await this.lacking(probe)).map((_, index, lacking) =>
      subject.remedy(lacking.slice(0, index + 1).flatMap(editsOf), {
        action: `Add a ${adjective} cycle`,
        noun: `A ${adjective} cycle`,
      }),
    );
  }

  private waves(harmonic: number): TermBlock[] {
    const speed = (2 * harmonic * Math.PI) / this.days;
    return [Math.sin, Math.cos].map((wave) => ({
      width: 1,
      values: this.time.values.map((day) => wave(speed * day)),
    }));
  }

  /** However the model spells those that it has, they add nothing to its columns. */
  private async lacking(probe: RemoteProbe): Promise<number[]> {
    const lacking: number[] = [];
    for (const harmonic of this.harmonics) {
      if ((await probe.scoreTest({ mean: this.waves(harmonic) })).df > 0) lacking.push(harmonic);
    }
    return lacking;
  }
}

/**
 * Of remedies from small to large, those up to the one that its score test expects to gain most: on the link's scale,
 * a smaller one may do. None if none would lower AIC.
 */
export async function mostPromising(
  subject: Subject,
  probe: RemoteProbe,
  remedies: Remedy[],
): Promise<Remedy[]> {
  let [best, most]: [Remedy[], number] = [[], -Infinity];
  for (const remedy of remedies) {
    const screen = async () => probe.scoreTest(subject.addedBy(remedy.model));
    const test = await screen().catch(refusalOf);
    if (typeof test === "string") continue;
    const { statistic, df } = test;
    const gain = statistic - df * Math.log(subject.fit.n);
    if (statistic > 2 * df && gain > most)
      [best, most] = [remedies.slice(0, remedies.indexOf(remedy) + 1), gain];
  }
  return best;
}
