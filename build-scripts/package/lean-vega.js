/** Vega registers every transform that it has. No chart of ours uses these: maps, trees, clouds and the like. */
const UNUSED = /^vega-(crossfilter|force|geo|hierarchy|label|regression|voronoi|wordcloud)$/;
const EMPTY = "\0no-transforms";

/**
 * Leaves them out of a bundle that draws only our own charts. The library takes the user's whole Vega.
 * @returns {import("vite").Plugin}
 */
export function leanVega() {
  return {
    name: "lean-vega",
    enforce: "pre",
    resolveId: (id) =>
      UNUSED.test(id) ? EMPTY : id === "vega-projection" ? `${EMPTY}-projection` : undefined,
    load(id) {
      if (id === EMPTY) return "export {};";
      return id === `${EMPTY}-projection` ? "export const projection = undefined;" : undefined;
    },
  };
}
