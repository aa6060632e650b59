import { TEXT_SETTINGS } from "../../present/settings-from-text.js";

/** Each becomes the key of the same name in every model. */
export const MODEL_ATTRIBUTES = ["formula", "link", "trials", "frequency", "dispersion", "nominal"] as const;

/** The attributes that a property of the same name reflects. */
export const REFLECTED = [
  ...MODEL_ATTRIBUTES,
  ...TEXT_SETTINGS,
  "family",
  "held-out",
  "src",
  "scenario",
  "n",
  "effect",
  "picker",
  "controls",
  "chart",
  "column",
  "effects",
  "term-tests",
  "reading",
  "caption",
  "letters",
  "bands",
  "zoom",
  "event",
  "paper",
  "width-mm",
  "theme",
  "loading",
] as const;

export type AttributeName = (typeof REFLECTED)[number];
export type Attributes = Partial<Record<AttributeName, string>>;
