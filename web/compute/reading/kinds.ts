import { familyNamed } from "../../contract/families.js";
import type { UnreadModel } from "../results/model.js";

export function isBinary({ family, chiSquare }: UnreadModel): boolean {
  return (
    familyNamed(family).outcome === "binomial" && chiSquare.cells.every(({ to }) => to !== null && to <= 1)
  );
}

/** A binary or ordinal outcome has no spread or zeros of its own, apart from its probabilities. */
export function isCategorical(model: UnreadModel): boolean {
  return isBinary(model) || familyNamed(model.family).outcome === "ordinal";
}

/** Whether it was fitted here, to any rows, and so can be fitted again in another form. */
export const isRefittable = ({ fit }: UnreadModel): boolean => fit.df !== null;

export const isFittedToTheseRows = (model: UnreadModel): boolean => isRefittable(model) && !model.heldOut;

/** Nobody has said which rows it was fitted to. */
export const mayHaveSeenTheseRows = (model: UnreadModel): boolean => !isRefittable(model) && !model.heldOut;
