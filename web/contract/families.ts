import { REGISTRY } from "./generated/registry.js";

type Entry = (typeof REGISTRY)[number];
export type FamilyName = Entry["name"];
export type LinkName = Entry["links"][number];
export type PartName = Entry["parts"][number];

export interface Family {
  name: FamilyName;
  label: string;
  outcome: Entry["outcome"];
  /** The smallest outcome that can occur. */
  lowest: number;
  /** The first is the default. */
  links: readonly LinkName[];
  parts: readonly PartName[];
}

/** Every family, as cpp/families/registry.cpp lists them. */
export const families: readonly Family[] = REGISTRY;

export function familyNamed(name: FamilyName): Family {
  return families.find((family) => family.name === name) as Family;
}

/** The parts whose terms follow a `|` in a formula. */
export function barredParts({ parts }: Family): ("zero" | "one")[] {
  return parts.filter((part) => part === "zero" || part === "one");
}

/** In a hurdle model the zero part is about a count above zero, not about an extra zero. */
export function isHurdle(name: FamilyName): boolean {
  return name.startsWith("hurdle");
}

/** The family's label as it stands inside a sentence. */
export function labelInSentence(name: FamilyName): string {
  return familyNamed(name).label.replace(/^(?!Poisson)./, (initial) => initial.toLowerCase());
}
