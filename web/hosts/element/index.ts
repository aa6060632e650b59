import { QerdfPlot } from "./plot-element.js";

export { QerdfPlot };

declare global {
  interface HTMLElementTagNameMap {
    "qerdf-plot": QerdfPlot;
  }
}

// A server has no registry, and a page may load the script twice.
if (typeof customElements !== "undefined" && !customElements.get("qerdf-plot")) {
  customElements.define("qerdf-plot", QerdfPlot);
}
