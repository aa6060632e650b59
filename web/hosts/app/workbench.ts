import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { goTo, noteVisit, visit } from "./shell/screens.js";
import { tableWorker } from "./shell/table-worker.js";
import { startScreen } from "./start/start.js";
import { Intake, isLink } from "./state/intake.js";
import { type Data, Session } from "./state/session.js";
import type { Source } from "./state/source.js";
import { remember, remembered } from "./state/tab-memory.js";
import { notice } from "./ui/notice.js";
import { PageElement } from "./ui/page-element.js";

/** Takes in what the user brings, keeps it for the tab's life, and shows the first screen or the bench. */
export class Workbench extends PageElement {
  static override properties = { dragging: { state: true }, benchCode: { state: true } };

  private dragging = false;
  private benchCode?: "loading" | "loaded" | "failed";
  readonly #session = new Session(tableWorker, () => this.requestUpdate());
  readonly #intake = new Intake(this.#session);
  /** While a link or a reload opens the data, which is no step of the user's to go Back from. */
  #arriving = false;
  #source?: Source;
  #newRows?: Data;
  #wasOnBench = false;
  #kept: unknown[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    const memory = remembered();
    const isReturn = visit().followed && (memory.work ?? memory.waiting);
    if (isLink(location.hash) && !isReturn) this.#followLink();
    else void this.#arrive(this.#intake.resume(memory));
    addEventListener("hashchange", () => visit().followed || this.#followLink());
    addEventListener("popstate", () => this.requestUpdate());
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, (event) => this.#drag(event));
    addEventListener("paste", (event) => this.#paste(event));
    addEventListener("keydown", (event) => this.#undoByKey(event));
    this.addEventListener("drawn", () => this.#loadBench(), { once: true });
  }

  /** The first screen's chart does not wait for this code. It follows at once, to be there when the network is not. */
  #loadBench(): void {
    if (this.benchCode) return;
    this.benchCode = "loading";
    const bench = import("./bench.js").then(
      () => Object.assign(this, { benchCode: "loaded" }),
      () => Object.assign(this, { benchCode: "failed" }),
    );
    // What the worker cannot load now, it reports when that is asked for.
    void Promise.allSettled([bench, tableWorker.loadAll()]).then(() => this.setAttribute("complete", ""));
  }

  get #onBench(): boolean {
    return !!this.#session.data && !visit().start;
  }

  #followLink(): void {
    if (isLink(location.hash)) void this.#arrive(this.#intake.fragment(location.hash));
  }

  async #arrive(opening: Promise<void>): Promise<void> {
    noteVisit({ followed: true });
    this.#arriving = true;
    await opening;
    await this.updateComplete;
    this.#arriving = false;
  }

  #drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // Left to the browser, a dropped file would replace the page and all that was entered.
    event.preventDefault();
    this.dragging = event.type === "dragover";
    if (event.type !== "drop") return;
    if (this.hidden) location.hash = "workbench";
    void this.#intake.files([...event.dataTransfer.files]);
  }

  #paste({ target, clipboardData }: ClipboardEvent): void {
    if (this.hidden || this.#onBench || (target as Element).closest("input, textarea")) return;
    const text = clipboardData?.getData("text/plain");
    if (text) this.#intake.text(text);
  }

  #undoByKey(event: KeyboardEvent): void {
    const key = event.key?.toLowerCase();
    const isOurs = key === "z" ? event.ctrlKey || event.metaKey : key === "y" && event.ctrlKey;
    // A text field is not yet an edit of the model while it is typed in, and has the browser's own undo.
    const isTyping = (event.target as Element).closest?.("input:is([type=text], [type=search]), dialog");
    if (!isOurs || event.altKey || isTyping || this.hidden || !this.#onBench) return;
    event.preventDefault();
    this.#session.step(key === "y" || event.shiftKey ? "redo" : "undo");
  }

  protected override willUpdate(): void {
    const { data, newRows, entries, waiting, interrupted } = this.#session;
    // A saved analysis, too, opens the data anew, and must be seen to.
    const isNew = data?.source !== this.#source || (data !== this.#kept[0] && !this.#onBench);
    const isForBench = isNew || (!!newRows && newRows !== this.#newRows);
    if (data && isForBench && !this.#wasOnBench && !this.#arriving) goTo("bench");
    [this.#source, this.#newRows] = [data?.source, newRows];
    if (data) this.#loadBench();
    const kept = [data, entries, waiting, interrupted];
    if (kept.some((part, index) => part !== this.#kept[index])) remember(this.#session.memory);
    this.#kept = kept;
  }

  protected override updated(): void {
    if (this.#wasOnBench && !this.#onBench) {
      scrollTo(0, 0);
      this.querySelector<HTMLElement>("#choose")?.focus({ preventScroll: true });
    }
    this.#wasOnBench = this.#onBench;
  }

  protected override render(): TemplateResult {
    const session = this.#session;
    const turnTo = (screen: "start" | "bench") => () => {
      goTo(screen);
      this.requestUpdate();
    };
    const waiting =
      this.benchCode === "failed"
        ? notice("bad", "The workbench's code did not load. Check the network, and reload the page.")
        : html`<p class="placeholder">Loading the workbench…</p>`;
    const bench = () =>
      this.benchCode !== "loaded"
        ? waiting
        : html`<qerdf-bench .session=${session} .failure=${this.#intake.failure} .leave=${turnTo("start")}></qerdf-bench>`;
    return html`${this.#onBench ? keyed(this.#source, bench()) : startScreen(session, this.#intake, turnTo("bench"))}
    ${this.dragging ? html`<div class="drop-veil" aria-hidden="true">Drop to open it, on this machine only</div>` : nothing}`;
  }
}

customElements.define("qerdf-workbench", Workbench);
