// What the QQ plots share.
import { grouped } from "../../base/wording.js";
import { axis } from "./layers.js";
import { spreadRanks } from "./thinning.js";
import type { Range } from "./types.js";

/** The largest of n normal quantiles is under sqrt(2 log n). */
export function quantileRange(n: number): Range {
  const reach = Math.sqrt(2 * Math.log(Math.max(3, n)));
  return [-reach, reach];
}

export const quantileAxis = (range: Range, pixels: number) =>
  axis("normal", "Normal quantile", range, pixels);

/** The data of a layer, in which each point stands at the normal quantile of its `p`. */
export function atQuantiles(points: { p: number }[]) {
  const transform = [{ calculate: "quantileNormal(datum.p)", as: "normal" }];
  return { data: { values: points }, transform };
}

export function thinningRemarks(drawn: number, n: number, things: string): string[] {
  return spreadRanks(n).length < n ? [`${grouped(drawn)} ${things} are drawn, with all of both tails.`] : [];
}
