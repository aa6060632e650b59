/** Each becomes the key of the same name in every model. */
export const MODEL_ATTRIBUTES = ["formula", "link", "trials", "frequency", "dispersion", "nominal"] as const;

/** Each becomes the key of the same name in the analysis. */
export const ANALYSIS_ATTRIBUTES = [
  "bandwidth",
  "kernel",
  "test",
  "bootstrap",
  "checks",
  "mend",
  "leave",
  "decline",
  "subset",
  "cluster",
  "order",
  "dates",
  "coordinates",
  "errors",
  "compare",
  "holdout",
  "seed",
] as const;

/** The attributes that a property of the same name reflects. */
export const REFLECTED = [
  ...MODEL_ATTRIBUTES,
  ...ANALYSIS_ATTRIBUTES,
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

export const isOn = (value: string | undefined) => value !== undefined && value !== "false";
