import type { ErrorReport } from "../../base/errors.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Result } from "../../contract/result/types.js";
import { type AttributeName, REFLECTED } from "./attributes.js";
import type { Plot } from "./plot.js";
import STYLES from "./styles.css?inline";
import type { PlotData } from "./types.js";

// This module is the loader: it holds only what a plot needs before it scrolls into view.

export type { PlotData };

interface PlotEvents {
  result: CustomEvent<Result>;
  error: CustomEvent<ErrorReport>;
}

/** As with `setAttribute`, except that `true` sets an empty attribute, and `false` and `null` remove it. */
type Reflected = Record<AttributeName, string | number | boolean | null>;

interface TypedListeners {
  addEventListener<Name extends keyof PlotEvents>(
    name: Name,
    listener: (event: PlotEvents[Name]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
}

const Base = (globalThis.HTMLElement ?? class {}) as new () => TypedListeners & HTMLElement & Reflected;
const LOOK_AHEAD = "200px";

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet needs no `style-src` in a Content-Security-Policy. */
function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
  }
  return sheet;
}

function notice(text: string, role: "status" | "alert"): HTMLElement {
  const paragraph = Object.assign(document.createElement("p"), {
    className: "placeholder",
    textContent: text,
  });
  paragraph.setAttribute("role", role);
  return paragraph;
}

/** `<qerdf-plot>`. docs/embedding.md lists its attributes and events. */
export class QerdfPlot extends Base {
  static readonly observedAttributes: readonly string[] = [...REFLECTED, "analysis"];

  readonly #root = this.attachShadow({ mode: "open" });
  #data: PlotData | null = null;
  #analysis: Analysis | string | null = null;
  #watcher: IntersectionObserver | undefined;
  #plot: Plot | undefined;

  get data(): PlotData | null {
    return this.#data;
  }

  set data(data: PlotData | null) {
    this.#data = data ?? null;
    this.#plot?.changed("data");
  }

  /** A whole analysis: an object, its JSON, or the address of a file. */
  get analysis(): Analysis | string | null {
    return this.#analysis;
  }

  set analysis(analysis: Analysis | string | null) {
    this.#analysis = analysis ?? null;
    this.#plot?.changed("analysis");
  }

  /** The finished result on show. */
  get result(): Result | null {
    return this.#plot?.result ?? null;
  }

  attributeChangedCallback(name: AttributeName | "analysis", old: string | null, value: string | null): void {
    if (name === "analysis") this.analysis = value;
    else if (name === "loading") this.#startIfEager();
    else if (value !== old) this.#plot?.changed(name);
  }

  connectedCallback(): void {
    this.#takeEarlyProperties();
    if (this.#watcher) return;
    this.#root.adoptedStyleSheets = [styleSheet()];
    this.#root.replaceChildren(notice("Loading the plot…", "status"));
    this.#watcher = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.#start(),
      { rootMargin: LOOK_AHEAD },
    );
    this.#watcher.observe(this);
    this.#startIfEager();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back before this runs, and keeps its plot.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#watcher?.disconnect();
      this.#plot?.dispose();
      this.#watcher = this.#plot = undefined;
      this.#root.replaceChildren();
    });
  }

  /** A property that was set before the element was defined hides its accessor. */
  #takeEarlyProperties(): void {
    for (const name of [...QerdfPlot.observedAttributes, "data"]) {
      if (!Object.hasOwn(this, name)) continue;
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  #startIfEager(): void {
    if (this.#watcher && this.getAttribute("loading") === "eager") void this.#start();
  }

  async #start(): Promise<void> {
    this.#watcher?.disconnect();
    try {
      const { Plot } = await import("./plot.js");
      if (this.#watcher) this.#plot ??= new Plot(this, this.#root);
    } catch (error) {
      const message = `The plot's code did not load. Check the network and the page's script-src. (${error})`;
      this.#root.replaceChildren(notice(message, "alert"));
      this.dispatchEvent(new CustomEvent("error", { detail: { code: "unsupported", message } }));
    }
  }
}

for (const name of REFLECTED) {
  Object.defineProperty(QerdfPlot.prototype, name, {
    get(this: HTMLElement) {
      return this.getAttribute(name);
    },
    set(this: HTMLElement, value: unknown) {
      if (value === null || value === undefined || value === false) this.removeAttribute(name);
      else this.setAttribute(name, value === true ? "" : String(value));
    },
  });
}
