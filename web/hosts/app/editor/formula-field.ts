import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { describedBy, type Field, inputOf, labelled } from "../ui/fields.js";

interface FormulaField extends Field {
  text: string;
  placeholder: string;
  type(text: string): void;
  /** Whether a pasted text takes the place of all that stands there, wherever the caret is. */
  replacesAll?(pasted: string): boolean;
  /** On Enter. */
  submit(): void;
}

const CONTEXT = 18;

/** The text around a fault, with the word at fault marked. */
function pointer(text: string, at: number): TemplateResult {
  const word = text.slice(at).match(/^(`[^`]*`?|[\p{L}\p{N}._]+|.)/su)?.[0] ?? "";
  const [from, end] = [Math.max(0, at - CONTEXT), at + word.length];
  const before = (from > 0 ? "…" : "") + text.slice(from, at);
  const after = text.slice(end, end + CONTEXT) + (end + CONTEXT < text.length ? "…" : "");
  return html`<code class="pointer" aria-hidden="true">${before}<mark>${word || " "}</mark>${after}</code>`;
}

export function formulaField(field: FormulaField): TemplateResult {
  const { text, error } = field;
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    field.submit();
  };
  const onPaste = (event: ClipboardEvent) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!field.replacesAll?.(pasted)) return;
    event.preventDefault();
    field.type(pasted);
  };
  return labelled(
    field,
    html`<textarea
        class="formula"
        id=${field.id}
        rows="3"
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
        placeholder=${field.placeholder}
        aria-invalid=${!!error}
        aria-describedby=${describedBy(field)}
        .value=${live(text)}
        @input=${(event: Event) => field.type(inputOf(event).value)}
        @paste=${onPaste}
        @keydown=${onKey}
      ></textarea>
      ${error?.position === undefined || text === "" ? nothing : pointer(text, error.position)}`,
  );
}
