import { expect } from "vitest";
import { assess, simulateScenario } from "../../../web/index.js";

export function assessScenario(name, options = {}, settings = {}) {
  const { data, analysis } = simulateScenario(name, options);
  return assess(data, { ...analysis, ...settings }, { workers: 1 });
}

/** The first plot of each panel. */
export function plotsOf(spec) {
  return spec.vconcat[0].concat.map((panel) => panel.vconcat[0]);
}

export function layerOf(plot, name) {
  return plot.layer.find((layer) => layer.name?.startsWith(`${name}_`));
}

/** The `<path>` tags of a named layer in an SVG. */
export function pathsOf(svg, name) {
  const group = new RegExp(`class="[^"]* ${name}_marks"[^>]*>(.*?)</g>`, "s").exec(svg);
  expect(group, `the layer ${name}`).not.toBeNull();
  return group[1].match(/<path[^>]*>/g) ?? [];
}

/** Turns pixels back into values on a plot's axes. */
export function unscale(plot) {
  const along = ({ scale }, share) => scale.domain[0] + share * (scale.domain[1] - scale.domain[0]);
  return {
    x: (pixel) => along(plot.encoding.x, pixel / plot.width),
    y: (pixel) => along(plot.encoding.y, 1 - pixel / plot.height),
  };
}

/** A line or area as it is drawn: its unbroken runs of [x, y], in the units of the axes. */
export function runsOf(svg, name, plot) {
  const { x, y } = unscale(plot);
  const outline = / d="([^"]*)"/.exec(pathsOf(svg, name)[0])?.[1] ?? "";
  const pointsOf = (run) => [...run.matchAll(/([-\d.e]+),([-\d.e]+)/g)].map((at) => [x(+at[1]), y(+at[2])]);
  return outline.split("M").filter(Boolean).map(pointsOf);
}

/** All visible text, with lines joined by spaces. */
export function textOf(svg) {
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"' };
  const text = svg.replace(/(<[^>]*>)+/g, " ");
  return text.replace(/&(lt|gt|amp|quot);/g, (_, name) => entities[name]);
}

export function expectPoints(drawn, wanted) {
  expect(drawn.length).toBe(wanted.length);
  // An SVG keeps thousandths of a pixel.
  const gaps = drawn.flatMap((point, i) => point.map((value, axis) => Math.abs(value - wanted[i][axis])));
  expect(Math.max(...gaps)).toBeLessThan(1e-4);
}
