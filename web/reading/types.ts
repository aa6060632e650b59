import type { FamilyName } from "../engine/families.js";

/** A model's check in plain words. */
export interface Reading {
  /** `untested`: the test has not run. `too-thin`: the data cannot tell. */
  verdict: "misfit" | "no-misfit-found" | "too-thin" | "untested";
  headline: string;
  /** Sentences on how large the misfit is, and where. */
  details: string[];
  hints: { code: string; message: string; tryFamily?: FamilyName }[];
}
