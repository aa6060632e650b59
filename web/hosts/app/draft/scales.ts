/** Common answer scales from lowest to highest. Words between slashes share a rank. */
const SCALES = [
  "none/no, very low, low, medium/moderate/middle/mid, high, very high",
  "none/absent/normal, minimal/slight, mild/minor, moderate, severe/major/serious, very severe/critical, fatal",
  "very poor/very bad, poor/bad, fair/average/ok, good, very good, excellent",
  "strongly disagree, disagree, somewhat disagree, neutral/neither/undecided/neither agree nor disagree, somewhat agree, agree, strongly agree",
  "very dissatisfied, dissatisfied/unsatisfied, neutral/neither, satisfied, very satisfied",
  "very unlikely, unlikely, neutral/somewhat likely, likely, very likely",
  "never, rarely/seldom, sometimes/occasionally, often/frequently, usually/very often, always",
  "too little/too few/too low, about right/just right, too much/too many/too high",
  "much worse, worse, same/unchanged/no change, better/improved, much better",
  "none, some, marked",
  "small, medium, large",
].map((scale) => scale.split(", ").map((rank) => rank.split("/")));

/** The levels from lowest to highest, if they are numbers or all belong to one well-known scale. */
export function scaleOrder(levels: (string | number)[]): (string | number)[] | undefined {
  if (levels.every((level) => typeof level === "number")) return levels.toSorted((a, b) => a - b);
  const words = levels.map((level) =>
    String(level)
      .toLowerCase()
      .replace(/[\s_.-]+/g, " ")
      .trim(),
  );
  for (const scale of SCALES) {
    const ranks = words.map((word) => scale.findIndex((rank) => rank.includes(word)));
    if (ranks.includes(-1) || new Set(ranks).size < ranks.length) continue;
    return [...levels.keys()].sort((a, b) => ranks[a] - ranks[b]).map((index) => levels[index]);
  }
  return undefined;
}
