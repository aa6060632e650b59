import { seededDraws } from "../../../web/compute/scenarios/draws.js";

/** Groups `g` of equal size, crossed with 20 groups `h`. `outcome` gets a row's x and its effects, each N(0, 1). */
export function grouped(groups, size, outcome, seed = 1) {
  const draw = seededDraws(seed);
  const crossed = Array.from({ length: 20 }, () => draw.normal());
  const data = { y: [], x: [], g: [], h: [] };
  for (let g = 0; g < groups; g++) {
    const [intercept, slope] = [draw.normal(), draw.normal()];
    for (let member = 0; member < size; member++) {
      const [x, h] = [draw.normal(), Math.floor(20 * draw.uniform())];
      data.y.push(outcome(draw, { x, intercept, slope, crossed: crossed[h] }));
      data.x.push(x);
      data.g.push(`g${g}`);
      data.h.push(h);
    }
  }
  return data;
}

export const counts = (draw, { x, intercept }) => draw.poisson(Math.exp(0.5 + 0.4 * x + 0.7 * intercept));

export const poisson = (formula, keys = {}) => ({ family: "poisson", formula, ...keys });
