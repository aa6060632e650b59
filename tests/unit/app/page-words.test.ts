import { expect, test } from "vitest";
import { setting } from "../../../web/base/settings.js";
import { errorText } from "../../../web/hosts/app/ui/page-words.js";

test.each([
  [
    `Set ${setting("separator")} or ${setting("skipLast")}.`,
    undefined,
    "Set “Separator” or “Rows to skip at the end”.",
  ],
  [
    "models.0.likelihoodFloor must be a number.",
    "models.0.likelihoodFloor",
    "“Likelihood floor” must be a number.",
  ],
  ["seed must be a whole number, not seed.", "seed", "“Seed” must be a whole number, not seed."],
  [
    'There is no column "order". Did you mean "types"?',
    "order",
    'There is no column "order". Did you mean "types"?',
  ],
])("keys become the controls' names, and columns stay: %s", (message, field, shown) => {
  expect(errorText({ code: "bad-analysis", message, field })).toBe(shown);
});
