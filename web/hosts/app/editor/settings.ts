import { html, type TemplateResult } from "lit";
import { runsChecks } from "../state/entries.js";
import type { Session } from "../state/session.js";
import { checkbox, numberField } from "../ui/fields.js";
import { LABELS } from "../ui/page-words.js";

/** A setting that is a whole number. Left empty, it is `otherwise`. */
export function countField(
  session: Session,
  key: "test" | "bootstrap" | "seed",
  otherwise: number,
): TemplateResult {
  return numberField({
    id: key,
    label: LABELS[key],
    placeholder: String(otherwise),
    error: session.settingError(key),
    value: session.settings[key],
    set: (value) => session.configure({ [key]: value ?? otherwise }),
  });
}

export function testFields(session: Session): TemplateResult {
  return html`<div class="group-line">${countField(session, "test", 0)} ${countField(session, "seed", 1)}</div>
    ${checkbox(LABELS.checks, runsChecks(session.settings), (checks) => session.configure({ checks }))}`;
}
