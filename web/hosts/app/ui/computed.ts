import { html, noChange } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import { toReport } from "../../../base/errors.js";
import { notice } from "./notice.js";
import { errorText } from "./page-words.js";

class Computed extends AsyncDirective {
  #inputs?: unknown[];
  #controller?: AbortController;
  #content: unknown;

  override render(
    inputs: unknown[],
    work: (signal: AbortSignal) => Promise<unknown>,
    waiting?: unknown,
  ): unknown {
    if (this.#inputs?.every((input, at) => input === inputs[at])) return noChange;
    this.#controller?.abort();
    [this.#inputs, this.#controller] = [inputs, new AbortController()];
    const { signal } = this.#controller;
    void work(signal)
      .catch((error: unknown) => notice("bad", errorText(toReport(error))))
      .then((content) => signal.aborted || this.setValue(this.#shown(content, false)));
    return this.#shown(this.#content ?? waiting, true);
  }

  #shown(content: unknown, isBusy: boolean): unknown {
    this.#content = content;
    return html`<div class="stack computed" aria-busy=${isBusy} ?inert=${isBusy}>${content}</div>`;
  }

  protected override disconnected(): void {
    this.#controller?.abort();
    this.#inputs = undefined;
  }
}

/**
 * What slow `work` gives, or its error. New `inputs` cancel it and start it again, and meanwhile the last content
 * stays, faded.
 */
export const computed = directive(Computed);
