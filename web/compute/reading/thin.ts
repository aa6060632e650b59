import { setting } from "../../base/settings.js";
import { FEWEST_INFORMATIVE_ROWS, FEWEST_ROWS } from "../../base/thresholds/verdict.js";
import { grouped } from "../../base/wording.js";
import type { UnreadModel } from "../results/model.js";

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
    : `The curve nowhere rests on enough rows. Try a wider ${setting("bandwidth")}.`;
}
