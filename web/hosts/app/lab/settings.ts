import { SCENARIO_SEEDS, scenarios } from "../../../compute/scenarios/simulate.js";
import type { Scenario } from "../../../compute/scenarios/types.js";

export const ROW_CHOICES = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000];

export const TEST_REPLICATES = 199;

export interface Settings {
  scenario: Scenario;
  n: number;
  effect: number;
  seed: number;
  replications: boolean;
  sensitivity: boolean;
  twoSeeds: boolean;
}

const SWITCHES = ["replications", "sensitivity", "twoSeeds"] as const;
export type Switch = (typeof SWITCHES)[number];

/** One data set in twenty gives a false alarm, which is no way to open a lesson. No scenario has one at this seed. */
const FIRST_SEED = 3;

export function defaultsOf(scenario: Scenario, seed = FIRST_SEED): Settings {
  return {
    scenario,
    n: scenario.n,
    effect: scenario.effect.value,
    seed,
    replications: false,
    sensitivity: scenario.name === "bandwidth",
    twoSeeds: scenario.name === "randomized-residuals",
  };
}

const scenarioNamed = (name: string | null): Scenario | undefined =>
  scenarios.find((scenario) => scenario.name === name);

export const firstSettings = (): Settings => defaultsOf(scenarioNamed("overdispersion") as Scenario);

export const isSeed = (value: number): boolean =>
  Number.isInteger(value) && value >= SCENARIO_SEEDS.min && value <= SCENARIO_SEEDS.max;

export const seedAfter = (seed: number, steps: number): number => (seed + steps) % (SCENARIO_SEEDS.max + 1);

export function toHash(settings: Settings): string {
  const { scenario, n, effect, seed } = settings;
  const switches = SWITCHES.filter((name) => settings[name] !== defaultsOf(scenario)[name]);
  const extras = switches.map((name) => `&${name}=${Number(settings[name])}`).join("");
  return `#lab?scenario=${scenario.name}&n=${n}&effect=${effect}&seed=${seed}${extras}`;
}

/** The site serves the element beside itself. No other page can load it from a page on disk. */
export const servesElement = () => location.protocol !== "file:";

/** The script, and the tag that shows the same data, models and verdicts on another page. */
export function toTag({ scenario, n, effect, seed }: Settings): string {
  const simulation = `scenario="${scenario.name}" n="${n}" effect="${effect}" seed="${seed}"`;
  const script = servesElement() ? new URL("element/qerdf-plot.js", location.href) : "/qerdf/qerdf-plot.js";
  return `<script type="module" src="${script}"></script>\n<qerdf-plot ${simulation} test="${TEST_REPLICATES}" reading></qerdf-plot>`;
}

/** The settings in a link, with the keys whose values could not be used. `null` if it holds none. */
export function fromHash(hash: string): { settings: Settings; ignored: string[] } | null {
  if (!hash.startsWith("#lab?")) return null;
  const query = new URLSearchParams(hash.slice("#lab?".length));
  const scenario = scenarioNamed(query.get("scenario"));
  if (!scenario) return { settings: firstSettings(), ignored: ["scenario"] };
  const settings = defaultsOf(scenario);
  const ignored: string[] = [];
  const take = (key: "n" | "effect" | "seed", allowed: (value: number) => boolean) => {
    const text = query.get(key);
    if (text === null) return;
    if (text.trim() !== "" && allowed(Number(text))) settings[key] = Number(text);
    else ignored.push(key);
  };
  const { min, max } = scenario.effect;
  take("n", (n) => Number.isInteger(n) && n >= ROW_CHOICES[0] && n <= Math.max(...ROW_CHOICES));
  take("effect", (effect) => effect >= min && effect <= max);
  take("seed", isSeed);
  for (const name of SWITCHES) if (query.has(name)) settings[name] = query.get(name) !== "0";
  return { settings, ignored };
}
