import type { Analysis, Model } from "../../contract/analysis/types.js";
import type { Checks } from "../../contract/result/checks.js";
import type { Mending } from "../../contract/result/mending.js";
import type { ModelResult, Progress } from "../../contract/result/types.js";
import { withWorker } from "../engine/pool.js";
import { describeMending } from "../mending/ending.js";
import { search, unsearched } from "../mending/search.js";
import { checkedOf, probeOn } from "./check-models.js";
import type { Examined } from "./examine-models.js";
import type { Scheduling } from "./scheduling.js";

export interface Mender extends Scheduling {
  /** Gives a model of the same rows its curve, its test and its reading. Its checks are known. */
  assessMended(model: Model, checks: Checks, onTested: (share: number) => void): Promise<ModelResult>;
  onUpdate(mending: Progress["mending"]): void;
}

/** `first` is the examined model as it stands in the result. */
export async function mendModel(
  examined: Examined,
  first: ModelResult,
  analysis: Analysis,
  { assessMended, onUpdate, ...scheduling }: Mender,
): Promise<Mending> {
  const { checks } = examined.figures;
  const checked = checkedOf(examined, analysis);
  let progress = { model: examined.index, steps: [] as string[], tested: 0 };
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
  const end =
    searched.steps.length > 0
      ? await assessMended(searched.model, searched.checks as Checks, (tested) => report({ tested }))
      : first;
  return describeMending({ first, end }, searched, analysis);
}
