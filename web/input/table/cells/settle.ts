import { setting } from "../../../base/settings.js";
import { counted, listed, NAMED, onLines, quoted } from "../../../base/wording.js";
import type { Column, NumberColumn, TableNote, TextColumn } from "../types.js";
import { type CodeSigns, codeSigns } from "./codes.js";
import { describeFault, type FaultContext, rowsWhere } from "./faults.js";
import { isWord, needsOtherMark, type Verdict } from "./judge.js";
import { PERCENT, unitOf, valueUnder } from "./numbers.js";
import type { RawColumn, SpeltColumn, Tally } from "./raw-column.js";
import type { Spellings } from "./spellings.js";

export interface SettleContext extends FaultContext {
  spellings: Spellings;
  notes: TableNote[];
  /** The types that the user gave, by column. */
  types?: ReadonlyMap<string, Column["type"]>;
}

/** Makes missing the values that are among the codes, such as -99. */
export function blankOut(values: Float64Array, codes: number[]): void {
  for (const code of codes) {
    for (let at = 0; at < values.length; at += 1) if (values[at] === code) values[at] = Number.NaN;
  }
}

/** Overwrites the raw values, so that a large column is not held twice. */
function numberColumn(
  { name, tags, values, spelt }: RawColumn,
  tally: Tally,
  { mark, spellings }: SettleContext,
): NumberColumn {
  const codes = spellings.missingNumbers(mark);
  // Most columns are whole and were read as the mark has it, so they need no pass.
  const asRead = !spelt && tally.cells((tag) => valueUnder(mark, tag, 1) === 1) === tags.length;
  if (asRead && codes.length === 0) return { type: "number", name, values, missing: 0 };
  for (let at = 0; at < tags.length; at += 1) values[at] = valueUnder(mark, tags[at], values[at]);
  blankOut(values, codes);
  return withMissingCount(name, spelt ? Float64Array.from(spelt.codes, (code) => values[code]) : values);
}

export function withMissingCount(name: string, values: Float64Array): NumberColumn {
  let missing = 0;
  for (let row = 0; row < values.length; row += 1) if (Number.isNaN(values[row])) missing += 1;
  return { type: "number", name, values, missing };
}

/** Overwrites the raw codes. */
function textColumn(
  { name, spelt: { texts, codes } }: SpeltColumn,
  isMissing: (text: string, at: number) => boolean,
): TextColumn {
  const levels: string[] = [];
  const levelOf = Int32Array.from(texts, (text, at) => (isMissing(text, at) ? -1 : levels.push(text) - 1));
  let missing = 0;
  if (levels.length === texts.length) return { type: "text", name, codes, levels, missing };
  for (let row = 0; row < codes.length; row += 1) {
    codes[row] = levelOf[codes[row]];
    if (codes[row] < 0) missing += 1;
  }
  return { type: "text", name, codes, levels, missing };
}

/** More spellings than this, of which no two are one number, are measurements or need no labels. */
const MOST_NAMES = 5_000;

/** What a grouping needs of a column that is read as numbers. */
function spellingsOf(
  raw: RawColumn,
  signs: CodeSigns,
  { mark, spellings }: SettleContext,
): Partial<NumberColumn> {
  if (raw.padding && !raw.glimpse) return { padding: raw.padding };
  const { spelt, tags, values } = raw.glimpse ?? raw;
  const isWorthKeeping = signs.merged.length > 0 || (signs.unusual && tags.length <= MOST_NAMES);
  if (!spelt?.codes.length || !isWorthKeeping) return {};
  const blank = spellings.missingNumbers(mark);
  const isMissing = (at: number) => [NaN, ...blank].includes(valueUnder(mark, tags[at], values[at]));
  // The values are still to be looked up by a spelt column's own codes.
  const own = raw.glimpse ? spelt : { ...spelt, codes: spelt.codes.slice() };
  const { codes, levels } = textColumn({ ...raw, spelt: own }, (_, at) => isMissing(at));
  return { spelt: { codes, levels } };
}

/** Says where reading a column as numbers was a choice. */
function codeNotes(
  raw: RawColumn,
  verdict: Verdict,
  { merged, dashed }: CodeSigns,
  { fromFile }: SettleContext,
): TableNote[] {
  const note = (code: string, finding: string, otherwise: string, type: Column["type"]) => {
    const advice = fromFile
      ? ` If they are ${otherwise}, set ${setting("types")} for the column to "${type}".`
      : "";
    return { code, message: `Column ${quoted(raw.name)} ${finding}.${advice}`, column: raw.name };
  };
  const examples = listed(dashed.slice(0, 2).map(quoted));
  if (verdict === "bands") {
    const finding = `holds open bands such as ${examples}, and is read as categories`;
    return [note("open-bands", finding, "negative numbers", "number")];
  }
  const notes: TableNote[] = [];
  if (dashed.length > 0) {
    const finding = `has cells such as ${examples}, which are read as negative numbers`;
    notes.push(note("trailing-minus", finding, "bands", "text"));
  }
  if (merged.length > 0) {
    const pairs = merged.slice(0, NAMED).map((pair) => pair.map(quoted).join(" beside "));
    const finding = `has spellings that are read as one number: ${listed(pairs, merged.length)}. As groups they stay apart`;
    notes.push(note("merged-spellings", finding, "codes in every use", "text"));
  }
  return notes;
}

/** Makes the final column, and notes what was done to it. Any verdict but `number` needs it spelt out. */
export function settle(raw: RawColumn, tally: Tally, verdict: Verdict, context: SettleContext): Column {
  const column = `Column ${quoted(raw.name)}`;
  const note = (code: string, message: string) => context.notes.push({ code, message, column: raw.name });
  const mayBeCodes = (verdict === "number" || verdict === "bands") && !context.types?.has(raw.name);
  const signs = mayBeCodes ? codeSigns(raw, context.mark) : undefined;
  if (signs) context.notes.push(...codeNotes(raw, verdict, signs, context));
  if (verdict === "number") {
    const unread = (tag: number) => isWord(tag) || needsOtherMark(context.mark, tag);
    const lost = tally.cells(unread);
    if (lost > 0) {
      const lines = rowsWhere(raw, unread).map((row) => context.lines[row]);
      note(
        "cells-made-missing",
        `${column} is read as numbers, which leaves ${counted(lost, "cell")} missing, on ${onLines(lines, lost)}.`,
      );
    }
    if (tally.cells((tag) => unitOf(tag) === PERCENT) > 0) {
      note("percentages", `${column} holds percentages, which are read as shares: 5% is 0.05.`);
    }
    const spelling = signs && spellingsOf(raw, signs, context);
    return { ...numberColumn(raw, tally, context), ...spelling };
  }
  const spelt = raw as SpeltColumn;
  const asText = () => textColumn(spelt, (text) => context.spellings.isMissingLevel(text));
  if (verdict === "mixed") {
    const word = quoted(spelt.spelt.texts[raw.tags.findIndex(isWord)]);
    note(
      "numbers-and-words",
      `${column} holds both numbers and words such as ${word}, and is read as categories.`,
    );
  }
  if (verdict === "text" || verdict === "mixed" || verdict === "bands") return asText();
  const fault = describeFault(verdict, spelt, tally, context);
  note(verdict, fault);
  return { ...asText(), fault };
}
