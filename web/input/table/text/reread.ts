// Numbers are kept without their spelling. The few columns that turn out to need it are read again.
import { MOST_SPELLINGS } from "../cells/codes.js";
import type { RawColumn } from "../cells/raw-column.js";
import { type BodyPlan, readBody } from "./body.js";
import { eachRow } from "./sample.js";
import { TextStore } from "./stores.js";

export async function spellOut(plan: BodyPlan, raws: RawColumn[], wanted: number[]): Promise<void> {
  if (wanted.length === 0) return;
  const stores = new Array<TextStore | undefined>(raws.length).fill(undefined);
  for (const at of wanted) stores[at] = new TextStore(plan.spellings);
  const { lines } = await readBody(plan, stores);
  for (const [at, store] of stores.entries()) if (store) raws[at] = store.finish(raws[at].name, lines.length);
}

/** Spells out columns of few spellings. Of others it gathers the first only, so that measurements cost little. */
export async function glimpse(
  { source, dialect, layout, spellings, omitted }: BodyPlan,
  raws: RawColumn[],
  wanted: number[],
  lines: Uint32Array,
): Promise<void> {
  if (wanted.length === 0) return;
  const stores = wanted.map(() => new TextStore(spellings));
  for (const store of stores) store.addBlock(lines.length);
  let row = 0;
  await eachRow(
    source,
    { ...dialect, firstLine: layout.dataLine },
    ({ bytes, starts, ends, count, line }) => {
      if (omitted?.has(line)) return true;
      let open = false;
      for (let at = 0; at < stores.length; at += 1) {
        if (stores[at].distinct >= MOST_SPELLINGS) continue;
        open = true;
        const cell = wanted[at];
        stores[at].put(row, bytes, cell < count ? starts[cell] : 0, cell < count ? ends[cell] : 0);
      }
      row += 1;
      return open && row < lines.length;
    },
  );
  for (const [at, store] of stores.entries()) {
    const raw = raws[wanted[at]];
    raw.glimpse = store.distinct < MOST_SPELLINGS ? store.finish(raw.name, row) : store.glimpse(raw.name);
  }
}
