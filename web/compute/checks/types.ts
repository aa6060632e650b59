import type { Model } from "../../contract/analysis/types.js";
import type { FamilyName } from "../../contract/families.js";
import type { ActualExpected, Finding, FindingKind } from "../../contract/result/checks.js";
import type { Aspect } from "../../contract/result/reading.js";
import type { CoreFit } from "../engine/core-types.js";
import type { Remote } from "../engine/core-worker.js";
import type { Measure, ShiftOf, Significance } from "../engine/directed-types.js";
import type { Probe } from "../engine/probe.js";
import type { Problem } from "../engine/problem.js";
import type { Axis } from "../results/axes.js";
import type { FittedRemedy, Remedy } from "./remedy.js";
import type { Subject } from "./subject.js";

export type { FittedRemedy, Remedy };

/** The checked model on its worker. */
export type RemoteProbe = Remote<Probe>;

/** What to draw for a finding. Of several measures, the one that strays most is shown. */
export interface EvidencePlan {
  axis: Axis;
  by?: Axis;
  /** Default: the mean. */
  measures?: Measure[];
}

/** One extension of the model. */
export interface Trial {
  kind: FindingKind;
  columns: string[];
  family?: FamilyName;
  /** For a message on a trial that was given up: "the interaction of a and b". */
  name: string;
  /** A glance that spares a refit which cannot gain. A test that it turns down counts as tried, and as passed. */
  isPromising?(probe: RemoteProbe): Promise<boolean>;
  /** The test that needs no refit. Without one, or a result, the trial goes straight to its refit. */
  screen?(probe: RemoteProbe): Promise<Significance | undefined>;
  /** The model whose likelihood ratio must agree. With neither this nor a screen, the trial is a swap. */
  larger?(probe: RemoteProbe): Model | Promise<Problem> | undefined;
  /** A coarser extension that takes the place of the larger model, and of the remedies, if that cannot be fitted. */
  fallback?(): Remedy | undefined;
  /** Its part of one try, where several trials look for one fault: only the best is reported. Default: 1. */
  share?: number;
  /** It looks for a rare form of a fault. It must pass a stricter level, and so costs the other trials no power. */
  isLongShot?: boolean;
  /**
   * Other faults set it off too. Its finding ranks no higher than its larger model gains, and without a remedy it is
   * minor, and counts against no model.
   */
  isSymptom?: boolean;
  /** Only one direction counts, as at a boundary, so one of the larger model's parameters counts for half. */
  oneSided?: boolean;
  /** Without a remedy its finding still ranks, by what its screen promises: the fault is there, mended or not. */
  ranksByScreen?: boolean;
  /** If the larger model cannot be fitted, the screen alone decides. */
  screenSuffices?: boolean;
  /** Once the trial has passed, the best of these by BIC is offered. `larger` is the fit of a larger problem. */
  remedies(larger: CoreFit | undefined, probe: RemoteProbe): Remedy[] | Promise<Remedy[]>;
  /** What the remedy changes. Default: the mean, or for an ordinal model the chance of the outcome. */
  shiftOf?: ShiftOf;
  /** What to tabulate, or a finished table. */
  evidence(probe: RemoteProbe): EvidencePlan | Promise<EvidencePlan | ActualExpected>;
  /** Further evidence, of dependence in time or space. */
  pattern?(probe: RemoteProbe, remedy?: FittedRemedy): Promise<Pick<Finding, "correlogram" | "map">>;
  /** What is wrong, in a sentence. */
  describe(remedy: FittedRemedy | undefined, evidence: ActualExpected): string;
}

export interface Skip {
  count: number;
  message: string;
}

export interface CheckKind {
  name: FindingKind;
  /** Which p-value of the result its trials share. Left-out columns enter none. */
  group: "model" | "dependence" | "left-out";
  aspect: Aspect["name"];
  /** What is wrong, as a headline's first clause. `listed` is the finding's columns as "a and b". */
  cause(listed: string, columns: string[]): string;
  /** Calls `skip` for what it would try, and cannot. */
  trials(subject: Subject, skip: (skipped: Skip) => void): Trial[];
}
