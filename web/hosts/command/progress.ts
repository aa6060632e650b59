import { grouped } from "../../base/wording.js";
import type { Progress } from "../../contract/result/types.js";
import { harmless } from "./terminal.js";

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

function barOf(share: number): string {
  return `[${"#".repeat(Math.floor(BAR_WIDTH * share)).padEnd(BAR_WIDTH, "-")}]`;
}

export function progressBar(terminal: NodeJS.WriteStream): ProgressBar {
  let started: number | undefined;
  let isDrawn = false;
  const lineOf = ({ done, total, checked, mending }: Progress): string | undefined => {
    if (mending) {
      const { steps, tested } = mending;
      if (tested > 0) return `${barOf(tested)} testing the mended model`;
      return steps.length > 0 ? `Mending, step ${steps.length}: ${steps.at(-1)}` : "Mending: trying remedies";
    }
    if (checked < 1) return `${barOf(checked)} checking terms, family and independence`;
    if (total === 0) return undefined;
    started ??= Date.now();
    const elapsed = Date.now() - started;
    const left = done > 0 && elapsed > 1000 ? `, ${timeLeft((elapsed * (total - done)) / done)}` : "";
    return `${barOf(done / total)} ${grouped(done)} of ${grouped(total)} replicates${left}`;
  };
  return {
    show(progress) {
      const line = lineOf(progress);
      if (line === undefined) return;
      isDrawn = true;
      // A line that wraps could not be redrawn.
      terminal.write(CLEAR_LINE + harmless(line).slice(0, (terminal.columns || 80) - 1));
    },
    clear() {
      if (isDrawn) terminal.write(CLEAR_LINE);
    },
  };
}
