import { grouped } from "../../base/wording.js";
import type { Progress } from "../../contract/result/types.js";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1B[2K";

export interface ProgressBar {
  show(progress: Progress): void;
  clear(): void;
}

function timeLeft(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds < 100 ? `${seconds} s left` : `${Math.round(seconds / 60)} min left`;
}

export function progressBar(terminal: NodeJS.WriteStream): ProgressBar {
  let started: number | undefined;
  return {
    show({ done, total }) {
      if (total === 0) return;
      started ??= Date.now();
      const elapsed = Date.now() - started;
      const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
      const left = done > 0 && elapsed > 1000 ? `, ${timeLeft((elapsed * (total - done)) / done)}` : "";
      const line = `[${bar}] ${grouped(done)} of ${grouped(total)} replicates${left}`;
      // A line that wraps could not be redrawn.
      terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
    },
    clear() {
      if (started !== undefined) terminal.write(CLEAR_LINE);
    },
  };
}
