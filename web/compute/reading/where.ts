import { figure } from "../../base/numbers.js";
import { quoted } from "../../base/wording.js";
import type { UnreadModel } from "../results/model.js";
import { RULES } from "./rules.js";
import { isBinary, type Shape } from "./shape.js";

const MOST_STRETCHES = 2;

function points(probability: number): string {
  const text = figure(100 * probability);
  return `${text} percentage point${text === "1" ? "" : "s"}`;
}

export function describeNoise({ noise }: Shape): string {
  return `Chance alone moves the curve by about ${points(noise)}, so a smaller misfit can hide.`;
}

export function describeSize({ departure }: UnreadModel, shape: Shape): string {
  if (!departure) return `On average the curve strays no more than chance allows (${points(shape.noise)}).`;
  if (shape.departure < departure / 2)
    return `The departure is ${points(departure)}, but most of that rests on a handful of rows.`;
  const rare = shape.scale < 0.1 ? `, on chances of about ${figure(100 * shape.scale)}%` : "";
  return `Net of chance, the probabilities are off by about ${points(departure)} (the departure)${rare}.`;
}

/** The curve is about low outcomes: of a binary one, the level that is not the event. */
function eventOf(model: UnreadModel): string {
  const [first] = model.chiSquare.cells;
  return isBinary(model) && first?.to === 0
    ? `the outcome ${quoted(first.label)}`
    : "an outcome at or below some value";
}

/** Says where the curve leaves the test's envelope or, with no test, its band. */
export function describeStretches(
  model: UnreadModel,
  shape: Shape,
  tested: boolean,
  misfit: boolean,
): string {
  const region = tested ? "envelope" : "band";
  if (shape.stretches.length === 0)
    return `Where it rests on enough rows, the curve stays inside its ${region}.`;
  const named = shape.stretches
    .filter(({ points }) => points >= RULES.stretchShare * shape.points)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_STRETCHES);
  if (named.length === 0) return `The curve leaves its ${region} only briefly.`;

  const decimals = Math.min(
    8,
    Math.max(2, Math.ceil(-Math.log10(Math.min(shape.span || 1, shape.scale)) + 1)),
  );
  const { observed, expected } = named[0];
  const places = named
    .sort((a, b) => a.from - b.from)
    .map(({ side, from, to }, index) => {
      const [start, end] = [from.toFixed(decimals), to.toFixed(decimals)];
      const range = start === end ? `at s = ${start}` : `from s = ${start} to ${end}`;
      return side === named[index - 1]?.side ? range : `${side} it ${range}`;
    });
  const mainly = named.length < shape.stretches.length ? "mainly " : "";
  const percent = (probability: number) => `${(100 * probability).toFixed(decimals - 2)}%`;
  const meaning = misfit
    ? `For example, where the model gives ${eventOf(model)} a chance of ${percent(expected)}, that happens ${percent(observed)} of the time.`
    : "A right model's curve does so here and there.";
  return `The curve leaves its ${region}, ${mainly}${places.join(" and ")}. ${meaning}`;
}
