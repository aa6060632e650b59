import { QerdfError } from "../../base/errors.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import { TEXT_SIZE, THEMES, type Theme } from "./theme.js";
import type { ChartOptions } from "./types.js";

export interface Layout {
  options: ChartOptions;
  theme: Theme;
  columns: number;
  /** Of one plotting area. `height` is that of a square plot, but for the widest. */
  width: number;
  height: number;
  /** Small panels have one y axis for each row. */
  small: boolean;
}

export const PADDING = 8;
/** Room for the labels and title of a y axis. */
export const GUTTER = 52;
export const PANEL_GAP = 18;
/** Of a plotting area. */
const WIDTHS = { least: 188, alone: 428, amongOthers: 288, most: 608 };
const SMALL_WIDTHS = { least: 100, alone: 200, amongOthers: 170, most: 330 };
/** Of a frame's stroke and a last label. */
const OVERHANG = 3;
const TALLEST = 500;

/** On paper, text is 8 points. */
const PIXELS_PER_MM = (TEXT_SIZE / 8) * (72 / 25.4);
export const PRINT_WIDTHS = { min: 60, max: 600 };

function themeOf({ theme = "light" }: ChartOptions): Theme {
  if (Object.hasOwn(THEMES, theme)) return THEMES[theme];
  const message = `There is no theme ${quotedName(String(theme))}.${suggestion(String(theme), Object.keys(THEMES))}`;
  throw new QerdfError("bad-value", message, { field: "theme" });
}

function figureWidth({ width, widthMm }: ChartOptions): number | undefined {
  if (widthMm === undefined) return width;
  const { min, max } = PRINT_WIDTHS;
  if (widthMm >= min && widthMm <= max) return Math.round(widthMm * PIXELS_PER_MM);
  const message = `A figure's width must be from ${min} to ${max} millimetres, not ${widthMm}.`;
  throw new QerdfError("bad-value", message, { field: "widthMm" });
}

export function layoutFor(panels: number, options: ChartOptions, small = false): Layout {
  const widths = small ? SMALL_WIDTHS : WIDTHS;
  const between = PANEL_GAP + (small ? 0 : GUTTER);
  const whole = figureWidth(options);
  const room = whole === undefined ? undefined : whole - 2 * PADDING - GUTTER + between;
  const fitting =
    room === undefined ? (small ? 4 : 3) : Math.max(1, Math.floor(room / (widths.least + between)));
  // Four panels with room for three stand two by two.
  const balanced = Math.ceil(panels / Math.ceil(panels / fitting));
  const columns = Math.max(1, Math.min(panels, Math.floor(options.columns ?? balanced)) || 1);
  const usual = panels === 1 ? widths.alone : widths.amongOthers;
  // A figure for print fills its column.
  const most = options.widthMm === undefined ? widths.most : Number.POSITIVE_INFINITY;
  const width = Math.max(
    90,
    Math.floor(room === undefined ? usual : Math.min(most, room / columns - between - OVERHANG)),
  );
  return { options, theme: themeOf(options), columns, width, height: Math.min(width, TALLEST), small };
}
