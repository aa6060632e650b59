import { counted } from "../../base/wording.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Fold, Item, Offer, Part } from "../../present/answer/types.js";
import type { ShownTable } from "../../present/tables/table.js";
import { commandLine, flagsLine } from "./command-line.js";
import { withFlags } from "./flag-words.js";
import { harmless, tableLines, wrapped } from "./terminal.js";

export interface Telling {
  width: number;
  /** Leave nothing out. */
  full: boolean;
  /** The data file and what was asked of it, from which the next commands are made. */
  path: string;
  asked: Analysis;
}

const MOST_TABLE_LINES = 30;

export function tableBlock(table: ShownTable, { width, full }: Telling): string[] {
  const lines = tableLines(table);
  const cut = !full && lines.length > MOST_TABLE_LINES + 1;
  const more = `  And ${counted(lines.length - MOST_TABLE_LINES, "more line")}: see --full.`;
  return [
    ...(cut ? [...lines.slice(0, MOST_TABLE_LINES), more] : lines),
    ...table.notes.flatMap((note) => wrapped(withFlags(note), width, "  ")),
  ];
}

/** Commands and flags are never wrapped, so that they can be pasted. */
function offerLines(offer: Offer, { path, asked }: Telling): string[] {
  const lines =
    "model" in offer
      ? [`  > ${offer.label}:`, `    ${commandLine(path, asked, offer.model)}`]
      : [`  > ${offer.label}: add ${flagsLine(asked, offer.settings)}`];
  return lines.map(harmless);
}

/** A step is one line, which ends with the flag that declines it. */
function stepLines({ lead, text = "", finding }: Item, { width }: Telling): string[] {
  return wrapped(`${withFlags(text)} [${finding?.id}]`, width, `  ${lead} `);
}

export function itemLines(item: Item, telling: Telling): string[] {
  if (item.step) return stepLines(item, telling);
  const { lead, text, code, table, offers = [] } = item;
  const words = [lead, text].filter(Boolean).join(" ");
  return [
    ...(words ? wrapped(withFlags(words), telling.width, "  ") : []),
    // A remedy's command says the same.
    ...(code && !offers.some((offer) => "model" in offer) ? [`    ${harmless(code)}`] : []),
    ...(table ? ["", ...tableBlock(table, telling), ""] : []),
    ...offers.flatMap((offer) => offerLines(offer, telling)),
  ];
}

/** A terminal cannot unfold, and has no charts. Notes are shown, and the tables that were computed or that stand for a chart. */
function unfolded({ id, items }: Fold): Item[] {
  if (id === "notes") return items;
  return id === "effects" || id === "term-tests" ? items.filter(({ table }) => table) : [];
}

/** A table carries its own cautions, which here stand just above it. */
function withoutRepeats(item: Item, shown: Item[]): Item {
  const { table } = item;
  const isNew = (note: string) => !shown.some(({ text }) => text?.includes(note));
  return table ? { ...item, table: { ...table, notes: table.notes.filter(isNew) } } : item;
}

export function partLines({ question, main, shown, folds }: Part, telling: Telling): string[] {
  const { width, full } = telling;
  const lines = (items: Item[]) => items.flatMap((item) => itemLines(item, telling));
  const rest = full
    ? folds.flatMap(({ title, items }) => ["", ...wrapped(`${title}:`, width, "  "), ...lines(items)])
    : lines(folds.flatMap(unfolded).map((item) => withoutRepeats(item, shown)));
  const checked = full ? [] : folds.filter(({ id }) => id === "checked");
  const hidden = full ? [] : folds.filter((fold) => fold.id !== "checked" && unfolded(fold).length === 0);
  return [
    question,
    ...lines([
      { ...main, code: main.finding ? undefined : main.code, offers: [] },
      ...checked.map(({ title }) => ({ text: title })),
      ...shown,
    ]),
    ...(shown.some(({ step }) => step)
      ? ["  > To do without a step: add --decline and its name in brackets."]
      : []),
    ...lines([{ offers: main.offers }]),
    ...rest,
    ...(hidden.length > 0
      ? wrapped(hidden.map(({ title }) => title).join(" · "), width, "  With --full: ")
      : []),
  ];
}
