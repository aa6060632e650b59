// A message refers to a setting by its key, and each host spells that in its own way: as a flag, or a control's label.

/** The keys of an analysis, of its models and of `read` that messages refer to. */
const SETTING_KEYS = [
  "against",
  "bandwidth",
  "bootstrap",
  "checks",
  "cluster",
  "coefficients",
  "compare",
  "coordinates",
  "dates",
  "decimal",
  "decline",
  "dispersion",
  "encoding",
  "errors",
  "family",
  "formula",
  "frequency",
  "headerLine",
  "heldOut",
  "holdout",
  "leave",
  "levels",
  "likelihoodFloor",
  "link",
  "mend",
  "missing",
  "nominal",
  "notMissing",
  "order",
  "predictions",
  "seed",
  "separator",
  "sheet",
  "skipLast",
  "start",
  "subset",
  "test",
  "trials",
  "types",
] as const;

export type SettingKey = (typeof SETTING_KEYS)[number];

/** A formula puts backticks only around a name that needs them, so no column can be taken for a key. */
const MENTION = new RegExp(`\`(${SETTING_KEYS.join("|")})\``, "g");

/** How a message names a setting: `Name a ${setting("cluster")}.` The library's own users read the key. */
export function setting(key: SettingKey): string {
  return `\`${key}\``;
}

export function spellSettings(message: string, spell: (key: SettingKey) => string): string {
  return message.replace(MENTION, (_, key: SettingKey) => spell(key));
}
