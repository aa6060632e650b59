import type { Analysis, Model } from "../../contract/analysis/types.js";
import type { Checks } from "../../contract/result/checks.js";
import type { Mending } from "../../contract/result/mending.js";
import type { ModelResult, Progress } from "../../contract/result/types.js";
import { changesOf } from "../checks/changes.js";
import { effectsOf } from "../effects/effects.js";
import { serviceOn } from "../engine/core-worker.js";
import { withWorker } from "../engine/pool.js";
import { describeMending } from "../mending/ending.js";
import { search, unsearched } from "../mending/search.js";
import { checkedOf, probeOn } from "./check-models.js";
import type { Examined } from "./examine-models.js";
import type { Scheduling } from "./scheduling.js";

/** An examined model, and how it stands in a result. */
export type Assessed = Examined & { result: ModelResult };

export interface Mender extends Scheduling {
  /** Gives a model of the same rows its curve, its test and its reading. Its checks are known. */
  assessMended(model: Model, checks: Checks, onTested: (share: number) => void): Promise<Assessed>;
  onUpdate(mending: Progress["mending"]): void;
}

export async function mendModel(
  first: Assessed,
  analysis: Analysis,
  { assessMended, onUpdate, ...scheduling }: Mender,
): Promise<Mending> {
  const { checks } = first.figures;
  const checked = checkedOf(first, analysis);
  let progress = { model: first.index, steps: [] as string[], tested: 0 };
  const report = (news: Partial<typeof progress>) => {
    progress = { ...progress, ...news };
    onUpdate(progress);
  };
  report({});
  const searched =
    checks && checked.prepared.problem.source === "fitted"
      ? await withWorker(scheduling, (worker) =>
          search(checked, checks, probeOn(worker), ({ steps }) =>
            report({ steps: steps.map(({ finding }) => finding.action as string) }),
          ),
        )
      : unsearched(checked);
  if (searched.steps.length === 0) return describeMending({ first: first.result }, searched, [], analysis);
  const end = await assessMended(searched.model, searched.checks as Checks, (tested) => report({ tested }));
  const changes = await withWorker(scheduling, async (worker) => {
    const contrasts = ({ prepared, estimates }: Examined) =>
      effectsOf({ prepared: prepared.fitted?.model ?? prepared, estimates }, serviceOn(worker), {
        compare: analysis.compare,
      });
    return changesOf(await contrasts(first), await contrasts(end));
  });
  return describeMending({ first: first.result, end: end.result }, searched, changes, analysis);
}
