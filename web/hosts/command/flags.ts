import { VIEWS } from "../../contract/analysis/types.js";
import { dashed } from "../../present/settings-from-text.js";
import { tableFiles } from "../../present/tables/files.js";

export interface Flag {
  /** What the value is, in the help. Absent from a switch. */
  value?: string;
  short?: string;
  repeats?: true;
  help: string;
}

const MODEL = {
  formula: { short: "f", value: "TEXT", repeats: true, help: "An R formula. Repeat it to compare formulas." },
  family: {
    short: "m",
    value: "LIST",
    repeats: true,
    help: "One or more families; each is fitted with each formula.",
  },
  call: {
    value: "TEXT",
    help: "Or a call of R or statsmodels as it stands in a script; - reads a script from standard input.",
  },
  link: { value: "LIST", repeats: true, help: "One or more links. Default: the family's first." },
  label: { value: "TEXT", repeats: true, help: "A model's name. Give one for each model, in order." },
  dispersion: { value: "TEXT", help: 'A formula for the log dispersion, such as "~ Type".' },
  nominal: { value: "TEXT", help: 'Ordinal terms without proportional odds, such as "~ Type".' },
  trials: { value: "COLUMN", help: "Binomial trials, when the outcome is a count or a proportion." },
  frequency: { value: "COLUMN", help: "How many times each row counts." },
  levels: {
    value: "COLUMN=LIST",
    repeats: true,
    help: "Levels that come first; the first is the reference. Also orders an ordinal outcome.",
  },
  "likelihood-floor": { value: "P", help: "The least probability that a row adds to the likelihood." },
  start: { value: "JSON", help: `Starting values, such as '{"mean":{"x":0}}'.` },
  coefficients: { value: "JSON", help: "All coefficients, in the same form. Nothing is fitted." },
  outcome: { value: "COLUMN", help: "The outcome of a model fitted elsewhere." },
  predictions: {
    value: "PART=VALUE",
    repeats: true,
    help: "Its columns or constants for mean, theta or phi, zero and one, such as mean=mu,theta=0.7.",
  },
  probabilities: { value: "LIST", help: "Or its column for each category, lowest first." },
  "held-out": { help: "The predictions or coefficients come from a fit to other rows." },
} satisfies Record<string, Flag>;

const ANALYSIS = {
  analysis: {
    short: "a",
    value: "FILE",
    help: "A saved analysis, in place of the model options. Other options override it.",
  },
  test: { value: "N", help: "Replicates for the test and its envelope; 999 is usual." },
  checks: { help: "Try the model's natural extensions, also without a test. With one, they run anyway." },
  "no-checks": { help: "Leave them out." },
  subset: { value: "ROWS", help: 'Use only these rows: a condition such as "year >= 2010".' },
  order: { value: "COLUMN", help: "A time or sequence along which rows may resemble each other." },
  dates: {
    value: "FORM",
    repeats: true,
    help: "How dates are written: dmy, mdy, ymd, a format such as %d/%m/%y, spreadsheet or none. For one column, COLUMN=FORM.",
  },
  coordinates: {
    value: "EAST,NORTH",
    help: "Two columns of places, whose neighbours may resemble each other.",
  },
  bootstrap: { value: "N", help: "Replicates for the bands and the error of L2; 500 is usual." },
  holdout: {
    value: "ROWS",
    help: 'Check these rows, and fit the others: a condition such as "year == 2024", or a random share such as 0.2.',
  },
  cluster: {
    value: "COLUMN",
    help: "Rows that may resemble each other, such as site or site:plot. The bootstrap resamples these groups.",
  },
  seed: { value: "N", help: "The seed of all random draws. Default: 1." },
  bandwidth: { value: "H", help: "A number, or cv to cross-validate. Default: cv." },
  kernel: { value: "NAME", help: "epanechnikov (default) or quartic." },
  s: { value: "LIST", help: "Where to evaluate the curve. Default: chosen from the data." },
  views: {
    value: "LIST",
    repeats: true,
    help: `Further results for --json: ${VIEWS.join(", ")}.`,
  },
  against: { value: "LIST", repeats: true, help: "Columns for the views that are of a column." },
  workers: { value: "N", help: "The most threads to use. Default: one per core." },
} satisfies Record<string, Flag>;

const MENDING = {
  mend: {
    help: "Take the remedies that are worth it. Effects, sentences and predictions are then the mended model's.",
  },
  leave: { value: "LIST", repeats: true, help: "Columns that no remedy may add or reshape." },
  decline: { value: "LIST", repeats: true, help: "Steps that --mend may not take, such as shape:age." },
} satisfies Record<string, Flag>;

const EFFECTS = {
  errors: {
    value: "KIND",
    help: "model (default), or robust: the sandwich, over --cluster or else the rows.",
  },
  compare: {
    value: "COLUMN=FROM,TO",
    repeats: true,
    help: "The two values that an effect compares, or the base level alone, or COLUMN=pairs for all pairs.",
  },
  effect: {
    value: "COLUMN",
    help: "The effect that the report tells in words; COLUMN:BY within an interaction.",
  },
  predict: {
    value: "FILE",
    help: "Predict these new rows, which need no outcome, with the best or the mended model.",
  },
} satisfies Record<string, Flag>;

const READ = {
  separator: { value: "NAME", help: "comma, semicolon, tab, pipe or space." },
  decimal: { value: "MARK", help: "point or comma." },
  encoding: { value: "NAME", help: "Such as utf-8, windows-1250 or shift_jis." },
  sheet: { value: "NAME", help: "A workbook's sheet. Default: the first with data." },
  "header-line": { value: "N", help: "The line of the column names; 0 for none." },
  "skip-last": { value: "N", help: "Rows to leave out at the bottom, such as a totals row." },
  missing: { value: "LIST", repeats: true, help: "Further spellings of a missing value, such as -99." },
  "not-missing": {
    value: "LIST",
    repeats: true,
    help: "Usual spellings that are real values here, such as NA.",
  },
  types: { value: "COLUMN=TYPE", repeats: true, help: "Read a column as number or as text." },
} satisfies Record<string, Flag>;

const TABLES = Object.fromEntries(
  tableFiles.map(({ name, help }) => [`${name}-csv`, { value: "FILE", help }]),
) as Record<`${(typeof tableFiles)[number]["name"]}-csv`, Flag>;

const OUTPUT = {
  full: { help: "Report all: every model, finding, term test and coefficient, and the paper's figures." },
  json: { help: "Print the whole result as JSON instead of the report." },
  ...TABLES,
  "predicted-csv": {
    value: "FILE",
    help: "Write the rows of --predict, each with its prediction and interval.",
  },
  "r-code": { value: "FILE", help: "Write an R script that reads the data file and fits the model." },
  "sentence-txt": { value: "FILE", help: "Write the result in a few sentences, for a paper." },
  "save-analysis": { value: "FILE", help: "Write the analysis, for --analysis or the web page." },
  describe: { help: "Only show how the file is read, and its columns." },
  quiet: { short: "q", help: "Show no report and no progress bar." },
  help: { short: "h", help: "Show this help." },
  version: { short: "v", help: "Show the version." },
} satisfies Record<string, Flag>;

const FIGURES = {
  svg: { value: "FILE", repeats: true, help: "Draw a chart. Repeat it with --chart for several." },
  chart: { value: "NAME", repeats: true, help: "Which chart each --svg draws, in order. Default: curve." },
  theme: { value: "NAME", help: "light (default), dark or greyscale." },
  width: { value: "PIXELS", help: "The most that a figure may take." },
  "width-mm": { value: "MM", help: "Or its width on paper, such as 89 or 183 for a journal's columns." },
  letters: { value: "a|A", help: "Mark the panels (a), (b) or (A), (B)." },
  caption: { help: "Set a caption under each figure, which defines its lines and bands." },
  "caption-txt": { value: "FILE", help: "Write the captions as text, one paragraph for each figure." },
  bands: { value: "LIST", help: "envelope, bootstrap, band or none. Default: the first that exists." },
  zoom: { value: "FROM,TO", help: "The curve's stretch, or on or off. Default: where the rows are." },
  event: {
    value: "on|off",
    help: "Turn a binary curve to its event. Default: on, unless --zoom names a stretch.",
  },
  paper: { help: "Head each curve with its bandwidth, L2 and own p-value." },
} satisfies Record<string, Flag>;

export const SECTIONS: [title: string, flags: Record<string, Flag>][] = [
  ["Models", MODEL],
  ["Analysis", ANALYSIS],
  ["Mending", MENDING],
  ["Effects and predictions", EFFECTS],
  ["Reading the file (detected unless given)", READ],
  ["Output (a FILE of - is standard output)", OUTPUT],
  ["Figures", FIGURES],
];

const WRITTEN = { ...OUTPUT, ...FIGURES };
const ALL = { ...MODEL, ...ANALYSIS, ...MENDING, ...EFFECTS, ...READ, ...WRITTEN };
export const FLAGS = new Map<string, Flag>(Object.entries(ALL));
export type FlagName = keyof typeof ALL;
export const MODEL_FLAGS = Object.keys(MODEL) as FlagName[];

export const FILE_FLAGS = (Object.keys(WRITTEN) as FlagName[]).filter(
  (name) => FLAGS.get(name)?.value === "FILE",
);

/** The flag that sets an analysis key, such as `header-line` for `headerLine`. */
export function flagFor(key: string): FlagName | undefined {
  const name = dashed(key);
  return FLAGS.has(name) && !(name in WRITTEN) ? (name as FlagName) : undefined;
}
