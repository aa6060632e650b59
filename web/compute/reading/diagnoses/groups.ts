import { figure } from "../../../base/numbers.js";
import { setting } from "../../../base/settings.js";
import { openGrouping } from "../../checks/open-grouping.js";
import type { Diagnoser } from "./diagnosis.js";

export const dropout: Diagnoser = ({ clues: { dropout }, outcome }) => {
  if (!dropout) return [];
  const message = `Groups of ${dropout.group} with ${dropout.shortOnes} ${outcome} have fewer rows, as after dropout. If a group's rows stop because of its outcomes, even a right model can fail this check.`;
  return [{ code: "dropout", message }];
};

export const leftOutGrouping: Diagnoser = ({ checks }) => {
  const open = checks && openGrouping(checks);
  if (!open) return [];
  const group = open.columns.join(":");
  return [
    {
      code: "left-out-grouping",
      cause: `Rows of the same ${group} resemble each other`,
      question: `Do rows of the same ${group} belong together?`,
      message: `If each ${group} is one person, place or batch, name it as the ${setting("cluster")} first: allowing for it lowers BIC by ${figure(open.bicGain as number, 3)}${checks.findings.length > 0 ? ", more than any other remedy" : ""}.`,
    },
  ];
};
