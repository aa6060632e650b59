import { counted } from "../../base/wording.js";
import type { ModelResult, Replicated, Series } from "../../contract/result/types.js";
import { type CurvePoint, type Domains, FIRM_ROWS } from "./curve-points.js";
import { band, diagonal, diagonalStroke, type Layer, line, quantity, type Stroke } from "./layers.js";
import type { KeyEntry } from "./legend.js";
import { requireView } from "./models.js";
import type { Theme } from "./theme.js";

/** Something drawn, with its entry in the key. */
export interface Feature {
  key: KeyEntry;
  layers: Layer[];
}

/** Curves from further data sets, with their pointwise 95% band. */
export interface Replications {
  s: number[];
  curves: Series[];
  lower: Series;
  upper: Series;
}

/** Of these, one is drawn: the first that the result has and that is not `false`. `true` adds another. */
export interface BandOptions {
  envelope?: boolean;
  bootstrap?: boolean;
  band?: boolean;
}

export const BANDS = ["envelope", "bootstrap", "band"] as const;
export type Band = (typeof BANDS)[number];

/** With fewer replicates, the 2.5% and 97.5% points are only the least and the greatest. */
const ENOUGH_REPLICATES = 39;

type Resampled = Partial<Pick<ModelResult, "test" | "bootstrap">>;

const done = (run?: Replicated | null) => (run ? run.replicates - run.failed : 0);

export function bandsShown({ test, bootstrap }: Resampled, options: BandOptions): Band[] {
  const replicates = { envelope: done(test), bootstrap: done(bootstrap), band: Number.POSITIVE_INFINITY };
  const usual = BANDS.find((name) => options[name] !== false && replicates[name] >= ENOUGH_REPLICATES);
  return BANDS.filter((name) => name === usual || (options[name] && replicates[name] > 0));
}

function lines(fields: (keyof CurvePoint)[], key: KeyEntry & { stroke: Stroke }): Feature {
  return { key, layers: fields.map((field) => line(field, field, key.stroke)) };
}

function formulaBand({ muted }: Theme): Feature {
  return {
    key: {
      label: "95% band of a right model",
      meaning:
        "The shaded band with no outline holds the curve of a right model with probability 0.95 at each point, if its parameters are known and its rows independent.",
      fill: { color: muted, opacity: 0.22 },
    },
    layers: [
      band("band", "lower", "upper", { color: muted, opacity: 0.08 }),
      band("firmBand", "firmLower", "firmUpper", { color: muted, opacity: 0.15 }),
    ],
  };
}

function bootstrapBand(bootstrap: Replicated, { accent }: Theme): Feature {
  const fill = { color: accent, opacity: 0.16 };
  const outline = { color: accent, strokeWidth: 0.5 };
  const meaning = `The band with a thin outline, around the curve, holds at each point the middle 95% of the curves of ${counted(done(bootstrap), "bootstrap sample")}.`;
  return {
    key: { label: "95% bootstrap band", meaning, fill, outline },
    layers: [
      band("bootstrap", "bootstrapLower", "bootstrapUpper", fill),
      ...["bootstrapLower", "bootstrapUpper"].map((field) => line(field, field, outline)),
    ],
  };
}

function envelope(test: Replicated, shaded: boolean, theme: Theme): Feature {
  const stroke = { color: shaded ? theme.muted : theme.contrast, strokeWidth: 1.3, strokeDash: [1.5, 2] };
  const meaning = `The ${shaded ? "shaded band with dotted edges is" : "dotted lines are"} the null envelope: at each point, the middle 95% of the curves of ${counted(done(test), "data set")} simulated from the model${test.refitted ? " and refitted" : ""}.`;
  const edges = lines(["envelopeLower", "envelopeUpper"], { label: "95% null envelope", meaning, stroke });
  if (!shaded) return edges;
  const fill = { color: theme.muted, opacity: 0.17 };
  return {
    key: { label: edges.key.label, meaning, fill, outline: stroke },
    layers: [band("envelope", "envelopeLower", "envelopeUpper", fill), ...edges.layers],
  };
}

export function bands({ test, bootstrap }: Resampled, shown: Band[], theme: Theme): Feature[] {
  return [
    ...(shown.includes("band") ? [formulaBand(theme)] : []),
    ...(bootstrap && shown.includes("bootstrap") ? [bootstrapBand(bootstrap, theme)] : []),
    ...(test && shown.includes("envelope") ? [envelope(test, shown.length === 1, theme)] : []),
  ];
}

export function replicated({ s, curves, lower, upper }: Replications, theme: Theme): Feature[] {
  const stroke = { color: theme.muted, strokeWidth: 0.6, opacity: 0.3 };
  const values = curves.flatMap((curve, replication) =>
    s.map((at, i) => ({ s: at, u: curve[i], replication })),
  );
  const overlay: Layer = {
    name: "replications",
    data: { values },
    mark: { type: "line", clip: true, ...stroke },
    encoding: { y: quantity("u"), detail: { field: "replication" } },
  };
  const edge = { color: theme.ink, strokeWidth: 1.2, strokeDash: [7, 2, 1.5, 2] };
  const data = { values: s.map((at, i) => ({ s: at, lower: lower[i], upper: upper[i] })) };
  const edges = ["lower", "upper"].map((field) => ({ ...line(`replications_${field}`, field, edge), data }));
  const meaning = `Hairlines are the curves of ${counted(curves.length, "further data set")}, and the dash-dotted lines hold 95% of them at each point.`;
  return [
    { key: { label: "Replications", meaning, stroke: { ...stroke, opacity: 0.8 } }, layers: [overlay] },
    { key: { label: "95% of replications", stroke: edge }, layers: edges },
  ];
}

export function smoothings(model: ModelResult, { variant: color }: Theme): Feature[] {
  requireView(model.sensitivity, "sensitivity");
  return [
    lines(["undersmoothed"], {
      label: "Undersmoothed, h / 3",
      meaning: "The thin line is the curve at a third of the bandwidth.",
      stroke: { color, strokeWidth: 0.9 },
    }),
    lines(["oversmoothed"], {
      label: "Oversmoothed, 3 h",
      meaning: "Long dashes are the curve at three times the bandwidth.",
      stroke: { color, strokeWidth: 1.8, strokeDash: [9, 3] },
    }),
  ];
}

export function monotone(theme: Theme): Feature {
  return lines(["monotone"], {
    label: "Monotone curve",
    meaning: "The dash-dotted line is the curve's isotonic regression.",
    stroke: { color: theme.ink, strokeWidth: 1.6, strokeDash: [6, 2, 1.5, 2] },
  });
}

export function reference({ x }: Domains, { muted }: Theme): Feature {
  const meaning = "Under a right model it tends to the dashed diagonal.";
  return { key: { label: "Diagonal", meaning, stroke: diagonalStroke(muted) }, layers: [diagonal(x, muted)] };
}

/** The faint curve, if any of it shows, and then the firm one. */
export function curveItself(points: CurvePoint[], { x }: Domains, theme: Theme): Feature[] {
  const firm = { color: theme.accent, strokeWidth: 2.4 };
  const meaning =
    "The thick line is the QERDF (Yang, 2021): how often outcomes that were given a probability came true.";
  const curve = { key: { label: "QERDF", meaning, stroke: firm }, layers: [line("curve", "firm", firm)] };
  if (!points.some(({ s, u, firm }) => u !== null && firm === null && s >= x[0] && s <= x[1])) return [curve];
  const faint = {
    label: `Under ${FIRM_ROWS} rows`,
    meaning: `The curve is faint where it rests on under ${FIRM_ROWS} effective rows.`,
    stroke: { color: theme.accent, strokeWidth: 2, opacity: 0.4 },
  };
  return [{ key: faint, layers: [line("faint", "u", faint.stroke)] }, curve];
}
