import { LitElement } from "lit";

/** An element without a shadow root, so that the page's one style sheet and its ids apply throughout. */
export class PageElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
