import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { QerdfError } from "../../../web/base/errors.js";
import { Runner } from "../../../web/hosts/app/state/runner.js";

let runner: Runner;
let calls = [];
// The test decides when, and in which order, requests are answered.
const table = {
  assess: (analysis, options) =>
    new Promise((resolve, reject) => calls.push({ analysis, ...options, resolve, reject })),
};
const settle = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => {
  vi.useFakeTimers();
  calls = [];
  runner = new Runner(() => {});
});
afterEach(() => vi.useRealTimers());

test("a newer request wins, though the older answers last", async () => {
  for (const seed of [1, 2]) {
    runner.run(table, { seed });
    await settle();
  }
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  calls[1].resolve("new");
  await settle();
  calls[0].onProgress({ done: 1, total: 2, partial: "old" });
  calls[0].resolve("old");
  await settle();
  expect(runner).toMatchObject({ phase: "idle", shown: { result: "new", analysis: { seed: 2 } } });
});

test("only the last of quick keystrokes is run", async () => {
  for (const seed of [1, 2, 3]) {
    runner.run(table, { seed }, 500);
    await settle(100);
  }
  await settle(500);
  expect(calls.map(({ analysis }) => analysis.seed)).toEqual([3]);
});

test("a drag draws what is under way, skips to the newest, and runs no replicates", async () => {
  for (const bandwidth of [0.1, 0.2, 0.3]) runner.preview(table, { bandwidth, test: 99 });
  calls[0].resolve("first");
  await settle();
  expect(runner.shown.result).toBe("first");
  calls[1].resolve("last");
  await settle();
  expect(calls.map(({ analysis }) => [analysis.bandwidth, analysis.test])).toEqual([
    [0.1, 0],
    [0.3, 0],
  ]);
  expect(runner.shown.result).toBe("last");
});

test("cancelling shows all that was reached, and an error keeps it", async () => {
  runner.run(table, {});
  await settle();
  calls[0].onProgress({ done: 0, total: 9, partial: "curves" });
  calls[0].onProgress({ done: 4, total: 9, partial: "four" });
  expect(runner).toMatchObject({ phase: "resampling", progress: { done: 4 }, shown: { result: "curves" } });
  runner.cancel();
  expect(calls[0].signal.aborted).toBe(true);
  expect(runner).toMatchObject({ phase: "cancelled", shown: { result: "four" } });

  runner.run(table, {});
  await settle();
  calls[1].reject(new QerdfError("bad-formula", "No."));
  await settle();
  expect(runner).toMatchObject({ phase: "idle", error: { code: "bad-formula" }, shown: { result: "four" } });
});

test("a search runs first and once, and its way is put on the first model's result", async () => {
  const [first, mending] = [{ family: "poisson" }, { steps: [{}], model: { family: "negbin" } }];
  const search = { indices: () => [0], settle: ([{ model }]) => ({ models: [first, model] }) };
  runner.run(table, { models: [first] }, 0, search);
  await settle();
  calls[0].onProgress({ mending: { steps: ["Use another family"] } });
  expect(runner).toMatchObject({ phase: "mending", steps: ["Use another family"] });
  calls[0].resolve({ models: [{ mending }] });
  await settle();
  calls[1].resolve({ models: [{}, {}] });
  await settle();
  expect(runner.shown.result.models).toEqual([{ mending }, {}]);

  for (const change of [{ bandwidth: 0.1 }, { leave: ["x"] }]) {
    runner.run(table, { models: [first], ...change }, 0, search);
    await settle();
  }
  expect(calls.map(({ analysis }) => !!analysis.mend)).toEqual([true, false, false, true]);
});
