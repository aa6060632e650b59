import { QerdfError } from "../../../base/errors.js";
import type { View } from "../../../contract/analysis/types.js";
import { type ChartRequest, chartKind, chartsFor } from "../../../present/charts/kinds.js";
import { succeeded } from "../../../present/charts/models.js";
import type { ChartSpec } from "../../../present/charts/types.js";
import { type Assessed, fitAlone } from "../state/runner.js";

function fromResult({ result }: Assessed, request: ChartRequest): ChartSpec | undefined {
  try {
    return chartKind(request.name).ofColumn ? undefined : chartsFor(result, [request])[0];
  } catch (error) {
    if (error instanceof QerdfError && error.place.field === "views") return undefined;
    throw error;
  }
}

/** Charts of what is on the screen. Those whose views the result lacks are made in the worker, from one more fit. */
export async function chartsOf(shown: Assessed, requests: ChartRequest[]): Promise<ChartSpec[]> {
  const ready = requests.map((request) => fromResult(shown, request));
  const lacking = requests.filter((_, at) => !ready[at]);
  const made = lacking.length > 0 ? await shown.table.charts(fitAlone(shown.analysis), lacking) : [];
  return ready.map((spec) => spec ?? (made.shift() as ChartSpec));
}

/** What is on the screen, with further views from one more fit. */
export async function withViews(shown: Assessed, views: View[]): Promise<Assessed> {
  const { table, analysis, result } = shown;
  const further = await table.assess({ ...fitAlone(analysis), views });
  const models = result.models.map((model, at) => {
    const again = further.models[at];
    return succeeded(model) && succeeded(again) ? { ...again, ...model } : model;
  });
  return { ...shown, result: { ...result, models } };
}
