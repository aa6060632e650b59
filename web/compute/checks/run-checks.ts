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

/** Whether a remedy that is ready to be taken gains more than this trial's screen promises. A variance's screen promises too little. */
function isOutdone(entry: Screened, outcomes: Outcome[], rows: number): boolean {
  const isReady = ({ finding, group, restsOnSpread }: Outcome) =>
    group !== "left-out" && !finding?.minor && !restsOnSpread;
  const best = Math.max(0, ...outcomes.filter(isReady).map(({ gain = 0 }) => gain));
  return entry.group === "model" && !!entry.score && best > 0 && best > promise(entry, rows);
}

export interface Scope {
  /** Only the first finding is wanted, so refits that cannot win are spared; and those of families, unless asked for. */
  haste?: { families: boolean };
  /** Default: all. */
  groups?: readonly Group[];
  onStep?(share: number): void;
}

/** Tries each natural extension of a model, one at a time. */
export async function runChecks(subject: Subject, probe: RemoteProbe, scope: Scope = {}): Promise<Checks> {
  const { groups, haste, onStep = () => {} } = scope;
  const skipped: Checks["skipped"] = [];
  const kinds = CHECK_KINDS.filter(({ group }) => groups?.includes(group) ?? true);
  const screened = await screenTrials(subject, probe, {
    kinds,
    skipped,
    onStep: (share) => onStep(SCREENING * share),
  });
  const outcomes: Outcome[] = screened
    .filter((entry) => screenP(entry) > LEVEL)
    .map((entry) => ({ trial: entry.trial, group: entry.group, pValue: screenP(entry) }));
  const chosen = chooseRefits(subject, screened, skipped);
  for (const [index, entry] of chosen.entries()) {
    const isSpared =
      haste && (entry.trial.family ? !haste.families : isOutdone(entry, outcomes, subject.fit.n));
    if (isSpared || isSettled(entry, outcomes)) continue;
    const rivals = outcomes.filter(({ trial }) => trial.family && entry.trial.family);
    const toBeat = haste ? Infinity : Math.max(...rivals.map(({ gain = -Infinity }) => gain));
    try {
      outcomes.push(await refit(subject, probe, entry, toBeat));
    } catch (error) {
      const message = `Not checked: ${entry.trial.name} could not be fitted. ${refusalOf(error)}`;
      skipped.push({ kind: entry.trial.kind, count: 1, message });
    }
    await probe.forget();
    onStep(SCREENING + ((1 - SCREENING) * (index + 1)) / chosen.length);
  }
  const leastP = (wanted: Group) => {
    const pValues = outcomes.flatMap(({ group, pValue }) =>
      group === wanted && pValue !== null ? pValue : [],
    );
    return pValues.length > 0 ? Math.min(...pValues) : null;
  };
  const tested = outcomes.filter(({ group, pValue }) => group !== "left-out" && pValue !== null);
  return {
    pValue: leastP("model"),
    tried: new Set(screened.filter(({ group }) => group !== "left-out").map(({ trial }) => trial.name)).size,
    kindsTested: [...new Set(tested.map(({ trial }) => trial.kind))],
    dependencePValue: leastP("dependence"),
    findings: inOrder(outcomes),
    leftOut: leftOutOf(outcomes),
    skipped,
  };
}
