/** Models differ in cost, so the pace is that of the last few seconds. */
const WINDOW_MS = 10_000;
/** Before this, the pace is mostly the workers starting. */
const LEAST_MS = 2000;

/** Estimates how long a run has to go from its reports. */
export class TimeLeft {
  readonly #reports: { at: number; done: number }[] = [];

  /** In seconds; `undefined` until there is a pace to go by. */
  after(done: number, total: number, at = performance.now()): number | undefined {
    const reports = this.#reports;
    reports.push({ at, done });
    while (reports.length > 2 && at - reports[1].at > WINDOW_MS) reports.shift();
    const [elapsed, gained] = [at - reports[0].at, done - reports[0].done];
    return elapsed >= LEAST_MS && gained > 0 ? ((total - done) * elapsed) / gained / 1000 : undefined;
  }
}

/** As coarse as the estimate is. */
export function timeInWords(seconds: number): string {
  if (seconds < 55) return `about ${5 * Math.max(1, Math.round(seconds / 5))} s left`;
  if (seconds < 5400) return `about ${Math.round(seconds / 60)} min left`;
  return `about ${Math.round(seconds / 3600)} h left`;
}
