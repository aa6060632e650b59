import { afterEach, expect, test, vi } from "vitest";
import { History } from "../../../web/hosts/app/state/history.js";
import { TimeLeft, timeInWords } from "../../../web/hosts/app/state/time-left.js";
import { inPageWords } from "../../../web/hosts/app/ui/page-words.js";

afterEach(() => vi.useRealTimers());

test("quick keystrokes are one step, a pause starts the next, and an edit ends what could be redone", () => {
  vi.useFakeTimers();
  const history = new History();
  for (const before of ["", "a", "ab"]) history.record(before, "typing");
  vi.advanceTimersByTime(3000);
  history.record("abc", "typing");
  expect([history.undo("abcd"), history.undo("abc"), history.undo("")]).toEqual(["abc", "", undefined]);
  expect(history.redo("")).toBe("abc");
  history.record("abc");
  expect(history.canRedo).toBe(false);
});

test("the time left follows the recent pace, and leaves kept replicates out of it", () => {
  const left = new TimeLeft();
  expect([left.after(500, 2000, 0), left.after(600, 2000, 1000)]).toEqual([undefined, undefined]);
  expect(left.after(800, 2000, 3000)).toBeCloseTo(12);
  const slowed = Array.from({ length: 20 }, (_, i) => left.after(810 + 10 * i, 2000, 4000 + 1000 * i));
  expect(slowed.at(-1)).toBeCloseTo(100);
  expect([1, 23, 100].map(timeInWords)).toEqual(["about 5 s left", "about 25 s left", "about 2 min left"]);
});

test.each([
  [
    'If it is sound, set "separator", "headerLine" or "skipLast".',
    "If it is sound, set “Separator”, “Header line” or “Rows to skip at the end”.",
  ],
  ["models.0.likelihoodFloor must be a number.", "“Likelihood floor” must be a number."],
  ['There is no column "sheet". Did you mean "types"?', 'There is no column "sheet". Did you mean "types"?'],
])("keys become the controls' names, and columns stay: %s", (message, shown) => {
  expect(inPageWords(message)).toBe(shown);
});
