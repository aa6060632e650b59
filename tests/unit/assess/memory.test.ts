import { expect, test } from "vitest";
import { withWorker } from "../../../web/compute/engine/pool.js";
import { assess } from "../../../web/index.js";

test("running out of WebAssembly memory is an error with advice, after which the next analysis works", async () => {
  // Past the limit on design columns, so that two matrices exhaust the memory.
  const blocks = [{ width: 17_000, codes: new Int32Array([0, 1, 2]) }];
  const problem = {
    family: "poisson",
    link: "log",
    source: "fitted",
    y: new Float64Array([0, 1, 2]),
    parts: { mean: { blocks } },
  };
  const scheduling = { signal: new AbortController().signal, workers: 1 };
  await expect(withWorker(scheduling, (worker) => worker.hold(problem))).rejects.toMatchObject({
    code: "out-of-memory",
    message: expect.stringContaining("Use fewer rows"),
  });
  const { models } = await assess({ y: [0, 1, 5] }, { models: [{ family: "poisson", formula: "y ~ 1" }] });
  expect(models[0].fit.coefficients[0].estimate).toBeCloseTo(Math.log(2), 10);
});
