import { QerdfError } from "../../base/errors.js";
import { suggestion } from "../../base/suggest.js";
import { quoted } from "../../base/wording.js";
import type { CurveOptions } from "./curve-chart.js";
import { BANDS } from "./curve-marks.js";
import { PRINT_WIDTHS } from "./layout.js";
import { THEMES } from "./theme.js";
import type { ThemeName } from "./types.js";

/** The chart options that are both flags of the command and attributes of the element. */
export const TEXT_OPTIONS = ["width-mm", "letters", "bands", "zoom", "event", "paper"] as const;
type Name = (typeof TEXT_OPTIONS)[number] | "theme";

type Refuse = (complaint: string) => never;

function oneOf<Choice extends string>(text: string, choices: readonly Choice[], refuse: Refuse): Choice {
  return (
    choices.find((choice) => choice === text) ??
    refuse(`cannot be ${quoted(text)}.${suggestion(text, choices)}`)
  );
}

const isOn = (text: string, refuse: Refuse) =>
  text !== "false" && (text === "true" || oneOf(text || "on", ["on", "off"], refuse) === "on");

const READERS: Record<Name, (text: string, refuse: Refuse) => CurveOptions> = {
  theme: (text, refuse) => ({ theme: oneOf(text, Object.keys(THEMES) as ThemeName[], refuse) }),
  "width-mm"(text, refuse) {
    const { min, max } = PRINT_WIDTHS;
    const widthMm = Number(text);
    return widthMm >= min && widthMm <= max ? { widthMm } : refuse(`must be a number from ${min} to ${max}.`);
  },
  letters(text, refuse) {
    if (!/^[aA]?$/.test(text)) refuse(`must be a or A, not ${quoted(text)}.`);
    return { letters: text === "A" ? "upper" : true };
  },
  bands(text, refuse) {
    const names = text.split(",").map((name) => oneOf(name.trim(), [...BANDS, "none"], refuse));
    return Object.fromEntries(BANDS.map((band) => [band, names.includes(band)]));
  },
  event: (text, refuse) => ({ event: isOn(text, refuse) }),
  paper: (text, refuse) => ({ paper: isOn(text, refuse) }),
  zoom(text, refuse) {
    if (text === "on" || text === "off") return { zoom: text === "on" };
    const [from, to, ...more] = text.split(",").map((end) => (end.trim() ? Number(end) : Number.NaN));
    if (more.length === 0 && from >= 0 && from < to && to <= 1) return { zoom: [from, to] };
    return refuse("must be on, off, or two rising numbers from 0 to 1, such as 0.5,1.");
  },
};

/** `prefix` stands before an option's name in a message. */
export function optionsFromText(textOf: (name: Name) => string | undefined, prefix = ""): CurveOptions {
  const options = (Object.keys(READERS) as Name[]).map((name) => {
    const text = textOf(name);
    if (text === undefined) return {};
    return READERS[name](text, (complaint) => {
      throw new QerdfError("bad-analysis", `${prefix}${name} ${complaint}`, { field: name });
    });
  });
  return Object.assign({}, ...options);
}
