import { FONT, TEXT_SIZE } from "./theme.js";

/** DejaVu Sans, from the space to the tilde, in hundredths of an em. It is the widest face that viewers fall back on. */
const ADVANCES = [
  32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34,
  34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64, 62, 74,
  69, 99, 69, 62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64,
  64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
];
const OTHERS: [RegExp, number][] = [
  [/\p{Mn}/u, 0],
  [/·/, 32],
  [/–/, 50],
  [/[…—\u2e80-\uffff]/, 100],
  [/[\u{10000}-\u{10ffff}]/u, 125],
  [/\p{Ll}/u, 70],
];
const ANY_OTHER = 85;
const BOLD = 1.16;

export interface Face {
  size?: number;
  bold?: boolean;
}

function widthInWideFace(text: string, size: number, bold: boolean): number {
  let sum = 0;
  for (const character of text.normalize("NFD")) {
    sum +=
      ADVANCES[character.charCodeAt(0) - 32] ??
      OTHERS.find(([pattern]) => pattern.test(character))?.[1] ??
      ANY_OTHER;
  }
  return (sum / 100) * size * (bold ? BOLD : 1);
}

let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

function measuredWidth(text: string, size: number, bold: boolean): number {
  ruler ??= typeof OffscreenCanvas === "undefined" ? null : new OffscreenCanvas(1, 1).getContext("2d");
  if (!ruler) return 0;
  ruler.font = `${bold ? "bold " : ""}${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * The room that text needs, in pixels: as this browser draws it, and never less than in DejaVu Sans, since an SVG
 * is also opened on machines with other fonts.
 */
export function textWidth(text: string, { size = TEXT_SIZE, bold = false }: Face = {}): number {
  return Math.max(measuredWidth(text, size, bold), widthInWideFace(text, size, bold));
}
