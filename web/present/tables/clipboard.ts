// A table for a word processor, which takes the HTML, or a spreadsheet, which takes either.
import { ABSENT, MINUS } from "../../base/numbers.js";
import { filledCells, type ShownRow, type ShownTable } from "./table.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

/** A spreadsheet would run a name that starts like a formula. */
const inert = (text: string) => text.replace(/\s+/g, " ").replace(/^(?=[=+@]|-(?![\d.]+$))/, "'");

/** Spreadsheets read neither a true minus nor a thousands separator in every locale. */
const asNumber = (text: string) => text.replaceAll(MINUS, "-").replace(/(?<=\d),(?=\d{3})/g, "");

function cellsOf(row: ShownRow, { columns }: ShownTable): string[] {
  const cells = filledCells(row).map((cell, at) =>
    cell === ABSENT ? "" : columns[at].words ? inert(cell) : asNumber(cell),
  );
  const rest = columns.slice(cells.length).map((_, at) => (at === 0 ? (row.remark ?? "") : ""));
  return [...cells, ...rest];
}

function asText(table: ShownTable): string {
  const lines = [
    table.columns.map(({ heading }) => inert(heading)),
    ...table.groups.flatMap(({ title, rows }) => [
      ...(title ? [[inert(title)]] : []),
      ...rows.map((row) => cellsOf(row, table)),
    ]),
    ...table.notes.map((note) => [inert(note)]),
  ];
  return `${lines.map((cells) => cells.join("\t").replace(/(^|\t)"/g, "$1'\"")).join("\n")}\n`;
}

/** Rules above, below and under the headings, as journals set them. Styles are inline, since no sheet is pasted. */
function asHtml(table: ShownTable): string {
  const { title, columns, groups, notes } = table;
  const cell = (tag: string, text: string, at: number, style = "") =>
    `<${tag} style="padding:2pt 6pt;text-align:${columns[at].words ? "left" : "right"};${style}">${escaped(text)}</${tag}>`;
  const rule = "border-bottom:1px solid #000";
  const head = columns.map(({ heading }, at) =>
    cell("th", inert(heading), at, `${rule};border-top:1px solid #000`),
  );
  const last = groups.at(-1)?.rows.at(-1);
  const body = groups.flatMap(({ title, rows }) => [
    ...(title
      ? [`<td colspan="${columns.length}" style="padding:2pt 6pt"><b>${escaped(inert(title))}</b></td>`]
      : []),
    ...rows.map((row) =>
      cellsOf(row, table)
        .map((text, at) => cell("td", text, at, row === last ? rule : ""))
        .join(""),
    ),
  ]);
  return [
    `<table style="border-collapse:collapse"><caption style="text-align:left">${escaped(title)}</caption>`,
    `<thead><tr>${head.join("")}</tr></thead>`,
    `<tbody>${body.map((cells) => `<tr>${cells}</tr>`).join("")}</tbody></table>`,
    ...notes.map((note) => `<p style="font-size:smaller">${escaped(inert(note))}</p>`),
  ].join("\n");
}

export function forClipboard(table: ShownTable): { text: string; html: string } {
  return { text: asText(table), html: asHtml(table) };
}
