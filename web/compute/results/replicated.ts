import { STATISTICS } from "../../contract/generated/statistics.js";
import type { Replicated } from "../../contract/result/types.js";
import type { CoreBands, CoreBootstrap, CoreTest } from "../engine/core-types.js";
import type { UnreadModel } from "./model.js";
import { orNull, toSeries } from "./series.js";

function describeBands(
  { fit, heldOut }: UnreadModel,
  { lower, upper, failed }: CoreBands,
  replicates: number,
): Replicated {
  return {
    lower: toSeries(lower),
    upper: toSeries(upper),
    replicates,
    failed,
    refitted: fit.df !== null && !heldOut,
  };
}

export function withBootstrap(
  figures: UnreadModel,
  { bands, l2Se }: CoreBootstrap,
  replicates: number,
): UnreadModel {
  return { ...figures, bootstrap: { ...describeBands(figures, bands, replicates), l2Se: orNull(l2Se) } };
}

export function withTest(
  figures: UnreadModel,
  observed: Float64Array,
  test: CoreTest,
  replicates: number,
): UnreadModel {
  const all = STATISTICS.map((statistic, i) => ({
    ...statistic,
    value: orNull(observed[i]),
    pValue: orNull(test.pValues[i]),
  }));
  const pValueOf = (wanted: (typeof all)[number]["name"]) =>
    all.find(({ name }) => name === wanted)?.pValue ?? null;
  return {
    ...figures,
    dispersion: { ...figures.dispersion, pValue: pValueOf("dispersion") },
    zeros: figures.zeros && { ...figures.zeros, pValue: pValueOf("zeros") },
    test: {
      pValue: orNull(test.pValue),
      resolution: test.resolution,
      pValueSe: orNull(test.pValueSe),
      statistics: all.flatMap(({ combined, name, value, pValue }) =>
        combined ? { name, value, pValue } : [],
      ),
      reported: all.flatMap(({ combined, name, value, pValue }) => (combined ? [] : { name, value, pValue })),
      ...describeBands(figures, test.bands, replicates),
    },
  };
}
