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
