import type { Finding } from "../../../contract/result/checks.js";
import type { Hint, HintCode } from "../../../contract/result/reading.js";
import type { UnreadModel } from "../../results/model.js";

/** A diagnosis that is read off the model's own figures. The result shows it as a hint. */
export interface Sign extends Omit<Hint, "leads"> {
  /** What is wrong, as a headline's first clause. A guess or a caution has none, and explains nothing. */
  cause?: string;
  /** The check does not hold, so there is no verdict. */
  voids?: boolean;
  /** What only the user can say, to open the headline with. */
  question?: string;
  finding?: undefined;
}

/** A diagnosis that a directed check has tested, as a rule by fitting its remedy. The result shows its finding. */
export interface Tested {
  finding: Finding;
  cause: string;
  /** The sign that says the same, if there is one. */
  code?: HintCode;
  voids?: undefined;
  question?: undefined;
}

export type Diagnosis = Sign | Tested;

/** A misfit that calls for a cause. */
export interface Misfit {
  /** By a p-value, and not by the curve's look alone. */
  isTested: boolean;
  /** It is known to be too small to matter. */
  isTiny: boolean;
}

export type Diagnoser = (model: UnreadModel, misfit: Misfit | null) => Diagnosis[];

export const CAUSES = {
  "more-spread": "The outcomes vary more than the model allows",
  "less-spread": "The outcomes vary less than the model expects",
  "more-zeros": "There are more zeros than the model expects",
  "fewer-zeros": "There are fewer zeros than the model expects",
  "more-ones": "There are more ones than the model expects",
} as const satisfies Partial<Record<HintCode, string>>;
