import type { FamilyName, LinkName } from "../families.js";

/** Where a model has terms: the three sides of its formula, and the two keys that hold one. */
export type TermPart = "mean" | "zero" | "one" | "dispersion" | "nominal";

/** One change to a model. Terms, random ones too, are written as in a formula. */
export type Edit =
  | { kind: "add"; part: TermPart; term: string }
  | { kind: "remove"; part: TermPart; term: string }
  /** One term gives way to another. Products that hold it stay as they are. */
  | { kind: "replace"; part: TermPart; term: string; by: string }
  /** A variable gives way to another in every term of every part. */
  | { kind: "transform"; variable: string; by: string }
  | { kind: "outcome"; column: string }
  /** The outcome and the mean become those of another formula. The other parts stay. */
  | { kind: "follow"; formula: string }
  | { kind: "family"; family: FamilyName }
  | { kind: "link"; link: LinkName };
