import type { Config } from "vega-lite";
import type { ThemeName } from "./types.js";

export interface Theme {
  background: string;
  ink: string;
  muted: string;
  frame: string;
  grid: string;
  /** What was observed. */
  accent: string;
  /** What the model expects, and warnings. */
  contrast: string;
  /** Variations on the curve. */
  variant: string;
}

// Hues after Okabe and Ito, which stay apart under colour blindness.
export const THEMES: Record<ThemeName, Theme> = {
  light: {
    background: "#ffffff",
    ink: "#1b2430",
    muted: "#566170",
    frame: "#b4bcc7",
    grid: "#eceff3",
    accent: "#0b63b0",
    contrast: "#b04a00",
    variant: "#00795c",
  },
  dark: {
    background: "#1a1e24",
    ink: "#e6eaf0",
    muted: "#a3adbb",
    frame: "#4a5462",
    grid: "#282f39",
    accent: "#6cb8f5",
    contrast: "#f5a962",
    variant: "#4fd1a5",
  },
  // Marks differ in width, dash and shape as well, so nothing is lost without hue.
  greyscale: {
    background: "#ffffff",
    ink: "#000000",
    muted: "#555555",
    frame: "#999999",
    grid: "#eeeeee",
    accent: "#000000",
    contrast: "#6b6b6b",
    variant: "#333333",
  },
};

export const FONT = "Helvetica, Arial, Liberation Sans, sans-serif";
export const TEXT_SIZE = 12;
export const TITLE_SIZE = 15;
export const LABEL_SIZE = 11;
export const LINE_HEIGHT = 16;
/** The least room for the ticks and labels of a y axis, so that titles line up. */
export const LABEL_EXTENT = 30;

export function themeConfig(theme: Theme): Config {
  return {
    font: FONT,
    // One description stands for the figure; a label on every mark would bury it.
    aria: false,
    view: { stroke: theme.frame },
    axis: {
      domainColor: theme.frame,
      gridColor: theme.grid,
      tickColor: theme.frame,
      tickSize: 4,
      labelColor: theme.muted,
      labelFontSize: LABEL_SIZE,
      labelPadding: 3,
      labelSeparation: 6,
      titleColor: theme.ink,
      titleFontSize: TEXT_SIZE,
      titleFontWeight: "normal",
      titlePadding: 6,
      titleLineHeight: LINE_HEIGHT - 1,
    },
    // A label that stood out above the plot would lift its title.
    axisY: { minExtent: LABEL_EXTENT, labelFlush: 6 },
    title: {
      anchor: "start",
      frame: "group",
      offset: 8,
      color: theme.ink,
      fontSize: TITLE_SIZE,
      fontWeight: "bold",
      subtitleColor: theme.muted,
      subtitleFontSize: TEXT_SIZE,
      subtitleLineHeight: LINE_HEIGHT,
      subtitlePadding: 5,
    },
    text: { color: theme.ink, fontSize: TEXT_SIZE, align: "left", baseline: "middle" },
  };
}
