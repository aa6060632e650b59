import { figure } from "../../base/numbers.js";
import { listed } from "../../base/wording.js";
import type { Best } from "../../contract/result/types.js";
import type { Compared } from "./comparison.js";

/** A smaller difference in BIC is commonly taken as no evidence. */
const CLOSE_BIC = 2;

const bicOf = ({ figures }: Compared) => figures.fit.bic as number;
const labelsOf = (models: Compared[]) => listed(models.map(({ figures }) => figures.label));

/** Of fits whose likelihoods can be ranked. */
export function bestByBic(models: Compared[]): Best | null {
  if (models.length < 2) return null;
  const [first, ...others] = [...models].sort((a, b) => bicOf(a) - bicOf(b));
  const close = others.filter((other) => bicOf(other) - bicOf(first) < CLOSE_BIC);
  const reason =
    close.length > 0
      ? `${labelsOf([first, ...close])} are too close to call: their BICs differ by under ${CLOSE_BIC}.`
      : `${first.figures.label} has the lowest BIC, by ${figure(bicOf(others[0]) - bicOf(first))}.`;
  return { model: first.index, by: "bic", closeRivals: close.map(({ index }) => index), reason };
}
