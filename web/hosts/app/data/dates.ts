import { html, nothing } from "lit";
import { withEntry } from "../draft/columns.js";
import type { Session } from "../state/session.js";
import { selectField, textField } from "../ui/fields.js";

const WAYS = {
  dmy: "Day, month, year",
  mdy: "Month, day, year",
  ymd: "Year, month, day",
  spreadsheet: "A spreadsheet's day numbers",
  none: "Plain numbers",
};
const FIRST_FORMAT = "%d/%m/%Y";

/** How each column that may hold dates is read. `only` narrows that to one, as beside its error. */
export function datesFields(session: Session, only?: string): unknown {
  const { table } = session;
  const { dates, order } = session.settings;
  const likely = table.columns.filter(({ isDated }) => isDated).map(({ name }) => name);
  const named = [
    order,
    session.settingError("dates")?.column,
    ...(typeof dates === "object" ? Object.keys(dates) : []),
  ];
  const columns = [...new Set([...likely, ...named.filter((name) => name !== undefined)])];
  const ways = new Map(
    typeof dates === "string" ? columns.map((name) => [name, dates]) : Object.entries(dates ?? {}),
  );
  const fields = (column: string) => {
    const id = `dates-${only === undefined ? columns.indexOf(column) : "asked"}`;
    const way = ways.get(column);
    const isFormat = way !== undefined && !Object.hasOwn(WAYS, way);
    const set = (to: string | undefined) =>
      session.configure({ dates: withEntry(Object.fromEntries(ways), column, to) });
    const choices = [
      { value: undefined, label: "Detect" },
      ...Object.entries(WAYS).map(([value, label]) => ({ value, label })),
      { value: isFormat ? way : FIRST_FORMAT, label: "By a format" },
    ];
    return html`${selectField({ id, label: `Dates in ${column}`, value: way, choices, set })}
    ${isFormat ? textField({ id: `${id}-format`, label: `Format of ${column}`, value: way, set }) : nothing}`;
  };
  return columns.length > 0
    ? html`<div class="fields">${(only === undefined ? columns : [only]).map(fields)}</div>`
    : nothing;
}
