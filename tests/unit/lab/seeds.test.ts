import { expect, test } from "vitest";
import { assess } from "../../../web/compute/assess/assess.js";
import { scenarios, simulateScenario } from "../../../web/compute/scenarios/simulate.js";
import { defaultsOf, TEST_REPLICATES } from "../../../web/hosts/app/lab/settings.js";

test.each(scenarios)(
  "the lab opens $name with its right model passed, and its wrong ones caught",
  async (scenario) => {
    const { n, effect, seed } = defaultsOf(scenario);
    const { data, analysis } = simulateScenario(scenario.name, { n, effect, seed });
    const [right, ...wrong] = (await assess(data, { ...analysis, test: TEST_REPLICATES })).models;
    expect([right.reading.verdict, right.checks?.findings ?? []]).toEqual(["no-misfit-found", []]);
    expect(wrong.filter(({ reading }) => reading.verdict !== "misfit")).toEqual([]);
  },
);
