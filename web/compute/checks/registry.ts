import type { Finding, FindingKind } from "../../contract/result/checks.js";
import { between } from "./dependence/between.js";
import { cluster } from "./dependence/cluster.js";
import { gatheredZeros } from "./dependence/gathered-zeros.js";
import { groupEffects } from "./dependence/group-effects.js";
import { leftOutGroups } from "./dependence/left-out-groups.js";
import { serial } from "./dependence/serial.js";
import { slope } from "./dependence/slope.js";
import { spatial } from "./dependence/spatial.js";
import { dispersion } from "./kinds/dispersion.js";
import { family } from "./kinds/family.js";
import { givenCoefficients } from "./kinds/given-coefficients.js";
import { interaction } from "./kinds/interaction.js";
import { leftOutTerms } from "./kinds/left-out-terms.js";
import { link } from "./kinds/link.js";
import { nominal } from "./kinds/nominal.js";
import { offset } from "./kinds/offset.js";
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
  gatheredZeros,
  family,
  givenCoefficients,
  cluster,
  slope,
  between,
  groupEffects,
  serial,
  spatial,
  leftOutTerms,
  leftOutGroups,
];

/** Where a kind serves left-out columns too, the one that enters the verdict. */
export const kindOf = (kind: FindingKind): CheckKind =>
  CHECK_KINDS.find(({ name }) => name === kind) as CheckKind;

export const isOfDependence = ({ kind }: Finding): boolean => kindOf(kind).group === "dependence";
