import type { Hint } from "../../contract/result/reading.js";
import type { ModelResult } from "../../contract/result/types.js";
import type { UnreadModel } from "../results/model.js";
import { aspectsOf } from "./aspects.js";
import { diagnose } from "./diagnose.js";
import type { Diagnosis } from "./diagnoses/diagnosis.js";
import { type Judged, wordsFor } from "./headline.js";
import { type Asked, combine } from "./p-value.js";
import { judge } from "./verdict.js";

function hintsIn(diagnoses: Diagnosis[]): Hint[] {
  return diagnoses.flatMap((diagnosis, rank) => {
    if (diagnosis.finding) return [];
    const { code, message, tryFamily } = diagnosis;
    const leads = !diagnoses.slice(0, rank).some(({ finding }) => finding);
    return { code, message, ...(tryFamily && { tryFamily }), leads };
  });
}

/** A model's verdict, and its diagnoses as hints and findings. */
export function readModel(model: UnreadModel, asked: Asked = {}): Pick<ModelResult, "reading" | "checks"> {
  const combined = combine(model, asked);
  const found = judge(model, combined, asked);
  // Until the checks have run, any cause that is read off the figures may be overruled by them.
  const needsCause =
    (combined.rejects || found.size !== null) && found.excuse !== "minor" && !asked.checksToCome;
  const diagnoses = diagnose(
    model,
    needsCause ? { isTested: combined.rejects, isTiny: !!found.excuse } : null,
  );
  const isVoid = diagnoses.some(({ voids }) => voids);
  const findings = diagnoses.flatMap(({ finding }) => finding ?? []);
  const checks = model.checks && { ...model.checks, findings };
  const judged: Judged = {
    ...found,
    ...(isVoid && { verdict: "unreliable", size: null }),
    model: { ...model, checks },
    combined,
    asked,
    diagnoses,
  };
  const reading = {
    verdict: judged.verdict,
    size: judged.size,
    pValue: isVoid ? null : combined.pValue,
    aspects: aspectsOf(judged),
    ...wordsFor(judged),
    hints: hintsIn(diagnoses),
  };
  return { reading, checks };
}
