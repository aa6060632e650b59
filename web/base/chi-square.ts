const PRECISION = 1e-15;

/** log Gamma(df / 2), by its recurrence from 1/2 or from 1. */
function logGammaOfHalf(df: number): number {
  let sum = df % 2 === 1 ? Math.log(Math.PI) / 2 : 0;
  for (let a = df / 2 - 1; a > 0; a--) sum += Math.log(a);
  return sum;
}

/** The upper tail, by the incomplete gamma function's series and continued fraction (NIST's DLMF, 8.7.1 and 8.9.2). */
export function chiSquareTail(statistic: number, df: number): number {
  const [a, x] = [df / 2, statistic / 2];
  if (x <= 0 || x === Infinity) return Number(x <= 0);
  const front = Math.exp(a * Math.log(x) - x - logGammaOfHalf(df));
  if (x < a + 1) {
    let sum = 1 / a;
    for (let [k, term] = [1, sum]; term > PRECISION * sum; k++) {
      term *= x / (a + k);
      sum += term;
    }
    return 1 - front * sum;
  }
  // Evaluated from the back. It converges in about the root of `a` steps, and slowest for small x.
  let tail = 0;
  for (let k = 200 + Math.ceil(Math.sqrt(a)); k >= 1; k--) tail = (k * (a - k)) / (x + 2 * k + 1 - a + tail);
  return front / (x + 1 - a + tail);
}

/** Two-sided. */
export function normalPValue(z: number): number {
  return chiSquareTail(z * z, 1);
}
