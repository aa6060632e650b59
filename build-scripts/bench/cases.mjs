// The models that the benchmark times, on simulated files or on the user's.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.mjs";
import { articlesRow, claimsRow, motorRow, surveyRow, writeCsv } from "./data.mjs";

/** @typedef {import("../../web/index.js").Model} Model */
/** @typedef {{ name: string, file: string, model: Model }} Case */

export const scratch = join(root, "build", "bench");

const CLAIMS = "Freq ~ log(Coverage) + lnDeduct + NoClaimCredit + Type";
const INFLATED = `${CLAIMS} | log(Coverage) + lnDeduct + NoClaimCredit`;

/**
 * @param {Partial<Record<"claims" | "motor" | "survey" | "articles" | "file" | "formula" | "family", string>>} options
 * @returns {Case[]}
 */
export function casesFor({ file, formula, family = "negbin", ...files }) {
  mkdirSync(scratch, { recursive: true });
  if (file)
    return [{ name: family, file, model: { family: /** @type {Model["family"]} */ (family), formula } }];
  const claims = files.claims ?? writeCsv(join(scratch, "claims.csv"), claimsRow, { rows: 5660 });
  const motor = files.motor ?? writeCsv(join(scratch, "motor.csv"), motorRow, { rows: 67_856 });
  const survey = files.survey ?? writeCsv(join(scratch, "survey.csv"), surveyRow, { rows: 5381 });
  const articles = files.articles ?? writeCsv(join(scratch, "articles.csv"), articlesRow, { rows: 915 });
  const levels = { Type: ["Village"] };
  return [
    { name: "negative binomial, claims", file: claims, model: { family: "negbin", formula: CLAIMS, levels } },
    {
      name: "zero-inflated Poisson, claims",
      file: claims,
      model: { family: "zip", formula: INFLATED, levels },
    },
    { name: "zero-inflated NB, claims", file: claims, model: { family: "zinb", formula: INFLATED, levels } },
    { name: "Poisson, claims", file: claims, model: { family: "poisson", formula: CLAIMS, levels } },
    { name: "linear NB, claims", file: claims, model: { family: "negbin1", formula: CLAIMS, levels } },
    {
      name: "COM-Poisson, articles",
      file: articles,
      model: { family: "compois", formula: "art ~ fem + kid5 + ment" },
    },
    {
      name: "Poisson, motor",
      file: motor,
      model: { family: "poisson", formula: "claims ~ value + factor(age) + area + offset(log(exposure))" },
    },
    {
      name: "ordinal, survey",
      file: survey,
      model: {
        family: "ordinal",
        formula: "poverty ~ age + gender + degree + country",
        levels: { poverty: ["Too Little", "About Right", "Too Much"] },
      },
    },
  ];
}
