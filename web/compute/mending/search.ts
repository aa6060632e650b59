// The search: take the first worthwhile remedy, take back what it makes needless, and check again.
import {
  FEWEST_ADDED_PARAMETERS,
  MOST_STEPS,
  SPARE_ROWS_PER_PARAMETER,
} from "../../base/thresholds/mending.js";
import type { Model } from "../../contract/analysis/types.js";
import { identityOf } from "../../contract/edits/edit-model.js";
import type { Checks, Finding } from "../../contract/result/checks.js";
import type { Change } from "../../contract/result/mending.js";
import type { Fit } from "../../contract/result/types.js";
import { openFitted, type RemoteProbe } from "../checks/check-model.js";
import { fitRival, gainOver, isWorthwhile } from "../checks/confirm.js";
import { leftOutGroupings, openGrouping } from "../checks/open-grouping.js";
import { isOfDependence } from "../checks/registry.js";
import { runChecks } from "../checks/run-checks.js";
import { refusalOf } from "../checks/screen.js";
import type { Checked, Subject } from "../checks/subject.js";
import { folded, type Path, replay, retreats, stepOf } from "./steps.js";

/** Why a finding's remedy was not taken, though it is worth its parameters. */
export type Obstacle = "declined" | "too-large" | "unstable" | "too-many-steps";

export interface Searched extends Path {
  /** Those of the last model. */
  checks: Checks | null;
  changes: Change[];
  ask: Finding | null;
  /** By the finding's id. */
  obstacles: Map<string, Obstacle>;
  /** The extensions tried, over all steps. */
  tried: number;
}

interface Position {
  path: Path;
  subject: Subject;
}

class Search {
  readonly obstacles = new Map<string, Obstacle>();
  /** Models that the search has stood on. It never returns to one, and so cannot go round in circles. */
  private readonly visited: Set<string>;

  constructor(
    private readonly first: Checked,
    private readonly probe: RemoteProbe,
  ) {
    this.visited = new Set([identityOf(first.prepared.plan.model)]);
  }

  /** The position after the first remedy that can be taken; `undefined` if there is none. */
  async advance(path: Path, { findings }: Checks): Promise<Position | undefined> {
    const { plan } = this.first.prepared;
    this.obstacles.clear();
    // A term that extra spread alone could give waits for the family, even where that is not mended.
    for (const finding of findings.filter((each) => each.remedy && !each.minor && !each.restsOnSpread)) {
      const longer = folded(plan, replay(plan, [...path.steps, stepOf(finding, path.model)]));
      if (this.visited.has(identityOf(longer.model))) continue;
      const outcome = this.first.analysis.decline?.includes(finding.id)
        ? "declined"
        : longer.steps.length > MOST_STEPS
          ? "too-many-steps"
          : await this.open(longer.model);
      if (typeof outcome !== "string") return this.pruned({ path: longer, subject: outcome });
      this.obstacles.set(finding.id, outcome);
    }
    return undefined;
  }

  private async open(model: Model): Promise<Subject | Obstacle> {
    const subject = await openFitted(this.first, model, this.probe).catch(refusalOf);
    if (typeof subject === "string" || !this.isStable(subject.fit)) return "unstable";
    const { df, n } = this.first.fit as Fit & { df: number };
    const room = Math.max(FEWEST_ADDED_PARAMETERS, (n - df) / SPARE_ROWS_PER_PARAMETER);
    if ((subject.fit.df as number) > df + room) return "too-large";
    this.visited.add(identityOf(model));
    return subject;
  }

  /** Estimates that run off to infinity have no errors, so a step may not bring them about. */
  private isStable({ status }: Fit): boolean {
    return status !== "separation" || this.first.fit.status === "separation";
  }

  /** Takes back, one at a time and the least worthy first, whatever is no longer worth its parameters. */
  private async pruned(position: Position): Promise<Position> {
    const { path, subject } = position;
    const needless: { path: Path; bicGain: number }[] = [];
    for (const retreat of retreats(this.first.prepared.plan, path)) {
      if (this.visited.has(identityOf(retreat.path.model))) continue;
      const smaller = await fitRival(subject, this.probe, 0, retreat.path.model).catch(refusalOf);
      await this.probe.forget();
      if (typeof smaller === "string" || !this.isStable(smaller.fit)) continue;
      const gains = gainOver(smaller.fit, subject.fit);
      if (!isWorthwhile(gains, isOfDependence(retreat.undone.finding)))
        needless.push({ ...retreat, ...gains });
    }
    if (needless.length === 0) return position;
    const shorter = needless.reduce((least, other) => (other.bicGain < least.bicGain ? other : least)).path;
    this.visited.add(identityOf(shorter.model));
    return this.pruned({ path: shorter, subject: await openFitted(this.first, shorter.model, this.probe) });
  }
}

/** For a model that has no checks, or no parameters of its own to mend. */
export function unsearched({ prepared }: Checked): Searched {
  return {
    steps: [],
    model: prepared.plan.model,
    checks: null,
    changes: [],
    ask: null,
    obstacles: new Map(),
    tried: 0,
  };
}

/** Mends a model that was fitted here, on one worker, starting from its checks. `onStep` gets the steps so far. */
export async function search(
  first: Checked,
  firstChecks: Checks,
  probe: RemoteProbe,
  onStep: (path: Path) => void,
): Promise<Searched> {
  const searching = new Search(first, probe);
  let path: Path = { steps: [], model: first.prepared.plan.model };
  let [checks, tried] = [firstChecks, firstChecks.tried];
  /** The model whose checks still lack the left-out columns. They wait for the end, unless a grouping is in question. */
  let unfinished: Subject | undefined;
  try {
    while (!openGrouping(checks)) {
      const next = await searching.advance(path, checks);
      if (!next) break;
      path = next.path;
      onStep(path);
      const mayAsk = leftOutGroupings(checks).length > 0;
      checks = await runChecks(next.subject, probe, mayAsk ? {} : { groups: ["model", "dependence"] });
      unfinished = mayAsk ? undefined : next.subject;
      tried += checks.tried;
    }
    if (unfinished) {
      // A remedy that was turned down has taken the last model's place on the worker.
      const last = searching.obstacles.size > 0 ? await openFitted(first, path.model, probe) : unfinished;
      const { leftOut, skipped } = await runChecks(last, probe, { groups: ["left-out"] });
      checks = { ...checks, leftOut, skipped: [...checks.skipped, ...skipped] };
    }
  } finally {
    // A worker that has stopped has nothing left to free.
    await probe.close().catch(() => {});
  }
  return { ...path, checks, changes: [], ask: openGrouping(checks), obstacles: searching.obstacles, tried };
}
