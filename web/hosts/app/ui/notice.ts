import { html, nothing, type TemplateResult } from "lit";
import { icon } from "./icons.js";

/** A boxed message. One with the tone `bad` is announced to screen readers when it appears. */
export function notice(tone: "info" | "warn" | "bad", content: unknown): TemplateResult {
  return html`<div class="notice ${tone}" role=${tone === "bad" ? "alert" : nothing}>
    ${icon(tone === "info" ? "info" : "alert")}
    <div>${content}</div>
  </div>`;
}
