// What keeps a check from giving a verdict.
import { FEWEST_INFORMATIVE_ROWS, FEWEST_ROWS } from "../../base/thresholds/verdict.js";
import { grouped } from "../../base/wording.js";
import type { Reading } from "../../contract/result/reading.js";
import { quoteName } from "../../input/formula/index.js";
import type { UnreadModel } from "../results/model.js";
import { offsetHint } from "./hints/faults.js";
import { mayHaveSeenTheseRows } from "./kinds.js";
import type { Lead } from "./lead.js";

export interface Obstacle extends Pick<Reading, "headline" | "details"> {
  hints: Lead[];
}

/** A fault that voids the test and the checks alike, whatever they find. */
export function whyUnreliable(model: UnreadModel): Obstacle | null {
  const { fit, clues } = model;
  const offset = offsetHint(model);
  if (offset && (clues.unloggedOffset?.wrecks || fit.status === "not-converged")) {
    return { headline: "No verdict: the offset seems to lack its logarithm.", details: [], hints: [offset] };
  }
  if (fit.status === "not-converged") {
    const why =
      "The curve belongs to the last step of the search, not to the best fit. Try fewer terms, a simpler family or other starting values.";
    return { headline: "No verdict: the fit did not converge.", details: [why], hints: [] };
  }
  if (clues.weights === null) return null;
  const why =
    "A frequency counts each row as that many independent observations, so chance alone would look like a misfit. Check the model without it, with the columns that set the weights as terms.";
  return {
    headline: `No verdict: ${quoteName(clues.weights)} seems to hold sampling weights.`,
    details: [why],
    hints: [],
  };
}

/** Why these rows are too few to show a misfit, if they are. */
export function whyThin({ fit, chiSquare, clues: { rows, shape } }: UnreadModel): string | null {
  if (rows < FEWEST_ROWS) return `The check needs ${FEWEST_ROWS} rows or more, and has ${grouped(rows)}.`;
  const commonest = Math.max(
    0,
    ...chiSquare.cells.filter(({ from, to }) => from === to).map(({ observed }) => observed),
  );
  const others = rows - commonest;
  if (others < FEWEST_INFORMATIVE_ROWS) {
    const differ =
      others === 0 ? "No row differs" : others === 1 ? "Only 1 row differs" : `Only ${others} rows differ`;
    return `${differ} from the commonest outcome; the check needs ${FEWEST_INFORMATIVE_ROWS} or more that do.`;
  }
  if (shape) return null;
  return fit.status === "separation"
    ? "The model predicts its own rows all but perfectly (separation), which leaves nothing to check."
    : "The curve nowhere rests on enough rows. A wider bandwidth, or other points s, may help.";
}

/** What a check that found nothing could not have seen. */
export function blindSpots(model: UnreadModel): string[] {
  const sentences: string[] = [];
  if (model.fit.status === "separation")
    sentences.push("Some rows are predicted perfectly (separation), and the check says nothing about those.");
  if (mayHaveSeenTheseRows(model))
    sentences.push(
      "If the model was fitted to these rows, it may have absorbed a misfit that other rows would show.",
    );
  return sentences;
}
