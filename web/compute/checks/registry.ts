import type { Finding, FindingKind } from "../../contract/result/checks.js";
import { cluster } from "./kinds/cluster.js";
import { dispersion } from "./kinds/dispersion.js";
import { family } from "./kinds/family.js";
import { givenCoefficients } from "./kinds/given-coefficients.js";
import { interaction } from "./kinds/interaction.js";
import { leftOutGroups } from "./kinds/left-out-groups.js";
import { leftOutTerms } from "./kinds/left-out-terms.js";
import { link } from "./kinds/link.js";
import { nominal } from "./kinds/nominal.js";
import { offset } from "./kinds/offset.js";
import { serial } from "./kinds/serial.js";
import { shape } from "./kinds/shape.js";
import { zero } from "./kinds/zero.js";
import type { CheckKind } from "./types.js";

/** Every directed check. */
export const CHECK_KINDS: readonly CheckKind[] = [
  shape,
  interaction,
  link,
  offset,
  nominal,
  dispersion,
  zero,
  family,
  givenCoefficients,
  cluster,
  serial,
  leftOutTerms,
  leftOutGroups,
];

/** Where a kind serves left-out columns too, the one that enters the verdict. */
export const kindOf = (kind: FindingKind): CheckKind =>
  CHECK_KINDS.find(({ name }) => name === kind) as CheckKind;

export const isOfDependence = ({ kind }: Finding): boolean => kindOf(kind).group === "dependence";
