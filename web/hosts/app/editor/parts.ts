import { html, nothing, type TemplateResult } from "lit";
import { barredParts, familyNamed, type PartInfo, partOf } from "../../../contract/families.js";

import { SIDES, sideOf } from "../draft/columns.js";
import { type Draft, type Part, piecesOf } from "../draft/draft.js";
import type { Session } from "../state/session.js";
import { disclosure, foldTitle } from "../ui/disclosure.js";
import { formulaField } from "./formula-field.js";
import { termPicker } from "./term-picker.js";

const SIDE_WORDS = {
  dispersion: {
    part: "dispersion",
    title: "Dispersion",
    none: "constant",
    hint: (part?: PartInfo) => `Terms for the log of ${part?.symbol}.`,
  },
  nominal: {
    part: "threshold",
    title: "Nominal part",
    none: "none",
    hint: () => "These terms shift each threshold separately: their odds are not proportional.",
  },
} as const;

/** The terms after a `|`. Left out, they are those of the part before, without its offset. */
function barredPart(
  session: Session,
  draft: Draft,

  index: number,
  name: "zero" | "one",
) {
  const inherited = (at: number): Part =>
    draft.parts[at] ?? { ...inherited(at - 1), offsets: [], groups: [], correlated: [] };
  const part = inherited(index);
  return disclosure(
    foldTitle(`${name === "zero" ? "Zero" : "One"} part`, piecesOf(part).join(" + ") || "constant"),
    termPicker(session, name, part),
  );
}

/** A part with a formula of its own. */
function sidePart(session: Session, key: keyof typeof SIDE_WORDS): TemplateResult {
  const { model } = session;
  const { title, none, hint, part: name } = SIDE_WORDS[key];
  const part = sideOf(model, key, session.table);
  const error = session.modelError(key);
  return disclosure(
    foldTitle(title, model[key] ?? none),
    html`${formulaField({
      id: key,
      label: `Formula of the ${key} part`,
      hint: hint(partOf(familyNamed(model.family), name)),
      error,
      text: model[key] ?? "",
      placeholder: "~ 1",
      type: (text) => session.type({ ...model, [key]: text || undefined }),
      submit: () => session.run(),
    })}
    ${part ? termPicker(session, key, part) : nothing}`,
    !!error,
  );
}

/** The family's parts other than the mean. */
export function furtherParts(session: Session, draft: Draft | null): unknown[] {
  const family = familyNamed(session.model.family);
  return [
    barredParts(family).map((name, index) => draft && barredPart(session, draft, index + 1, name)),
    ...SIDES.map((key) => (family.parts.includes(SIDE_WORDS[key].part) ? sidePart(session, key) : nothing)),
  ];
}
