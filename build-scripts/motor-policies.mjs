// The simulated file of docs/guide.md: node build-scripts/motor-policies.mjs > motor.csv
import { fileURLToPath } from "node:url";
import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";

/**
 * Claims as CSV. The young claim far more than a line in age allows.
 * @param {{ overdispersed?: boolean }} [options] Whether drivers also differ in ways that no column shows.
 */
export function motorPolicies({ overdispersed = false } = {}) {
  const uniform = randomLcg(0.11);
  const [normal, poisson] = [randomNormal.source(uniform)(), randomPoisson.source(uniform)];
  const proneness = overdispersed ? randomGamma.source(uniform)(0.8, 1 / 0.8) : () => 1;
  const lines = Array.from({ length: 4000 }, (_, index) => {
    const age = 18 + Math.floor(65 * uniform());
    const power = Math.round(90 + 20 * normal());
    const urban = uniform() < 0.4;
    const exposure = Number((0.2 + 0.8 * uniform()).toFixed(2));
    const rate =
      proneness() *
      Math.exp(-0.3 + 1.5 * Math.exp((18 - age) / 11) + 0.008 * (power - 90) + (urban ? 0.3 : 0));
    return [poisson(rate * exposure)(), index + 1, age, power, urban ? "town" : "country", exposure].join();
  });
  return ["claims,policy,age,power,area,exposure", ...lines].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(motorPolicies({ overdispersed: true }));
