import { RULES } from "./rules.js";
import type { Shape, Stretch, UnreadModel } from "./shape.js";
import { figure } from "./words.js";

const MOST_STRETCHES = 2;

export function describeSize({ departure }: UnreadModel, shape: Shape): string {
  const points = (probability: number) => {
    const text = figure(100 * probability);
    return `${text} percentage point${text === "1" ? "" : "s"}`;
  };
  if (!departure)
    return `The curve strays no further than chance allows, which is about ${points(shape.noise)}.`;
  const rare = shape.scale < 0.1 ? `, where the rarer side has about ${figure(100 * shape.scale)}%` : "";
  return `Beyond chance, the model's probabilities are off by about ${points(departure)} (the departure)${rare}.`;
}

/** Says where the curve leaves the test's envelope or, with no test, its band. */
export function describeStretches(shape: Shape, tested: boolean): string[] {
  const region = tested ? "envelope" : "band";
  if (shape.stretches.length === 0) return [`The curve stays inside its ${region}.`];
  const named = shape.stretches
    .filter(({ points }) => points >= RULES.stretchShare * shape.points)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_STRETCHES);
  if (named.length === 0) return [`The curve leaves its ${region} only briefly.`];

  const decimals = Math.min(
    8,
    Math.max(2, Math.ceil(-Math.log10(Math.min(shape.span || 1, shape.scale)) + 1)),
  );
  const place = ({ side, from, to }: Stretch) => {
    const [start, end] = [from.toFixed(decimals), to.toFixed(decimals)];
    return `${side} ${start === end ? `at s = ${start}` : `from s = ${start} to ${end}`}`;
  };
  const percent = (probability: number) => `${(100 * probability).toFixed(decimals - 2)}%`;
  const { observed, expected } = named[0];
  const places = named.sort((a, b) => a.from - b.from).map(place);
  const mainly = named.length < shape.stretches.length ? "mainly " : "";
  return [
    `The curve leaves its ${region}, ${mainly}${places.join(" and ")}. At its furthest, outcomes given a ${percent(expected)} chance occur ${percent(observed)} of the time.`,
  ];
}
