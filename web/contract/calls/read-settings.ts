// The arguments of a fit that are no part of its model: its rows, its standard errors, and those that change nothing.
import { listed } from "../../base/wording.js";
import { formatExpression } from "../../input/formula/format.js";
import { isOfAllRows } from "../../input/formula/functions.js";
import { argumentNamed, childrenOf } from "../../input/script/syntax.js";
import type { Analysis, Model } from "../analysis/types.js";
import { filtered } from "./frames.js";
import type { Reading } from "./reading.js";
import { resolved } from "./script.js";

/**
 * The first function in these texts that depends on which rows it sees. Orthogonal polynomials span the same fit, and
 * a factor's levels matter only where they are numbered.
 */
function ofAllRows(texts: unknown[]): string | undefined {
  const text = texts.join();
  if (/as\.(numeric|integer)\((as\.)?factor\(/.test(text)) return "factor";
  return text.match(/[\w.]+(?=\()/g)?.find((name) => isOfAllRows(name) && name !== "poly");
}

export function readSubset(reading: Reading, model: Model): string | undefined {
  const given = reading.take("subset");
  const { frame, fit } = reading;
  const own = given ? filtered(given.code, reading.context(given, "subset")).conditions.slice(-1) : [];
  const bound = given ?? { code: fit.call, scope: new Map() };
  const conditions = [...frame.conditions, ...own].map((text) => {
    let condition = reading.expression(bound, text);
    while (condition.kind === "group") condition = condition.inner;
    return condition;
  });
  const texts = conditions.map((condition) => {
    const isEither =
      condition.kind === "chain" && condition.rest[0].operator === "|" && conditions.length > 1;
    return isEither ? `(${formatExpression(condition)})` : formatExpression(condition);
  });
  const inModel = (given || (texts.length > 0 && frame.made.size > 0)) && ofAllRows(Object.values(model));
  if (inModel) {
    reading.remark(
      `${inModel}() sees only the rows of the subset here. In the script it may see all rows, and give other figures.`,
    );
  }
  const inLater = ofAllRows(texts.slice(1));
  if (inLater)
    reading.remark(`In the subset, ${inLater}() sees all rows, and not only those that earlier steps keep.`);
  return texts.join(" & ") || undefined;
}

const OF_THE_SEARCH =
  /^(start_params|method|maxiter|maxfun|g?tol|disp|full_output|callback|use_t|retall|skip_hessian|use_transparams|max_start_irls|cov_kwds|cov_type)$/;

/** statsmodels' `.fit()`. */
export function readErrors(reading: Reading): Pick<Analysis, "errors" | "cluster"> {
  const { finish } = reading.fit;
  if (!finish) return {};
  const { code: call, scope } = finish;
  if (call.name !== "fit") {
    throw reading.script.refusal(
      call,
      `${call.name}() cannot be honoured. Models are fitted by plain maximum likelihood here.`,
    );
  }
  for (const { name, value } of call.args) {
    if (name === undefined || OF_THE_SEARCH.test(name)) continue;
    throw reading.cannot(name, "It changes the fit or its standard errors. Leave it out.", {
      code: value,
      scope,
    });
  }
  const code = argumentNamed(call, "cov_type");
  const type = code ? reading.word({ code, scope }).toLowerCase() : "nonrobust";
  if (!code || type === "nonrobust") return {};
  if (/^hc\d$/.test(type)) {
    reading.remark("Robust errors have the factor n / (n - 1) here.");
    return { errors: "robust" };
  }
  const options = argumentNamed(call, "cov_kwds");
  const keywords = options && resolved({ code: options, scope }).code;
  const groups = keywords && "args" in keywords ? argumentNamed(keywords, "groups") : undefined;
  const column = groups && reading.value("cov_kwds", { code: groups, scope });
  if (type === "cluster" && column?.kind === "name") return { errors: "robust", cluster: column.name };
  throw reading.cannot("cov_type", "Robust errors are plain here, or by the groups of one column.", {
    code,
    scope,
  });
}

/** Names the arguments that no one has taken. Those that would change the fit are refused. */
export function accountForRest(reading: Reading): void {
  const { fitter } = reading.fit;
  for (const [parameter, usual] of Object.entries(fitter.fixed ?? {})) {
    const given = reading.take(parameter);
    if (!given || reading.word(given) === usual) continue;
    const way =
      parameter === "nAGQ"
        ? "Random effects are integrated by Laplace's method here"
        : `Here it can only be ${usual}`;
    throw reading.cannot(parameter, `${way}. Leave it out, or check that fit through its predictions.`);
  }
  const contrasts = reading.take("contrasts");
  if (contrasts) {
    const { code, scope } = resolved(contrasts);
    const codings = childrenOf(code).map((coding) => reading.word({ code: coding, scope }));
    if (
      codings.length === 0 ||
      !codings.every((coding) => /^contr\.(sum|helmert|poly|treatment|SAS)(\(\d+\))?$/.test(coding))
    ) {
      throw reading.cannot(
        "contrasts",
        "Each level is set against the first here. If these only recode the levels, leave them out.",
      );
    }
    reading.remark(
      "contrasts is left out: each level is set against the first, which changes the coefficients and not the fit.",
    );
  }
  const idle = [...reading.untaken];
  if (idle.length > 0)
    reading.remark(`Not needed here, since the model is the same without: ${listed(idle)}.`);
}
