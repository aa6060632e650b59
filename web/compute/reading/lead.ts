import type { Hint, HintCode } from "../../contract/result/reading.js";

/** A hint, with what it says is wrong as a headline's first clause. A guess has no such clause. */
export interface Lead extends Hint {
  cause?: string;
}

export const CAUSES = {
  "more-spread": "The outcomes vary more than the model allows",
  "less-spread": "The outcomes vary less than the model expects",
  "more-zeros": "There are more zeros than the model expects",
  "fewer-zeros": "There are fewer zeros than the model expects",
  "more-ones": "There are more ones than the model expects",
} as const satisfies Partial<Record<HintCode, string>>;
