// Simulated grouped tables, shaped like the public data sets that the mixed cases are named after.
import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";

const uniform = randomLcg(0.25);
const normal = randomNormal.source(uniform)();
const negbin = (/** @type {number} */ mean, /** @type {number} */ theta) =>
  randomPoisson.source(uniform)(randomGamma.source(uniform)(theta, mean / theta)())();

/**
 * Rows in runs of `size`. Those of a run share a standard normal effect, and another draw for its covariates.
 * @param {number} size
 * @param {(run: { group: number, member: number, effect: number, trait: number }) => Record<string, number | string>} row
 * @returns {import("./data.mjs").RowMaker}
 */
function inGroups(size, row) {
  // The first row that is made only names the columns.
  let [index, effect, trait] = [-1, 0, 0];
  return () => {
    if (index % size === 0) [effect, trait] = [normal(), normal()];
    const place = Math.max(index++, 0);
    return row({ group: Math.floor(place / size), member: place % size, effect, trait });
  };
}

export const salamandersRow = inGroups(28, ({ group, member, effect }) => ({
  count: negbin(
    Math.exp(1.4 - [0, 0.5, 0.4, 0.9, 0.6, 2.2, 1.6][member % 7] - 2.3 * (group % 2) + 0.54 * effect),
    0.95,
  ),
  spp: `species${member % 7}`,
  mined: group % 2 ? "yes" : "no",
  site: `site${group}`,
}));

export const panelRow = inGroups(5, ({ group, effect, trait }) => {
  const size = 2.1 + 2 * trait + 0.1 * normal();
  const deductible = Math.log([500, 500, 1000, 1000, 2500, 5000, 25_000][group % 7]);
  const credit = Number(uniform() < 0.33);
  return {
    Freq: negbin(Math.exp(0.1 + 0.75 * size - 0.39 * deductible - 0.15 * (group % 6) + 0.78 * effect), 2),
    Coverage: Math.exp(size),
    lnDeduct: deductible,
    NoClaimCredit: credit,
    Type: `type${group % 6}`,
    Policy: group,
  };
});

const ITEMS = Array.from({ length: 24 }, normal);

export const aggressionRow = inGroups(24, ({ group, member, effect, trait }) => {
  const [anger, male, kind, self] = [Math.round(20 + 5 * trait), group % 4 === 0, member % 3, member % 2];
  const eta = 0.2 + 0.057 * anger + 0.3 * Number(male) - kind - self + 1.34 * effect + 0.5 * ITEMS[member];
  return {
    r2: uniform() < 1 / (1 + Math.exp(-eta)) ? "Y" : "N",
    Anger: anger,
    Gender: male ? "M" : "F",
    btype: ["curse", "scold", "shout"][kind],
    situ: self ? "self" : "other",
    id: group,
    item: `item${member}`,
  };
});

/**
 * Counts in groups `b` of `size` rows, which lie in groups `a` of ten, as columns.
 * @param {{ groups: number, size: number }} shape
 */
export function nestedTable({ groups, size }) {
  const outer = Float64Array.from({ length: Math.ceil(groups / 10) }, normal);
  const inner = Float64Array.from({ length: groups }, normal);
  const x = Float64Array.from({ length: groups * size }, normal);
  const b = x.map((_, row) => Math.floor(row / size));
  const a = b.map((group) => Math.floor(group / 10));
  return {
    y: x.map((value, row) => negbin(Math.exp(0.4 * value + 0.4 * outer[a[row]] + 0.6 * inner[b[row]]), 3)),
    x,
    a,
    b,
  };
}
