import { html, nothing, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import type { TermPart } from "../../../contract/edits/types.js";
import type { ColumnSummary } from "../../table-worker/summary.js";
import { sideOf, termColumns } from "../draft/columns.js";
import {
  columnsOf,
  EMPTY_PART,
  type Form,
  formOf,
  interaction,
  type Part,
  pickedTerms,
} from "../draft/draft.js";
import { type Change, dropping, entering, inPart, removing } from "../draft/picks.js";
import type { Session } from "../state/session.js";
import { chip } from "../ui/chip.js";
import { type Choice, checkbox, choicesOf, inputOf, select } from "../ui/fields.js";
import { PageElement } from "../ui/page-element.js";

/** With more columns than this, the list gets a search field. */
const SEARCH_ABOVE = 12;
const MOST_LISTED = 200;
/** With more levels than this, a column says how many it would bring. */
const FEW_LEVELS = 5;

/** `written` is a term that no form stands for, such as `bs(x, 6)`. */
function formChoices(
  column: ColumnSummary,
  current: Form | undefined,
  written: string,
): Choice<Form | undefined>[] {
  const min = (column.type === "number" ? column.range?.min : undefined) ?? -Infinity;
  const distinct = column.values?.length ?? Infinity;
  const forms: [Form | undefined, string, boolean][] = [
    ["plain", "linear", true],
    ["spline", "spline", distinct > 4],
    ["square", "quadratic", distinct > 2],
    ["cubic", "cubic", distinct > 3],
    ["log", "log", min > 0],
    ["log1p", "log(1 + x)", min >= 0],
    ["sqrt", "square root", min >= 0],
    ["bands", "5 bands", distinct > 5],
    ["factor", "categories", column.values !== null],
    [
      undefined,
      written.replace(/^ns\([^,(]*, (\d+)\)$/, "spline, $1 df").replace(/^ns\(log\(.*/, "spline of log"),
      false,
    ],
  ];
  return forms.flatMap(([value, label, suits]) => (suits || value === current ? [{ value, label }] : []));
}

/** How a column that is no term is in the model all the same. */
function otherRole({ offsets, groups, correlated }: Part, column: string): string | undefined {
  const roles = { exposure: offsets, groups: groups.map(({ by }) => by), correlation: correlated };
  return Object.entries(roles).find(([, terms]) =>
    terms.some(({ columns }) => columns.includes(column)),
  )?.[0];
}

/** The terms of one part of a model: a tick for each column, and a chip for each term that no tick stands for. */
export class TermPicker extends PageElement {
  static override properties = {
    session: { attribute: false, hasChanged: () => true },
    name: {},
    terms: { attribute: false },
    search: { state: true },
    pair: { state: true },
  };

  session!: Session;
  name: TermPart = "mean";
  terms: Part = EMPTY_PART;
  private search = "";
  /** The two columns of an interaction being made. */
  private pair?: string[];

  readonly #set = (changes: Change[]) => this.session.pick(inPart(this.name, changes));

  /** `nominal` has the columns with an effect for each threshold. They are terms too, though of another part. */
  #row(column: ColumnSummary, nominal: Part): TemplateResult {
    const [part, set] = [this.terms, this.#set];
    const { name } = column;
    const form = formOf(part, name);
    const tick = (on: boolean) => set(on ? entering(part, name, "plain") : removing(pickedTerms(part, name)));
    const [picked] = pickedTerms(part, name);
    if (!picked && columnsOf(nominal).includes(name)) {
      const drop = () => this.session.pick(inPart("nominal", dropping(nominal, name)));
      return html`<li>${checkbox(name, true, drop)} <span class="hint">nominal</span></li>`;
    }
    const aside = () => {
      const role = !picked && otherRole(part, name);
      if (role) return html`<span class="hint">${role}</span>`;
      if (column.type === "text") {
        const isMany = !picked && column.levelCount > FEW_LEVELS;
        const remark = column.fault ? "unreadable" : isMany && counted(column.levelCount, "level");
        return html`<span class="hint">${picked && form !== "plain" ? picked.text : remark || nothing}</span>`;
      }
      // Two values make a line in any form.
      if (!picked || (form === "plain" && column.values?.length === 2)) return nothing;
      const choices = formChoices(column, form, picked.text);
      return select(
        { value: form, choices, set: (to) => to && set(entering(part, name, to)) },
        { name: `Form of ${name}` },
      );
    };
    return html`<li>${checkbox(name, !!picked, tick)} ${aside()}</li>`;
  }

  #chip(text: string, changes: Change[]): TemplateResult {
    return chip(text, () => {
      this.#set(changes);
      this.querySelector("input")?.focus();
    });
  }

  #interactionMaker(picked: string[]): unknown {
    const { terms: part, pair } = this;
    if (picked.length < 2) return nothing;
    const toggle = () => {
      this.pair = pair ? undefined : picked.slice(0, 2);
    };
    const opener = html`<button class="link" aria-expanded=${!!pair} @click=${toggle}>Add an interaction</button>`;
    const chosen = pair?.map((name, side) => (picked.includes(name) ? name : picked[side]));
    const side = (name: string, index: number) =>
      select(
        {
          value: name,
          choices: choicesOf(picked),
          set: (to) => {
            this.pair = chosen?.with(index, to);
          },
        },
        { name: `${index === 0 ? "First" : "Second"} column of the interaction` },
      );
    const add = () => {
      const term = interaction((chosen ?? []).map((name) => pickedTerms(part, name)[0]));
      this.#set([{ kind: "add", term: term.text }]);
      this.pair = undefined;
      this.querySelector<HTMLElement>("[aria-expanded]")?.focus();
    };
    return html`<div class="hint">${opener}</div>
      ${
        chosen &&
        html`<div class="row unbroken">
          ${side(chosen[0], 0)} × ${side(chosen[1], 1)}
          <button ?disabled=${chosen[0] === chosen[1]} @click=${add}>Add</button>
        </div>`
      }`;
  }

  protected override render(): TemplateResult {
    const { terms: part, name } = this;
    const { model, table } = this.session;
    const columns = termColumns(model, table);
    const nominal = (name === "mean" && sideOf(model, "nominal", table)) || EMPTY_PART;
    const mentioned = new Set(part.terms.flatMap((term) => term.columns));
    const picked = columns
      .map(({ name }) => name)
      .filter((name) => mentioned.has(name) && pickedTerms(part, name).length > 0);
    const ticked = picked.flatMap((name) => pickedTerms(part, name)).map(({ text }) => text);
    const chips = [
      ...part.terms
        .filter(({ text }) => !ticked.includes(text))
        .map((term) => this.#chip(term.text, removing([term]))),
      ...(part.intercept ? [] : [this.#chip("no intercept", [{ kind: "add", term: "1" }])]),
    ];
    const searchable = columns.length > SEARCH_ABOVE;
    const wanted = searchable ? this.search.toLowerCase() : "";
    const found = columns.filter(({ name }) => name.toLowerCase().includes(wanted));
    const search = (event: Event) => {
      this.search = inputOf(event).value;
    };
    return html`<fieldset class="term-picker">
      <legend>${name === "mean" ? "Terms" : `Terms of the ${name} part`}</legend>
      ${searchable ? html`<input type="search" aria-label="Find a column" placeholder="Find a column" @input=${search} />` : nothing}
      <ul>
        ${found.slice(0, MOST_LISTED).map((column) => this.#row(column, nominal))}
        ${found.length > MOST_LISTED ? html`<li class="hint">Search to see the other columns.</li>` : nothing}
        ${found.length === 0 ? html`<li class="hint">No column to choose.</li>` : nothing}
      </ul>
      ${chips.length > 0 ? html`<div class="row">${chips}</div>` : nothing} ${this.#interactionMaker(picked)}
    </fieldset>`;
  }
}

customElements.define("qerdf-term-picker", TermPicker);

/** The picker of one part of the selected model. */
export function termPicker(session: Session, name: TermPart, part: Part): TemplateResult {
  return html`<qerdf-term-picker .session=${session} name=${name} .terms=${part}></qerdf-term-picker>`;
}
