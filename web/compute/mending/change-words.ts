// How mending changed the effects, in words.
import { figure, LEVEL } from "../../base/numbers.js";
import { listed } from "../../base/wording.js";
import type { Finding } from "../../contract/result/checks.js";
import type { Contrast } from "../../contract/result/effects.js";
import type { Change, Mending } from "../../contract/result/mending.js";
import { estimatesOf, hasMoved, hasWidened, isAlike, moveOf, wideningOf } from "../checks/changes.js";
import { levelText } from "../checks/words.js";

const MOST_CHANGES_TOLD = 2;

const isClear = ({ pValue }: Contrast) => pValue !== null && pValue <= LEVEL;
const hasTurned = ({ before, after }: Change) => isClear(before) !== isClear(after);

/** "a ratio of 0.49, was 0.51", with the digits that it takes to tell the two apart. */
function figuresOf(change: Change): string {
  const { before, after, unit } = change;
  // The mean of a count can change, and take a difference with it, while the ratio stays.
  const isOfLevel = hasMoved(change) && isAlike(change);
  const { asRatio, was, now } = isOfLevel
    ? { asRatio: false, was: before.difference.value, now: after.difference.value }
    : estimatesOf(change);
  const scale = unit === "probability" ? 100 : 1;
  const count = (asRatio && now >= 1) || figure(now) === figure(was) ? 3 : 2;
  const [first, second] = [was, now].map((value) => figure(scale * value, count));
  if (unit === "probability") return `${second} percentage points, was ${first}`;
  return `a ${asRatio ? "ratio" : "difference"} of ${second}, was ${first}`;
}

function widthText(widening: number): string {
  if (widening < 1) return `${figure(100 * (1 - widening))}% narrower`;
  if (widening < 1.9) return `${figure(100 * (widening - 1))}% wider`;
  return `${widening < 2.1 ? "twice" : `${figure(widening)} times`} as wide`;
}

function describeChange(change: Change, isOneOfSeveral: boolean): string {
  const { column, by, after } = change;
  const pair = isOneOfSeveral
    ? `${levelText(String(after.to))} against ${levelText(String(after.from))}: `
    : "";
  const effect = `The effect of ${column}${by ? ` where ${by.column} is ${levelText(String(by.at))}` : ""}`;
  if (after.pValue === null) return `${effect} can no longer be given an interval.`;
  const [figures, width] = [
    `(${pair}${figuresOf(change)})`,
    `its interval is ${widthText(wideningOf(change))}`,
  ];
  const fact = !hasMoved(change)
    ? `${effect} ${isAlike(change) ? "stays the same" : "moves within its error"} ${figures}${hasWidened(change) ? `, but ${width}` : ""}`
    : `${effect} changes ${figures}${hasWidened(change) ? `, and ${width}` : ""}`;
  if (!hasTurned(change)) return `${fact}.`;
  return `${fact}: it can ${isClear(after) ? "now" : "no longer"} be told from no effect.`;
}

/** A conclusion that turns comes first, then an estimate that moves, and then an interval that changes. */
function byWeight(a: Change, b: Change): number {
  const sizeOf = (change: Change) =>
    (hasMoved(change) ? moveOf(change) : 0) + Math.abs(Math.log(wideningOf(change)));
  return (
    Number(!!a.by) - Number(!!b.by) || Number(hasTurned(b)) - Number(hasTurned(a)) || sizeOf(b) - sizeOf(a)
  );
}

/** One change for each column. Of those that only widen an interval, one is told at most. */
function describeChanges(changes: Change[]): string[] {
  const ranked = changes.filter(({ matters }) => matters).sort(byWeight);
  const worst = ranked.filter((change) => ranked.find(({ column }) => column === change.column) === change);
  const told = worst
    .filter((change, rank) => rank === 0 || hasTurned(change) || (hasMoved(change) && !isAlike(change)))
    .slice(0, MOST_CHANGES_TOLD);
  const hasSeveral = ({ column }: Change) =>
    changes.filter((other) => other.column === column && !other.by).length > 1;
  const untold = worst.filter((change) => !told.includes(change));
  const what = untold.some(hasMoved) ? "It matters" : "The intervals change";
  return [
    ...told.map((change) => describeChange(change, hasSeveral(change))),
    ...(untold.length > 0 ? [`${what} for ${listed(untold.map(({ column }) => column))} too.`] : []),
  ];
}

/** What mending changed. One contrast can stay as it was while a step shows that it does not hold everywhere. */
export function describeEffects({ steps, changes }: Pick<Mending, "steps" | "changes">): string[] {
  const columnsOf = (kind: Finding["kind"]) =>
    steps.filter((step) => step.kind === kind && step.matters).map(({ columns }) => columns);
  const curved = columnsOf("shape").flat();
  const curves =
    curved.length > 1
      ? `The effects of ${listed(curved)} have other shapes than first assumed: show their curves.`
      : `The effect of ${listed(curved)} has another shape than first assumed: show its curve.`;
  return [
    ...(curved.length > 0 ? [curves] : []),
    ...columnsOf("interaction").map(
      (pair) => `The effects of ${listed(pair)} depend on each other: report them together.`,
    ),
    ...describeChanges(changes.filter(({ column }) => !curved.includes(column))),
  ];
}
