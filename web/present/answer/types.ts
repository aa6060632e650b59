import type { Analysis, Model } from "../../contract/analysis/types.js";
import type { Finding } from "../../contract/result/checks.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import type { CurveOptions } from "../charts/curve-chart.js";
import type { ChartSpec } from "../charts/types.js";
import type { ShownTable } from "../tables/table.js";

/** A result, with what was asked for. */
export interface Answered {
  analysis: Analysis;
  result: Result;
}

export type Settings = Partial<Omit<Analysis, "models" | "read" | "version">>;

/** A next step: keys to lay over the analysis, or a model to check beside the others. */
export type Offer = { label: string; settings: Settings } | { label: string; model: Model };

export interface AnswerChart {
  /** For a file's name and a style: "curve", "evidence", "changes" or "effects". */
  name: string;
  /** Within one analysis, charts with the same key are the same, and need not be drawn again. */
  key: string;
  build(options: CurveOptions): ChartSpec;
}

export type Tone = "good" | "warn" | "bad" | "quiet";

/** The one thing that a host has to lay out: whichever of these it has, in this order. */
export interface Item {
  /** A few words that open the text, in bold. */
  lead?: string;
  /** It may refer to settings, which a host spells with `spellSettings`. */
  text?: string;
  tone?: Tone;
  /** A model, as it is written. */
  code?: string;
  charts?: AnswerChart[];
  table?: ShownTable;
  /** The first is the one to take. */
  offers?: Offer[];
  /** The finding or step that it tells of. */
  finding?: Finding;
  /** It is a step of the mending, and its offer declines it. */
  step?: true;
}

export type FoldId =
  | "checked"
  | "notes"
  | "paper"
  | "findings"
  | "left-out"
  | "changes"
  | "left"
  | "chosen"
  | "effects"
  | "term-tests"
  | "coefficients";

/** What is one click away. It is never empty. */
export interface Fold {
  id: FoldId;
  title: string;
  items: Item[];
}

export interface Part {
  id: "fit" | "mend" | "show";
  question: string;
  /** One sentence, one chart and one next step. */
  main: Item;
  /** The few further things that must not hide. */
  shown: Item[];
  folds: Fold[];
}

export interface Answer {
  /** The model that was asked about. */
  model: ModelResult;
  parts: [fit: Part, mend: Part, show: Part];
}

export interface AnswerOptions {
  /** The effect to lead with: a column, or `column:by`. Default: the model's first. */
  effect?: string;
}
