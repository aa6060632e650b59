// The simulated file of docs/walkthrough.md: node build-scripts/motor-policies.mjs > motor.csv
import { fileURLToPath } from "node:url";
import { randomLcg, randomNormal, randomPoisson } from "d3-random";

/** Poisson claims as CSV. Young and old drivers claim more, so a straight line in age is wrong. */
export function motorPolicies() {
  const uniform = randomLcg(0.11);
  const [normal, poisson] = [randomNormal.source(uniform)(), randomPoisson.source(uniform)];
  const lines = Array.from({ length: 4000 }, (_, index) => {
    const age = 18 + Math.floor(65 * uniform());
    const power = Math.round(90 + 20 * normal());
    const urban = uniform() < 0.4;
    const exposure = Number((0.2 + 0.8 * uniform()).toFixed(2));
    const rate = Math.exp(-1.3 + 0.9 * ((age - 52) / 30) ** 2 + 0.008 * (power - 90) + (urban ? 0.3 : 0));
    return [poisson(rate * exposure)(), index + 1, age, power, urban ? "town" : "country", exposure].join();
  });
  return ["claims,policy,age,power,area,exposure", ...lines].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(motorPolicies());
