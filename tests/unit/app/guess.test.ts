import { expect, test } from "vitest";
import { guessModel } from "../../../web/hosts/app/draft/guess.js";
import { scaleOrder } from "../../../web/hosts/app/draft/scales.js";
import { counts, cycle, measure, summaryOf } from "./tables.js";

test("takes the count, logs money and the exposure, and leaves out identifiers, groups and giveaways", () => {
  const table = summaryOf({
    policy: (i) => i + 1,
    Year: cycle(2019, 2020, 2021),
    ClaimCount: counts,
    paid: (i) => counts(i) * (100.5 + i),
    "sum insured": (i) => Math.exp(5 + 4 * measure(i) ** 9),
    Exposure: (i) => 1.1 + measure(i),
    holder: (i) => `name ${i}`,
    region: cycle("north", "south", "east"),
    constant: () => 1,
    Site: (i) => `S${i % 20}`,
  });
  expect(guessModel(table)).toEqual({
    family: "poisson",
    formula: "ClaimCount ~ Year + log(`sum insured`) + region + offset(log(Exposure))",
  });
});

test("takes a yes-or-no column as binary, and says which of two codes is the event", () => {
  expect(guessModel(summaryOf({ died: cycle("no", "yes"), x: measure }))).toEqual({
    family: "binomial",
    formula: "died ~ x",
  });
  expect(guessModel(summaryOf({ status: cycle(2, 1), x: measure })).levels).toEqual({ status: [1, 2] });
});

test("orders a well-known scale, and no other words", () => {
  const table = summaryOf({ x: measure, pain: cycle("Severe", "None", "Mild", "Moderate") });
  expect(guessModel(table)).toMatchObject({
    family: "ordinal",
    levels: { pain: ["None", "Mild", "Moderate", "Severe"] },
  });
  expect(guessModel(summaryOf({ x: measure, colour: cycle("red", "green", "blue") })).levels).toBeUndefined();
  expect(scaleOrder(["low", "medium", "moderate"])).toBeUndefined();
});

test("a count with one slip stays a count, so that the slip is reported", () => {
  for (const slip of [-1, 1.5]) {
    expect(guessModel(summaryOf({ y: (i) => (i === 40 ? slip : counts(i)), x: measure })).family).toBe(
      "poisson",
    );
  }
  expect(guessModel(summaryOf({ y: cycle(-1, 0, 1), x: measure })).family).toBe("ordinal");
});

test("recognises frequencies and trials", () => {
  const tallied = summaryOf({ rating: cycle("low", "medium", "high"), x: measure, Freq: counts });
  expect(guessModel(tallied)).toMatchObject({ formula: "rating ~ x", frequency: "Freq" });
  const grouped = summaryOf({ x: measure, Total: cycle(10, 12, 20), dead: counts });
  expect(guessModel(grouped)).toEqual({ family: "binomial", formula: "dead ~ x", trials: "Total" });
});

test("takes a rating as ordinal, and neither judges nor a shuffled row number as terms", () => {
  const table = summaryOf({
    rating: cycle(2, 3, 1, 5, 4, 3, 2),
    x: measure,
    judge: (i) => 1 + (i % 9),
    serial: (i) => 1 + ((7 * i) % 300),
    BroodSize: (i) => 1 + (i % 7),
  });
  expect(guessModel(table)).toEqual({ family: "ordinal", formula: "rating ~ x + BroodSize" });
});

test("guesses nothing where no column is discrete", () => {
  expect(guessModel(summaryOf({ x: measure, z: (i) => i / 7 }))).toBeUndefined();
});
