import { html, nothing, type TemplateResult } from "lit";
import { familyNamed, isHurdle, type PartName } from "../../../contract/families.js";
import type { Coefficient, ComparisonRow, ModelResult, Result } from "../../../contract/result/types.js";
import { ABSENT, digits, fixed, pValue } from "../ui/numbers.js";

export function scrolling(label: string, table: TemplateResult): TemplateResult {
  return html`<div class="table-scroll" tabindex="0" role="group" aria-label=${label}>${table}</div>`;
}

const percent = (value: number | null) => fixed(value === null ? null : 100 * value, 2);

/** The test's p-value, as a bound where no replicate did as badly as the data. */
function testResult({ test }: ModelResult): string {
  if (!test || test.pValue === null) return ABSENT;
  return `${test.pValue <= test.resolution ? "≤ " : ""}${pValue(test.pValue)}`;
}

export function comparisonTable({ comparison: { rows, stretch }, models }: Result): TemplateResult {
  const ranked = (
    row: ComparisonRow,
    key: "l2" | "chiSquare" | "aic" | "bic",
    show: (value: number | null) => string,
  ) => {
    const values = rows.flatMap((other) => other[key] ?? []);
    const text = show(row[key]);
    const lowest = values.length > 1 && row[key] !== null && text === show(Math.min(...values));
    return lowest ? html`<strong>${text}</strong>` : text;
  };
  const oneDecimal = (value: number | null) => fixed(value, 1);
  const body = rows.map(
    (row) => html`<tr>
      <th scope="row">${row.label}</th>
      <td>${ranked(row, "l2", percent)}</td>
      <td>${percent(row.l2Se)}</td>
      <td>${percent(row.departure)}</td>
      <td>${testResult(models[row.model] as ModelResult)}</td>
      <td>${ranked(row, "chiSquare", oneDecimal)}</td>
      <td>${ranked(row, "aic", oneDecimal)}</td>
      <td>${ranked(row, "bic", oneDecimal)}</td>
    </tr>`,
  );
  const headings = [
    "Model",
    "100 × L2",
    "Std. error",
    "100 × departure",
    "Test p",
    "Chi-square",
    "AIC",
    "BIC",
  ];
  const where =
    stretch.from === null
      ? "The curves share no stretch of s, so L2 cannot be compared."
      : `L2 is the distance from the diagonal where all curves exist, s from ${digits(stretch.from)} to ${digits(stretch.to)}; its error comes from the bootstrap.`;
  return html`${scrolling(
    "Comparison of the models",
    html`<table class="comparison">
      <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
      <tbody>${body}</tbody>
    </table>`,
  )}
    <p class="hint">The lowest of each ranked measure is bold. ${where} A plot's own L2 covers all of its curve, and can be larger. Departure is the size of the misfit net of noise, on each curve's own well-supported stretch, so it does not rank models.</p>`;
}

/** The checks of single features of the distribution, which the hints draw on. */
export function checksTable(model: ModelResult): TemplateResult {
  const { mean, zeros, dispersion } = model;
  const isOrdinal = familyNamed(model.family).outcome === "ordinal";
  const row = (name: string, observed: string, expected: string, p: number | null) =>
    html`<tr><th scope="row">${name}</th><td>${observed}</td><td>${expected}</td><td>${pValue(p)}</td></tr>`;
  return html`<table class="checks">
    <thead>
      <tr><th scope="col">Check</th><th scope="col">Data</th><th scope="col">Model</th><th scope="col">p</th></tr>
    </thead>
    <tbody>
      ${row(isOrdinal ? "Mean level, from 0" : "Mean", digits(mean.observed), digits(mean.expected), null)}
      ${zeros ? row(isOrdinal ? "Lowest level" : "Zeros", fixed(zeros.observed, 0), fixed(zeros.expected, 1), zeros.pValue) : nothing}
      ${row("Dispersion ratio", digits(dispersion.ratio), "1", dispersion.pValue)}
    </tbody>
  </table>`;
}

function partTitle(part: PartName, { family, link }: ModelResult): string {
  const titles: Record<PartName, string> = {
    mean: `Mean (${link} link)`,
    dispersion: "Dispersion (log θ)",
    threshold: "Thresholds",
    zero: isHurdle(family) ? "Hurdle (log odds of a count above zero)" : "Extra zeros (log odds)",
    one: "Extra ones (log odds)",
  };
  return titles[part];
}

const WITHHELD: Record<NonNullable<Coefficient["withheld"]>, string> = {
  aliased: "aliased, so left out",
  separation: "separation",
  boundary: "at a boundary",
  "not-converged": "not converged",
  given: "given",
};

function coefficientRow({ term, estimate, se, z, pValue: p, withheld }: Coefficient): TemplateResult {
  return html`<tr>
    <th scope="row">${term}</th>
    <td>${digits(estimate, 4)}</td>
    ${
      withheld
        ? html`<td colspan="3" class="absent">${WITHHELD[withheld]}</td>`
        : html`<td>${digits(se, 3)}</td><td>${fixed(z, 2)}</td><td>${pValue(p)}</td>`
    }
  </tr>`;
}

export function coefficientTable(model: ModelResult): TemplateResult {
  const { coefficients, logLik, df, aic, bic, reason } = model.fit;
  const parts = [...new Set(coefficients.map(({ part }) => part))];
  const dispersion = coefficients.filter(({ part }) => part === "dispersion");
  const logTheta =
    dispersion.length === 1 && dispersion[0].term === "(Intercept)" ? dispersion[0].estimate : null;
  const facts = [
    logLik !== null && `log-likelihood ${fixed(logLik, 2)}`,
    df !== null && `${df} df`,
    aic !== null && `AIC ${fixed(aic, 1)}`,
    bic !== null && `BIC ${fixed(bic, 1)}`,
    logTheta !== null && `θ = ${digits(Math.exp(logTheta), 4)}`,
  ];
  const table = html`<table class="coefficients">
    <thead>
      <tr>${["Term", "Estimate", "Std. error", "z", "p"].map((heading) => html`<th scope="col">${heading}</th>`)}</tr>
    </thead>
    ${parts.map(
      (part) => html`<tbody>
        <tr class="part"><th scope="rowgroup" colspan="5">${partTitle(part, model)}</th></tr>
        ${coefficients.filter((coefficient) => coefficient.part === part).map(coefficientRow)}
      </tbody>`,
    )}
  </table>`;
  return html`${parts.length > 0 ? scrolling(`Coefficients of ${model.label}`, table) : nothing}
    <p class="hint">${facts.filter(Boolean).join(" · ")}<br />${reason}</p>`;
}
