import type { TopLevelSpec } from "vega-lite";
import { counted } from "../../base/wording.js";
import type { KeyEntry } from "./legend.js";
import type { Figure } from "./panel.js";
import { printable } from "./text.js";
import type { ChartOptions, ChartSpec } from "./types.js";

/** "(a)" to "(z)", and then "(aa)". */
export function panelLetter(index: number, letters: ChartOptions["letters"]): string {
  const letter = String.fromCharCode((letters === "upper" ? 65 : 97) + (index % 26));
  return `(${letter.repeat(1 + Math.floor(index / 26))})`;
}

const MOST_NAMED = 12;

function panelList({ panels }: Figure, { letters }: ChartOptions): string {
  const names = panels.map(({ title, subject = title }) => subject);
  if (names.length > MOST_NAMED) return `, in ${counted(names.length, "panel")}`;
  const named = names.map((name, index) =>
    (letters ? `${panelLetter(index, letters)} ${name}` : name).trim(),
  );
  return names.some(Boolean) ? `: ${named.join("; ")}` : "";
}

/** What a reader needs to make sense of the figure alone. It names no colour, so it also holds in greyscale. */
export function captionOf(figure: Figure, key: KeyEntry[], options: ChartOptions): string {
  const { name, caption = [] } = figure;
  const meanings = key.flatMap(({ meaning }) => meaning ?? []);
  const sentences = [`${name}${panelList(figure, options)}.`, ...meanings, ...caption];
  return printable(sentences.join(" "));
}

/** A caption for the figure, which defines each of its lines and bands. */
export function chartCaption(spec: ChartSpec): string {
  return spec.usermeta.caption;
}

/** The width on paper that a spec was laid out for, in millimetres. */
export function printWidth({ usermeta }: TopLevelSpec): number | undefined {
  return typeof usermeta?.widthMm === "number" ? usermeta.widthMm : undefined;
}
