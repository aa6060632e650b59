// Whether rows that are close in the analysis's order resemble each other: within groups, across them, or by season.
import { figure } from "../../../base/numbers.js";
import { FEWEST_NEIGHBOURS, SERIAL_REMEDY_P } from "../../../base/thresholds/dependence.js";
import type { Correlogram } from "../../../contract/result/checks.js";
import { quoteName } from "../../../input/formula/index.js";
import { findColumn } from "../../design/frame.js";
import { timelineOf, timesOf } from "../../design/times.js";
import type { Significance } from "../../engine/directed-types.js";
import { bandAxis } from "../../results/axes.js";
import type { Subject } from "../subject.js";
import type { CheckKind, FittedRemedy, Remedy, RemoteProbe, Trial } from "../types.js";
import { outcomeNoun } from "../words.js";
import { hasCorrelatedTerm } from "./correlated-terms.js";
import { correlate } from "./correlogram.js";
import { barred, type Grouping, isSameGrouping, namedGrouping, nameOf, ownGroupings } from "./groupings.js";
import { Series } from "./series.js";
import { Cycle, mostPromising, type Time, trendsOf } from "./time-terms.js";

const MOST_TIME_BANDS = 30;

/** The rows as series within the groups of a grouping, or as one series that all share. */
class Way {
  readonly series: Series;
  readonly remedy: Remedy;
  private screened: Promise<Significance> | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly time: Time,
    readonly grouping?: Grouping,
  ) {
    this.series = new Series(time.steps, grouping);
    const term = `ar1(${quoteName(time.name)} + 0 | ${grouping ? barred(grouping) : 1})`;
    this.remedy = subject.remedy([{ kind: "add", part: "mean", term }], {
      action: `Allow for correlation along ${time.name}${grouping ? ` within each ${nameOf(grouping)}` : ""}`,
      noun: "A term for that correlation",
    });
  }

  screen(probe: RemoteProbe): Promise<Significance> {
    const { subject, series, grouping } = this;
    const others = ownGroupings(subject).filter((own) => !grouping || !isSameGrouping(own, grouping));
    const groupings = [...(grouping ? [grouping] : []), ...others].map(({ codes }) => codes);
    this.screened ??= probe.varianceTest(series.units, groupings, series.nearness());
    return this.screened;
  }

  async correlogram(probe: RemoteProbe): Promise<Correlogram | undefined> {
    const { series, time, grouping } = this;
    const { bins } = await correlate(probe, series.units, series.pairs());
    const within = grouping ? `, within one ${nameOf(grouping)}` : "";
    return bins.length === 0
      ? undefined
      : { along: `Gap in ${time.name}${time.unit === "number" ? "" : ` (${time.unit}s)`}${within}`, bins };
  }
}

/** Those that could show a resemblance, and that the model has no term for. */
function waysOf(subject: Subject, time: Time): Way[] {
  const named = namedGrouping(subject);
  const own = ownGroupings(subject).filter((grouping) => !named || !isSameGrouping(grouping, named));
  return [...(named ? [named] : []), ...own, undefined]
    .filter((grouping) => !hasCorrelatedTerm(subject, [time.name], grouping?.columns ?? []))
    .map((grouping) => new Way(subject, time, grouping))
    .filter(({ series }) => series.linked >= FEWEST_NEIGHBOURS);
}

function describeResemblance({ name }: Time, grouping: Grouping | undefined, remedy?: FittedRemedy): string {
  const within = grouping ? `, within one ${nameOf(grouping)},` : "";
  const structure = remedy?.fit.random?.at(-1)?.structure;
  const size =
    structure?.kind === "ar1" && structure.correlation !== null
      ? ` What they share has a correlation of ${figure(structure.correlation)} from one time to the next.`
      : "";
  return `Rows that are close in ${name}${within} resemble each other, so standard errors are too small.${size}`;
}

export const serial: CheckKind = {
  name: "serial",
  group: "dependence",
  aspect: "independence",
  cause: (column) => `Rows close in ${column} resemble each other`,
  trials(subject) {
    const { frame, checked } = subject;
    if (checked.analysis.order === undefined) return [];
    const column = findColumn(frame.table, checked.analysis.order, { field: "order" });
    const { name } = column;
    const time: Time = {
      ...timelineOf(frame, column, "order"),
      name,
      values: timesOf(frame, column, "order"),
    };
    // A term would lose the rows that have no time, and its model could not be compared.
    const isComplete = !time.values.includes(Number.NaN);
    const [ways, cycles] = [waysOf(subject, time), isComplete ? Cycle.allOf(subject, time) : []];
    const cycleOf = new Map<Remedy["model"], Cycle>();

    async function remedies(_: unknown, probe: RemoteProbe): Promise<Remedy[]> {
      if (!isComplete) return [];
      const found = await mostPromising(subject, probe, trendsOf(subject, time));
      for (const cycle of cycles) {
        for (const remedy of await mostPromising(subject, probe, await cycle.remedies(probe))) {
          cycleOf.set(remedy.model, cycle);
          found.push(remedy);
        }
      }
      for (const way of ways) if ((await way.screen(probe)).pValue <= SERIAL_REMEDY_P) found.push(way.remedy);
      return found;
    }

    const wayOf = (remedy?: Remedy) => ways.find((way) => way.remedy.model === remedy?.model);
    const trialOf = (screened: Way | Cycle): Trial => ({
      kind: "serial",
      columns: [name],
      name: `dependence along ${name}`,
      screen: (probe) => screened.screen(probe),
      remedies,
      ranksByScreen: true,
      evidence: () => ({
        axis:
          time.unit === "number"
            ? bandAxis(name, time.values, MOST_TIME_BANDS)
            : { ...bandAxis(name, time.values, MOST_TIME_BANDS, time.show), centres: null },
      }),
      async pattern(probe, remedy) {
        const way = wayOf(remedy) ?? (screened instanceof Way ? screened : new Way(subject, time));
        const correlogram = await way.correlogram(probe);
        return correlogram ? { correlogram } : {};
      },
      describe(remedy) {
        const [way, cycle] = [wayOf(remedy), remedy ? cycleOf.get(remedy.model) : screened];
        const outcome = outcomeNoun(subject.prepared);
        if (cycle instanceof Cycle)
          return `${outcome} follows a ${cycle.adjective} cycle that the model lacks.`;
        if (remedy && !way) return `${outcome} drifts with ${name} in a way that the model does not allow.`;
        const obstacle = isComplete ? "" : ` No remedy was fitted, since some rows have no ${name}.`;
        return `${describeResemblance(time, (way ?? (screened as Way)).grouping, remedy)}${obstacle}`;
      },
    });
    return [...ways, ...cycles].map(trialOf);
  },
};
