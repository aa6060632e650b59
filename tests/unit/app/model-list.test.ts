import { describe, expect, test } from "vitest";
import { modelLabels } from "../../../web/compute/design/labels.js";
import { named } from "../../../web/hosts/app/draft/names.js";
import { isUnfinished } from "../../../web/hosts/app/draft/predictions.js";
import { rivals } from "../../../web/hosts/app/draft/rivals.js";
import { givenEntries, savedEntries } from "../../../web/hosts/app/state/entries.js";
import {
  listOf,
  searchedIndices,
  withEdit,
  withMended,
  withMending,
  withNewFamily,
  withOnly,
  withOtherSource,
  withRivals,
  withTogether,
  withVariant,
} from "../../../web/hosts/app/state/model-list.js";
import { withNewOutcome } from "../../../web/hosts/app/state/outcomes.js";
import { counts, cycle, measure, summaryOf } from "./tables.js";

const table = summaryOf({
  y: counts,
  other: (i) => counts(i + 3),
  died: cycle("no", "yes"),
  x: measure,
  k: cycle(1, 2, 3),
});
const poisson = { family: "poisson", formula: "y ~ x" };
const zip = { family: "zip", formula: "y ~ x | k" };
const list = listOf([poisson, zip], table);
const formulas = ({ models }) => models.map(({ formula }) => formula);
const typed = (start, ...texts) =>
  texts.reduce((now, formula) => withEdit(now, { ...now.models[now.selected], formula }, table), start);

describe("edited together", () => {
  test("models share the mean, and keep their zero parts", () => {
    expect(formulas(typed(list, "y ~ x*died + (1|k)"))).toEqual([
      "y ~ x*died + (1|k)",
      "y ~ x * died + (1 | k) | k",
    ]);
    expect(formulas(typed({ ...list, selected: 1 }, "y ~ (1|k) | x"))).toEqual([
      "y ~ (1 | k)",
      "y ~ (1|k) | x",
    ]);
  });

  test("a hurdle that has the mean's terms goes on having them", () => {
    const hurdle = { family: "hurdle-poisson", formula: "y ~ x | x" };
    expect(formulas(typed(listOf([poisson, hurdle], table), "y ~ x + k"))[1]).toBe("y ~ x + k | x + k");
  });

  test("a faulty formula marks them all, and costs none its zero part", () => {
    const faulty = typed(list, "y ~ x +", "y ~ x + log(");
    expect(formulas(faulty)).toEqual(["y ~ x + log(", "y ~ x + log("]);
    expect(formulas(typed(faulty, "k ~ x", "", "y ~ died"))).toEqual(["y ~ died", "y ~ died | k"]);
    expect(formulas(withTogether(faulty, false, table))).toEqual(["y ~ x + log(", "y ~ x | k"]);
  });

  test("a variant, and models that differ from the start, are edited alone", () => {
    const edited = typed(withVariant(list, poisson), "y ~ 1");
    expect(formulas(edited)).toEqual(["y ~ x", "y ~ x | k", "y ~ 1"]);
    expect(listOf(edited.models, table).together).toBe(false);
    expect(withOnly(edited, (index) => index > 0).selected).toBe(1);
  });

  test("comparing twice adds nothing", () => {
    const once = withRivals(listOf([poisson], table), rivals(poisson, table), table);
    expect(once.models).toHaveLength(rivals(poisson, table).length);
    expect(withRivals(once, rivals(once.models[3], table), table).models).toEqual(once.models);
  });
});

describe("turning back", () => {
  const through = (start, ...names) =>
    names.reduce((now, name) => withNewOutcome(now, name, table).list, start);

  test("a binary outcome leaves one model, and says what it set aside", () => {
    const { list: after, remark } = withNewOutcome(typed(list, "y ~ x + died"), "died", table);
    expect(after.models).toEqual([{ family: "binomial", formula: "died ~ x" }]);
    expect(remark).toMatch(/1 model and the terms with died\. Choose y again/);
  });

  test.each([[["died", "y"]], [["x", "k", "died", "other", "y"]], [["died", "y", "died", "y"]]])(
    "the outcomes %j bring back every model and term",
    (names) => {
      const start = typed({ ...list, selected: 1 }, "y ~ x * died | k");
      expect(through(start, ...names)).toMatchObject({ models: start.models, selected: 1, together: true });
    },
  );

  test("a model edited alone gets its terms back, and leaves the others as they now are", () => {
    const away = through(withVariant(list, { ...poisson, formula: "y ~ x + died" }), "died");
    const back = through({ ...typed({ ...away, selected: 0 }, "y ~ k"), selected: 2 }, "y");
    expect(formulas(back)).toEqual(["y ~ k", "y ~ x | k", "y ~ x + died"]);
  });

  test("families passed on the way cost a model none of its parts", () => {
    const zinb = { family: "zinb", formula: "y ~ x | k", dispersion: "~ died" };
    const back = ["zip", "poisson", "zinb"].reduce(
      (now, name) => withNewFamily(now, name, table),
      listOf([zinb], table),
    );
    expect(back.models).toEqual([zinb]);
  });

  test("a model that is fitted elsewhere starts unfinished, and comes back as itself", () => {
    const away = withOtherSource({ ...list, selected: 1 }, table);
    expect(isUnfinished(away.models[1])).toBe(true);
    const back = withOtherSource({ ...typed({ ...away, selected: 0 }, "y ~ died"), selected: 1 }, table);
    expect(formulas(back)).toEqual(["y ~ died", "y ~ x | k"]);
    expect(back.together).toBe(false);
  });
});

test("models of one family are named by how they differ from the first", () => {
  const models = ["y ~ x + k", "y ~ log(x) + k", "y ~ k", "y ~ x + k"].map((formula) => ({
    ...poisson,
    formula,
  }));
  expect(modelLabels(named([...models, zip, { ...poisson, label: "Mine 2" }], [], table))).toEqual([
    "Poisson",
    "Poisson with log(x)",
    "Poisson without x",
    "Poisson, version 4",
    "Zero-inflated Poisson",
    "Mine 2",
  ]);
});

test("a model is named as people would, and not by a list of terms", () => {
  const models = ["died ~ x", "died ~ ns(x, 3)", "died ~ x * k + y", "died ~ x + (1 | k)"].map((formula) => ({
    family: "binomial",
    formula,
  }));
  expect(modelLabels(named(models, [3], table))).toEqual([
    "Logistic",
    "Logistic with a spline of x",
    "Logistic, version 3",
    "Logistic, mended",
  ]);
});

describe("mending", () => {
  const negbin = { ...poisson, family: "negbin" };
  const mended = withMended(withMending(listOf([poisson], table)), 0, negbin);

  test("a new way replaces the mended model, and no way removes it", () => {
    expect(mended).toMatchObject({ models: [poisson, negbin], selected: 1 });
    expect(withMended(mended, 0, zip).models).toEqual([poisson, zip]);
    const bare = withMended(mended, 0, undefined);
    expect(bare).toMatchObject({ models: [poisson], selected: 0 });
    expect(savedEntries({ list: bare, settings: {} }).mend).toBe(true);
  });

  test("a model that was there already is not added twice, and outlasts the search", () => {
    const found = withMended(withMending(listOf([poisson, negbin], table)), 0, negbin);
    expect(found).toMatchObject({ models: [poisson, negbin], selected: 1 });
    expect(withMended(found, 0, zip)).toMatchObject({ models: [poisson, negbin, zip], selected: 2 });
    expect(savedEntries({ list: found, settings: {} })).toEqual({ models: [poisson, negbin], mend: true });
  });

  test("it is saved as the first model and the key, until the mended model is edited", () => {
    expect(savedEntries({ list: mended, settings: {} })).toEqual({ models: [poisson], mend: true });
    expect(savedEntries({ list: typed(mended, "y ~ k"), settings: {} })).toEqual({
      models: [poisson, { ...negbin, formula: "y ~ k" }],
    });
  });

  test("an analysis has each of its models mended, and each way is taken back alone", () => {
    const analysis = { models: [poisson, zip], mend: true };
    const { list: asked } = givenEntries(analysis, "user", table);
    expect(searchedIndices(asked)).toEqual([0, 1]);
    const zinb = { ...zip, family: "zinb" };
    const both = withMended(withMended(asked, 0, negbin), 1, zinb);
    expect(both).toMatchObject({ models: [poisson, zip, negbin, zinb], selected: 2 });
    expect(savedEntries({ list: both, settings: {} })).toEqual(analysis);
    const edited = { ...poisson, formula: "y ~ k" };
    expect(savedEntries({ list: typed({ ...both, selected: 0 }, "y ~ k"), settings: {} })).toEqual({
      models: [edited, zip, zinb],
    });
    // Two ways that meet share their model, which stays until the last has left it.
    const met = withMended(both, 1, negbin);
    expect(withMended(met, 0, undefined).models).toEqual([poisson, zip, negbin]);
    expect(withMended(withMended(met, 0, undefined), 1, undefined).models).toEqual([poisson, zip]);
  });

  test("an edit of the first model takes away the model that was mended from it", () => {
    expect(savedEntries({ list: typed({ ...mended, selected: 0 }, "y ~ k"), settings: {} })).toEqual({
      models: [{ ...poisson, formula: "y ~ k" }],
    });
  });
});

test("a name tells the zero part from the one part, and a constant part from the mean's", () => {
  const models = ["y ~ x", "y ~ x | 1", "y ~ x | k | died"].map((formula) => ({ family: "zoip", formula }));
  expect(modelLabels(named(models, [], table))).toEqual([
    "Zero-one-inflated Poisson",
    "Zero-one-inflated Poisson with constant zeros",
    "Zero-one-inflated Poisson with zeros by k and ones by died",
  ]);
});
