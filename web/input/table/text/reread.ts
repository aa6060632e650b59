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

/** Gathers the first spellings only, so that a long column of measurements costs little. */
export async function glimpse(
  { source, dialect, layout, spellings, omitted }: BodyPlan,
  raws: RawColumn[],
  wanted: number[],
  lastLine: number,
): Promise<void> {
  if (wanted.length === 0) return;
  const stores = wanted.map(() => new TextStore(spellings));
  for (const store of stores) store.addBlock(1);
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
        if (cell < count) stores[at].put(0, bytes, starts[cell], ends[cell]);
      }
      return open && line < lastLine;
    },
  );
  for (const [at, cell] of wanted.entries()) raws[cell].glimpse = stores[at].glimpse(raws[cell].name);
}
