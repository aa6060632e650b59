import { expect, test, vi } from "vitest";
import { assess, assessKeeping } from "../../../web/compute/assess/assess.js";
import { fingerprint } from "../../../web/compute/assess/fingerprint.js";
import { KeptWork } from "../../../web/compute/assess/kept-work.js";
import { CoreWorker } from "../../../web/compute/engine/core-worker.js";
import { columnsOf, seededDraws } from "../../../web/compute/scenarios/draws.js";

const draw = seededDraws(7);
const data = columnsOf(200, () => {
  const x = draw.normal();
  return {
    y: draw.negbin(Math.exp(1 + x), 2),
    x,
    z: draw.normal(),
    gappy: draw.bernoulli(0.9) ? x * x : null,
  };
});
const poisson = { family: "poisson", formula: "y ~ x" };
const negbin = { family: "negbin", formula: "y ~ x" };
const first = { models: [poisson, negbin], test: 19, bootstrap: 10 };

/** The result, and each model's test and bootstrap replicates in the first report. */
async function again(kept, analysis) {
  let found: number[][];
  const onProgress = ({ partial }) => {
    found ??= partial.models.map(({ test, bootstrap }) => [
      test?.replicates ?? 0,
      bootstrap?.replicates ?? 0,
    ]);
  };
  const result = await assessKeeping(kept, data, analysis, { onProgress });
  return { result, found };
}

test.each([
  ["another model's terms", { models: [poisson, { ...negbin, formula: "y ~ x + z" }] }, [19, 0]],
  ["a name and the order", { models: [{ ...negbin, label: "Mine" }, poisson] }, [19, 19]],
  ["the rows used", { models: [poisson, { ...negbin, formula: "y ~ x + gappy" }] }, [0, 0]],
  ["the seed", { seed: 2 }, [0, 0]],
  ["the kernel", { kernel: "quartic" }, [0, 0]],
  ["more replicates", { test: 39, bootstrap: 15 }, [19, 19]],
  ["fewer replicates", { test: 9, bootstrap: 5 }, [9, 9]],
])("after a change of %s, kept work gives the figures of a fresh run", async (_, change, tests) => {
  const kept = new KeptWork();
  await again(kept, first);
  const { result, found } = await again(kept, { ...first, ...change });
  expect(found.map(([test]) => test)).toEqual(tests);
  expect(result).toEqual(await assess(data, { ...first, ...change }));
});

test("a bootstrap is kept, whether the shared stretch stays or shrinks", async () => {
  const kept = new KeptWork();
  const alone = { ...first, models: [poisson], bandwidth: 0.02 };
  await again(kept, alone);
  expect((await again(kept, { ...alone, models: [negbin, poisson] })).found[1]).toEqual([19, 10]);
  const narrow = { ...alone, models: [poisson, { family: "poisson", formula: "y ~ 1" }] };
  const { result, found } = await again(kept, narrow);
  expect(found[0]).toEqual([19, 10]);
  expect(result).toEqual(await assess(data, narrow));
});

test("views that were computed need no second fit, and give the figures of a fresh run", async () => {
  const calls = vi.spyOn(CoreWorker.prototype, "call");
  const kept = new KeptWork();
  const viewed = { models: [negbin], views: ["residuals", "effects", "term-tests"], holdout: 0.3 };
  await assessKeeping(kept, data, viewed);
  calls.mockClear();
  const compared = { ...viewed, compare: { x: { from: 0, to: 1 } } };
  const result = await assessKeeping(kept, data, compared);
  expect(calls.mock.calls.map(([method]) => method)).toEqual(["averages"]);
  calls.mockRestore();
  expect(result).toEqual(await assess(data, compared));
  const robust = { ...viewed, errors: "robust", seed: 2 };
  expect(await assessKeeping(kept, data, robust)).toEqual(await assess(data, robust));
});

test("a cancelled run is continued", async () => {
  const [kept, controller] = [new KeptWork(), new AbortController()];
  const analysis = { models: [negbin], test: 2000 };
  const onProgress = ({ done }) => done > 0 && controller.abort();
  await assessKeeping(kept, data, analysis, { onProgress, signal: controller.signal }).catch(() => {});
  const { result, found } = await again(kept, analysis);
  expect(found[0][0]).toBeGreaterThan(0);
  expect(result).toEqual(await assess(data, analysis));
});

test("the least recently used work goes first", () => {
  const kept = new KeptWork(2_500_000);
  const [a, b, c] = ["a", "b", "c"].map((name) => kept.slot(name));
  for (const slot of [a, b]) slot.set({ records: new Float64Array(125_000) });
  a.get();
  c.set({ records: new Float64Array(125_000) });
  expect([a, b, c].map((slot) => !!slot.get())).toEqual([true, false, true]);
});

test("fingerprints tell apart arrays that differ in signs or in order", () => {
  const arrays = [
    [1, 2, 3],
    [-1, -2, 3],
    [2, 1, 3],
    [1, 2, 3, 0],
    [1, 2, 3],
  ];
  expect(new Set(arrays.map((values) => fingerprint({ y: Float64Array.from(values) }))).size).toBe(4);
});
