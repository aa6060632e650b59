import { ABSENT, MINUS } from "../../base/numbers.js";
import type { ShownTable } from "../../present/tables/table.js";

/** Controls, which a terminal would obey, and the marks that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Users' text with each unsafe character spelt out as JSON would, so that JSON stays valid too. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function harmlessLines(text: string): string {
  return text.split("\n").map(harmless).join("\n");
}

const WIDE = /[\p{Script=Han}\u3000-\u30FF\uAC00-\uD7A3\uFF01-\uFF60\p{Emoji_Presentation}]/gu;

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "")].length + (text.match(WIDE)?.length ?? 0);
}

/** Lines of at most `width` columns: the first starts with `lead`, and the rest are indented as far. */
export function wrapped(text: string, width: number, lead = ""): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of harmless(text).split(" ")) {
    if (line && lead.length + widthOf(line) + 1 + widthOf(word) > width) {
      lines.push(line);
      line = word;
    } else line = line ? `${line} ${word}` : word;
  }
  return [...lines, line].map((part, at) => (at === 0 ? lead : " ".repeat(lead.length)) + part);
}

export interface TextColumn {
  title: string;
  cells: string[];
  align?: "left";
}

/** A table with aligned columns. Columns with no content are left out. */
export function tabulated(columns: TextColumn[]): string[] {
  const padded = columns
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ title, cells, align }) => {
      const texts = [title, ...cells].map(harmless);
      const width = texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
      return texts.map((text) => {
        const gap = " ".repeat(width - widthOf(text));
        return align === "left" ? text + gap : gap + text;
      });
    });
  return (padded[0] ?? []).map((_, row) => `  ${padded.map((cells) => cells[row]).join("  ")}`.trimEnd());
}

/** Figures can be pasted into a program. */
const plain = (cell: string) => (cell === ABSENT ? "" : cell.replaceAll(MINUS, "-"));

/** A described table. The titles of its groups stand on lines of their own, and remarks at a row's end. */
export function tableLines({ columns, groups }: ShownTable): string[] {
  const rows = groups.flatMap((group) => group.rows);
  const [headings, ...lines] = tabulated([
    ...columns.map(
      ({ heading, words }, at): TextColumn => ({
        title: heading,
        align: words ? "left" : undefined,
        cells: rows.map(({ cells }) => (words ? cells[at] : plain(cells[at]))),
      }),
    ),
    {
      title: "",
      align: "left",
      cells: rows.map(({ remark, marked }) => (marked ? "(best)" : remark ? `(${remark})` : "")),
    },
  ]);
  if (rows.length === 0) return [];
  return [
    headings,
    ...groups.flatMap(({ title, rows }) => [
      ...(title ? [`  ${harmless(title)}:`] : []),
      ...lines.splice(0, rows.length),
    ]),
  ];
}

/** The width to wrap text at. Output to a file or a pipe is the same everywhere. */
export function textWidth(stream: NodeJS.WriteStream): number {
  return stream.isTTY && stream.columns ? Math.max(40, Math.min(stream.columns - 1, 100)) : 100;
}
