import { REGISTRY } from "./generated/registry.js";

type Entry = (typeof REGISTRY)[number];
export type FamilyName = Entry["name"];
export type LinkName = Entry["links"][number];
export type PartName = Entry["partInfo"][number]["name"];

/** One linear predictor of a family. */
export interface PartInfo {
  name: PartName;
  /** The heading of its coefficients. */
  title: string;
  /** The key of `predictions` that supplies it, and what that value is. */
  key: Entry["partInfo"][number]["key"];
  meaning: string;
  /** A dispersion's letter, such as θ. Its predictor is the log of it. Empty for other parts. */
  symbol: string;
  /** What to say at each limit that a fit can reach. `vanished` completes "The data show ...". */
  limits: Record<"vanished" | "partly-vanished" | "extreme" | "collapsed", string>;
}

/** What a neighbour can do that the family cannot. `other-variance` adds no parameter. */
export type FamilyChange =
  | "more-spread"
  | "less-spread"
  | "either-spread"
  | "more-zeros"
  | "fewer-zeros"
  | "no-zeros"
  | "more-ones"
  | "other-variance";

export interface Neighbour {
  family: FamilyName;
  change: FamilyChange;
  /** Where the family lies within its neighbour. At a boundary, a test's p is halved. */
  nesting: "boundary" | "interior" | "none";
}

export interface Family {
  name: FamilyName;
  label: string;
  labelInSentence: string;
  /** What other tools call it. */
  aliases: readonly string[];
  outcome: Entry["outcome"];
  /** The smallest outcome that can occur. */
  lowest: number;
  /** The zero part is about a count above zero, not about an extra zero. */
  isHurdle: boolean;
  /** The first is the default. */
  links: readonly LinkName[];
  parts: readonly PartName[];
  partInfo: readonly PartInfo[];
  /** The families one step away, in order of preference. */
  neighbours: readonly Neighbour[];
}

/** Every family, as cpp/families/registry.cpp lists them. */
export const families: readonly Family[] = REGISTRY.map((entry) => ({
  ...entry,
  label: entry.labelInSentence.replace(/^./, (initial) => initial.toUpperCase()),
  parts: entry.partInfo.map(({ name }) => name),
}));

export function familyNamed(name: FamilyName): Family {
  return families.find((family) => family.name === name) as Family;
}

/** The parts whose terms follow a `|` in a formula. */
export function barredParts({ parts }: Family): ("zero" | "one")[] {
  return parts.filter((part) => part === "zero" || part === "one");
}

/** Whether a family has a place for this part or key of a model. */
export function takes({ parts, outcome }: Family, key: PartName | "nominal" | "trials"): boolean {
  return key === "trials" ? outcome === "binomial" : parts.includes(key === "nominal" ? "threshold" : key);
}

export function partOf({ partInfo }: Family, part: PartName): PartInfo | undefined {
  return partInfo.find(({ name }) => name === part);
}

/** The preferred family that makes one of these changes. */
export function neighbourFor(name: FamilyName, ...changes: FamilyChange[]): FamilyName | undefined {
  return familyNamed(name).neighbours.find(({ change }) => changes.includes(change))?.family;
}

export function isHurdle(name: FamilyName): boolean {
  return familyNamed(name).isHurdle;
}

export function labelInSentence(name: FamilyName): string {
  return familyNamed(name).labelInSentence;
}
