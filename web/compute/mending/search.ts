// The search: take the first worthwhile remedy, take back what it makes needless, and check again.
import {
  FEWEST_ADDED_PARAMETERS,
  MOST_STEPS,
  SPARE_ROWS_PER_PARAMETER,
} from "../../base/thresholds/mending.js";
import type { Model } from "../../contract/analysis/types.js";
import { identityOf, isSameModel } from "../../contract/edits/edit-model.js";
import type { Checks, Finding } from "../../contract/result/checks.js";
import type { Fit } from "../../contract/result/types.js";
import { openFitted, type RemoteProbe } from "../checks/check-model.js";
import { fitRival, gainOver, isWorthwhile, refitted } from "../checks/confirm.js";
import { leftOutGroupings, openGrouping } from "../checks/open-grouping.js";
import { isOfDependence } from "../checks/registry.js";
import { runChecks, runChecksInHaste } from "../checks/run-checks.js";
import { refusalOf } from "../checks/screen.js";
import type { Checked, Subject } from "../checks/subject.js";
import type { CoreFit } from "../engine/core-types.js";
import { folded, type Path, replay, retreats, stepOf } from "./steps.js";

/** Why a finding's remedy was not taken, though it is worth its parameters. */
export type Obstacle = "declined" | "too-large" | "unstable" | "too-many-steps";

export interface Searched extends Path {
  /** Those of the last model; `null` if there was no search. */
  checks: Checks | null;
  ask: Finding | null;
  /** By the finding's id. */
  obstacles: Map<string, Obstacle>;
  /** The extensions tried, over all steps. */
  tried: number;
}

/** For a model that has no checks, or no parameters of its own to mend. */
export function unsearched({ prepared }: Checked): Searched {
  const { model } = prepared.plan;
  return { steps: [], model, checks: null, ask: null, obstacles: new Map(), tried: 0 };
}

/** What another family may gain after these checks: what it gained in them, or promised if it was spared. */
function familyPromiseAfter({ findings }: Checks, promised: number): number {
  const gains = findings.map(({ bicGain, minor }) => (minor ? 0 : (bicGain ?? 0)));
  const gained = Math.max(0, ...gains.filter((_, at) => findings[at].family));
  return gained || (promised < Math.max(...gains) ? promised : 0);
}

class Search {
  private readonly obstacles = new Map<string, Obstacle>();
  /** Models that the search has stood on. It never returns to one, and so cannot go round in circles. */
  private readonly visited = new Set<string>();
  /** By a model's identity. It is opened from these in one step. */
  private readonly estimates = new Map<string, CoreFit | undefined>();
  private onWorker: Subject | undefined;

  constructor(
    private readonly first: Checked,
    private readonly probe: RemoteProbe,
  ) {}

  async run(firstChecks: Checks, onStep: (path: Path) => void): Promise<Searched> {
    let path: Path = { steps: [], model: this.first.prepared.plan.model };
    let [checks, tried] = [firstChecks, firstChecks.tried];
    // On the way, hasty checks will do. Only whole ones can end the search.
    let [isWhole, familyPromise] = [true, 0];
    for (;;) {
      this.visited.add(identityOf(path.model));
      const longer = openGrouping(checks) ? undefined : await this.advanced(path, checks);
      if (!longer && isWhole) break;
      if (!longer) {
        [checks, isWhole] = [await runChecks(await this.open(path.model), this.probe), true];
        continue;
      }
      const { family } = path.model;
      path = await this.pruned(longer);
      onStep(path);
      familyPromise = path.model.family === family ? familyPromiseAfter(checks, familyPromise) : Infinity;
      const haste = { familyPromise, triesLeftOut: leftOutGroupings(checks).length > 0 };
      ({ checks, isWhole } = await runChecksInHaste(await this.open(path.model), this.probe, haste));
      tried += checks.tried;
    }
    return { ...path, checks, ask: openGrouping(checks), obstacles: this.obstacles, tried };
  }

  private async open(model: Model): Promise<Subject> {
    if (this.onWorker && isSameModel(this.onWorker.plan.model, model)) return this.onWorker;
    this.onWorker = undefined;
    this.onWorker = await openFitted(this.first, model, this.probe, this.estimates.get(identityOf(model)));
    return this.onWorker;
  }

  private remember(model: Model): void {
    this.estimates.set(identityOf(model), refitted.get(model));
  }

  /** The path with the first remedy that can be taken; `undefined` if there is none. */
  private async advanced(path: Path, { findings }: Checks): Promise<Path | undefined> {
    const { plan } = this.first.prepared;
    this.obstacles.clear();
    // A term that extra spread alone could give waits for the family, even where that is not mended.
    for (const finding of findings.filter((each) => each.remedy && !each.minor && !each.restsOnSpread)) {
      const longer = folded(plan, replay(plan, [...path.steps, stepOf(finding, path.model)]));
      if (this.visited.has(identityOf(longer.model))) continue;
      this.remember(finding.remedy as Model);
      const obstacle = await this.obstacleTo(finding, longer);
      if (!obstacle) return longer;
      this.obstacles.set(finding.id, obstacle);
    }
    return undefined;
  }

  private async obstacleTo(finding: Finding, path: Path): Promise<Obstacle | undefined> {
    if ([finding, ...path.steps.map((step) => step.finding)].some(this.isDeclined)) return "declined";
    const { steps, model } = path;
    if (steps.length > MOST_STEPS) return "too-many-steps";
    const subject = await this.open(model).catch(refusalOf);
    if (typeof subject === "string" || !this.isStable(subject.fit)) return "unstable";
    const { df, n } = this.first.fit as Fit & { df: number };
    const room = Math.max(FEWEST_ADDED_PARAMETERS, (n - df) / SPARE_ROWS_PER_PARAMETER);
    return (subject.fit.df as number) > df + room ? "too-large" : undefined;
  }

  /** Steps are renamed when one before them goes, so a declined one could come back by another way. */
  private readonly isDeclined = ({ id }: Finding): boolean => !!this.first.analysis.decline?.includes(id);

  /** Estimates that run off to infinity have no errors, so a step may not bring them about. */
  private isStable({ status }: Fit): boolean {
    return status !== "separation" || this.first.fit.status === "separation";
  }

  /** Takes back, one at a time and the least worthy first, whatever is no longer worth its parameters. */
  private async pruned(path: Path): Promise<Path> {
    const subject = await this.open(path.model);
    this.visited.add(identityOf(path.model));
    const needless: { path: Path; bicGain: number }[] = [];
    for (const retreat of retreats(this.first.prepared.plan, path)) {
      const { model, steps } = retreat.path;
      if (this.visited.has(identityOf(model)) || steps.some(({ finding }) => this.isDeclined(finding)))
        continue;
      const smaller = await fitRival(subject, this.probe, 0, model).catch(refusalOf);
      await this.probe.forget();
      if (typeof smaller === "string" || !this.isStable(smaller.fit)) continue;
      this.remember(model);
      const gains = gainOver(smaller.fit, subject.fit);
      if (!isWorthwhile(gains, isOfDependence(retreat.undone.finding)))
        needless.push({ ...retreat, ...gains });
    }
    const [least] = needless.sort((a, b) => a.bicGain - b.bicGain);
    return least ? this.pruned(least.path) : path;
  }
}

/** Mends a model that was fitted here, on one worker, starting from its checks. `onStep` gets the steps so far. */
export async function search(
  first: Checked,
  checks: Checks,
  probe: RemoteProbe,
  onStep: (path: Path) => void,
): Promise<Searched> {
  try {
    return await new Search(first, probe).run(checks, onStep);
  } finally {
    // A worker that has stopped has nothing left to free.
    await probe.close().catch(() => {});
  }
}
