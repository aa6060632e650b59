// A verdict in one sentence, and the few that qualify it. It never calls a model right: a check can only find fault.
import { verdictPText } from "../../base/numbers.js";
import { setting } from "../../base/settings.js";
import { grouped } from "../../base/wording.js";
import type { Reading } from "../../contract/result/reading.js";
import type { CoreShape } from "../engine/core-types.js";
import type { UnreadModel } from "../results/model.js";
import type { Diagnosis } from "./diagnoses/diagnosis.js";
import { mayHaveSeenTheseRows } from "./kinds.js";
import { type Asked, type Combined, replicatesNeeded } from "./p-value.js";
import { curveSize } from "./size.js";
import { whyThin } from "./thin.js";
import type { Verdict } from "./verdict.js";
import { describeDeparture, inPoints, pointsOutside } from "./where.js";

export interface Judged extends Verdict {
  model: UnreadModel;
  combined: Combined;
  asked: Asked;
  diagnoses: Diagnosis[];
}

type Words = Pick<Reading, "headline" | "details">;

const withP = (text: string, { pValue }: Combined) =>
  `${text}${pValue === null ? "" : ` (${verdictPText(pValue)})`}.`;

/** Leads with what is wrong, and then says how much. */
function misfitWords({ model, combined, diagnoses, size, shape, excuse }: Judged): Words {
  const first = diagnoses.find(({ cause }) => cause);
  // A left-out grouping is asked about, and not blamed: it is no part of the verdict.
  const cause = first?.question ? undefined : first?.cause;
  const details = !shape
    ? [whyThin(model) as string]
    : excuse === "minor"
      ? []
      : describeDeparture(model, shape);
  let headline = cause ?? "There is a misfit";
  if (excuse === "minor" || (excuse && (!cause || first?.finding))) {
    headline += `, but ${cause ? "the misfit" : "it"} is ${excuse}`;
    if (excuse === "tiny")
      details.push(`With ${grouped(model.clues.rows)} rows, even a harmless misfit is detected.`);
  } else if (!shape) {
    headline += ", with too few rows to measure it";
  } else if (size === "negligible") {
    headline += ", though the curve barely shows it";
  } else if (size) {
    headline = cause ? `${cause}: a ${size} misfit` : `There is a ${size} misfit`;
    if (curveSize(shape) === "negligible") details.unshift("The curve alone barely shows it.");
  }
  // Dropout can fake a large fault of the groups or the terms, but only a slight one of the family.
  const isGross = size === "large" && first?.code !== undefined;
  const doubt = diagnoses[0]?.code === "dropout" && !excuse && !isGross ? " Dropout could explain it." : "";
  return { headline: withP(headline, combined) + doubt, details: [...details, ...combined.doubt] };
}

function passWords({ model, combined, shape }: Judged): Words {
  const details = [
    `A misfit under about ${inPoints((shape as CoreShape).noise)} could go unseen.`,
    pointsOutside(model, shape as CoreShape).length > 0 &&
      "A right model's curve also leaves the grey area here and there.",
    ...combined.doubt,
    model.fit.status === "separation" && "Rows that are predicted perfectly (separation) cannot be checked.",
    mayHaveSeenTheseRows(model) && "If the model was fitted to these rows, other rows would test it better.",
  ];
  return { headline: withP("No misfit found", combined), details: details.filter((text) => text !== false) };
}

function thinWords({ model }: Judged): Words {
  if (!model.clues.saturation)
    return { headline: "The data are too thin to tell.", details: [whyThin(model) as string] };
  // Its note gives the cause and the way out.
  return {
    headline: "The check cannot fail: the model has parameters enough to match any data.",
    details: [],
  };
}

function untestedWords({ model, combined, asked, size, shape }: Judged): Words {
  const { test } = model;
  const isRunning = asked.testToCome || asked.checksToCome;
  const next = test
    ? `The test needs ${replicatesNeeded(1)} usable replicates or more, and has ${test.replicates - test.failed}.`
    : `Run the ${setting("test")} to learn whether chance alone could give this curve.`;
  const details = [...(size && shape ? describeDeparture(model, shape) : []), ...(isRunning ? [] : [next])];
  const state = isRunning ? "Still checking" : "Not tested";
  if (size) return { headline: `${state}, but the curve shows a ${size} departure.`, details };
  const isChecked = !isRunning && combined.pValue !== null;
  return { headline: isChecked ? withP("No misfit found so far", combined) : `${state}.`, details };
}

function unreliableWords({ diagnoses: [{ cause = "" }] }: Judged): Words {
  return { headline: `No verdict: ${cause[0].toLowerCase()}${cause.slice(1)}.`, details: [] };
}

const WORDS: Record<Reading["verdict"], (judged: Judged) => Words> = {
  misfit: misfitWords,
  "no-misfit-found": passWords,
  "too-thin": thinWords,
  untested: untestedWords,
  unreliable: unreliableWords,
};

export function wordsFor(judged: Judged): Words {
  const words = WORDS[judged.verdict](judged);
  const question = judged.diagnoses.find(({ cause }) => cause)?.question;
  return question ? { ...words, headline: `${question} ${words.headline}` } : words;
}
