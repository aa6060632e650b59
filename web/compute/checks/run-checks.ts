import { LEVEL } from "../../base/numbers.js";
import { SWAP_GAIN } from "../../base/thresholds/remedies.js";
import { MOST_REFITS } from "../../base/thresholds/trials.js";
import { counted, listed } from "../../base/wording.js";
import type { Checks } from "../../contract/result/checks.js";
import { Refits } from "./confirm.js";
import { describeFinding } from "./finding.js";
import { inOrder, leftOutOf, type Outcome } from "./ranking.js";
import { CHECK_KINDS } from "./registry.js";
import { refusalOf, type Screened, screenTrials } from "./screen.js";
import type { Subject } from "./subject.js";
import type { CheckKind, RemoteProbe } from "./types.js";

type Group = CheckKind["group"];

/** The screens' share of the work, for the progress. */
const SCREENING = 0.3;

/** Left-out columns allow for extra spread, or a wrong family would make every one of them a suspect. */
function screenP({ score, multiplier, group }: Screened): number {
  return Math.min(
    1,
    multiplier * ((group === "left-out" ? score?.dispersedPValue : score?.pValue) ?? Number.NaN),
  );
}

/** What a trial would gain in BIC, by its screen. */
function promise({ score }: Screened, rows: number): number {
  return score && !Number.isNaN(score.statistic)
    ? score.statistic - score.df * Math.log(rows)
    : -Number.MAX_VALUE;
}

/** The trials to refit: those that had no screen, the costly long shots last; then those that passed it, most promising first. */
function chooseRefits(subject: Subject, screened: Screened[], skipped: Checks["skipped"]): Screened[] {
  const passed = screened
    .filter((entry) => entry.score && !(screenP(entry) > LEVEL))
    .sort((a, b) => promise(b, subject.fit.n) - promise(a, subject.fit.n));
  const rankOf = (entry: Screened) => {
    const faults = passed.filter(({ group }) => group === entry.group).map(({ trial }) => trial.name);
    return [...new Set(faults)].indexOf(entry.trial.name);
  };
  const beyond = passed.filter((entry) => rankOf(entry) >= MOST_REFITS[entry.group]);
  for (const kind of new Set(beyond.map(({ trial }) => trial.kind))) {
    const names = [
      ...new Set(beyond.filter(({ trial }) => trial.kind === kind).map(({ trial }) => trial.name)),
    ];
    const message = `${counted(names.length, "weaker lead")} went without a refit: ${listed(names)}.`;
    skipped.push({ kind, count: names.length, message });
  }
  const unscreened = screened
    .filter(({ score }) => !score)
    .sort((a, b) => Number(!!a.trial.isLongShot) - Number(!!b.trial.isLongShot));
  return [...unscreened, ...passed.filter((entry) => !beyond.includes(entry))];
}

async function refit(
  subject: Subject,
  probe: RemoteProbe,
  entry: Screened,
  toBeat: number,
): Promise<Outcome> {
  const { trial, group } = entry;
  const refits = new Refits(subject, probe, entry);
  const both = entry.multiplier === 0 ? undefined : await refits.confirm();
  const pValue = both ? (group === "left-out" ? both.dispersedPValue : both.pValue) : null;
  if (pValue !== null && pValue > LEVEL) return { trial, group, pValue };
  const remedy = await refits.bestRemedy(toBeat);
  if (!both && (!remedy || remedy.bicGain < SWAP_GAIN)) return { trial, group, pValue };
  const found = { trial, group, pValue, remedy, largerGain: both?.bicGain };
  return {
    trial,
    group,
    pValue: trial.isSymptom && !remedy ? null : pValue,
    finding: await describeFinding(subject, probe, found),
    gain: remedy
      ? Math.min(remedy.bicGain, trial.isSymptom ? (both?.bicGain as number) : Infinity)
      : trial.ranksByScreen
        ? promise(entry, subject.fit.n)
        : undefined,
    restsOnSpread: !!both && !trial.family && group === "model" && both.dispersedPValue > LEVEL,
  };
}

/** Screened trials of one name look for one fault. They come most promising first, so the first to find it will do. */
function isSettled({ trial, score }: Screened, outcomes: Outcome[]): boolean {
  return !!score && outcomes.some((other) => other.finding && other.trial.name === trial.name);
}

/** What the best remedy that is ready to be taken gains; 0 if there is none. */
function readyGain(outcomes: Outcome[]): number {
  const isReady = ({ finding, group, restsOnSpread }: Outcome) =>
    group !== "left-out" && finding?.remedy && !finding.minor && !restsOnSpread;
  return Math.max(0, ...outcomes.filter(isReady).map(({ gain = 0 }) => gain));
}

/** Only the first finding is wanted, so once a remedy is ready, what cannot beat it is spared. */
export interface Haste {
  /** What another family may gain. Families have no screen to tell. */
  familyPromise: number;
  /** Whether left-out columns are tried even then. */
  triesLeftOut: boolean;
}

/** One model's trials, and what has come of them. */
class Checking {
  private readonly skipped: Checks["skipped"] = [];
  private readonly screened: Screened[] = [];
  readonly outcomes: Outcome[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly probe: RemoteProbe,
    private readonly haste?: Haste,
  ) {}

  async run(kinds: readonly CheckKind[], onStep: (share: number) => void = () => {}): Promise<void> {
    const { subject, probe, skipped, outcomes, haste } = this;
    const screened = await screenTrials(subject, probe, {
      kinds,
      skipped,
      onStep: (share) => onStep(SCREENING * share),
    });
    this.screened.push(...screened);
    for (const entry of screened.filter((each) => screenP(each) > LEVEL))
      outcomes.push({ trial: entry.trial, group: entry.group, pValue: screenP(entry) });
    const chosen = chooseRefits(subject, screened, skipped);
    const promiseOf = (entry: Screened) =>
      entry.trial.family ? (haste?.familyPromise ?? Infinity) : promise(entry, subject.fit.n);
    if (haste) chosen.sort((a, b) => promiseOf(b) - promiseOf(a) || 0);
    for (const [index, entry] of chosen.entries()) {
      const ready = (haste && readyGain(outcomes)) || -Infinity;
      // A variance's screen promises too little.
      const isOutdone =
        entry.group === "model" && (entry.score || entry.trial.family) && ready > promiseOf(entry);
      if (isOutdone || isSettled(entry, outcomes)) continue;
      const rivals = outcomes.filter(({ trial }) => trial.family && entry.trial.family);
      const mayLose = entry.trial.family && haste?.familyPromise;
      const toBeat = mayLose ? Infinity : Math.max(ready, ...rivals.map(({ gain = -Infinity }) => gain));
      try {
        outcomes.push(await refit(subject, probe, entry, toBeat));
      } catch (error) {
        const message = `Not checked: ${entry.trial.name} could not be fitted. ${refusalOf(error)}`;
        skipped.push({ kind: entry.trial.kind, count: 1, message });
      }
      await probe.forget();
      onStep(SCREENING + ((1 - SCREENING) * (index + 1)) / chosen.length);
    }
  }

  checks(): Checks {
    const { outcomes, screened, skipped } = this;
    const leastP = (wanted: Group) => {
      const pValues = outcomes.flatMap(({ group, pValue }) =>
        group === wanted && pValue !== null ? pValue : [],
      );
      return pValues.length > 0 ? Math.min(...pValues) : null;
    };
    const tested = outcomes.filter(({ group, pValue }) => group !== "left-out" && pValue !== null);
    return {
      pValue: leastP("model"),
      tried: new Set(screened.filter(({ group }) => group !== "left-out").map(({ trial }) => trial.name))
        .size,
      kindsTested: [...new Set(tested.map(({ trial }) => trial.kind))],
      dependencePValue: leastP("dependence"),
      findings: inOrder(outcomes),
      leftOut: leftOutOf(outcomes),
      skipped,
    };
  }
}

/** Tries each natural extension of a model, one at a time. `onStep` gets the share of the work that is done. */
export async function runChecks(
  subject: Subject,
  probe: RemoteProbe,
  onStep?: (share: number) => void,
): Promise<Checks> {
  const checking = new Checking(subject, probe);
  await checking.run(CHECK_KINDS, onStep);
  return checking.checks();
}

/** Checks that find no remedy to take have spared nothing, and so are whole. */
export async function runChecksInHaste(
  subject: Subject,
  probe: RemoteProbe,
  haste: Haste,
): Promise<{ checks: Checks; isWhole: boolean }> {
  const checking = new Checking(subject, probe, haste);
  await checking.run(CHECK_KINDS.filter(({ group }) => group !== "left-out"));
  // A family that went ahead of the others has only the maximum nearest to the model.
  const isRough = ({ finding }: Outcome) => haste.familyPromise > 0 && finding?.family;
  const isWhole = readyGain(checking.outcomes) === 0 && !checking.outcomes.some(isRough);
  if (isWhole || haste.triesLeftOut)
    await checking.run(CHECK_KINDS.filter(({ group }) => group === "left-out"));
  return { checks: checking.checks(), isWhole };
}
