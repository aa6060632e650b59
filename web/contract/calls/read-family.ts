import { anyOf } from "../../base/suggest.js";
import { argumentNamed, type Code, positional } from "../../input/script/syntax.js";
import { whyNotFitted } from "../analysis/family-advice.js";
import { type Family, families, type LinkName } from "../families.js";
import type { Reading } from "./reading.js";
import { type Bound, resolved } from "./script.js";

/** A family as the call gives it: `"poisson"`, `binomial("probit")` or `sm.families.NegativeBinomial(alpha = 2)`. */
interface Choice {
  spelling: string;
  link?: Bound;
  /** A negative binomial's theta, where that is given and not fitted. */
  theta?: string;
}

const lastPart = (name: string) =>
  name.replace(/^(sm|statsmodels|families|links)\.(\w+\.)*/, "").toLowerCase();

function choiceOf(reading: Reading, given: Bound): Choice {
  const { code, scope } = resolved(given);
  const spelling = lastPart(code.kind === "call" ? code.name : reading.word(given));
  if (spelling === "geometric") return { spelling, theta: "1" };
  if (code.kind !== "call") return { spelling };
  const isNegbin = /^(negative\.?binomial|negbin|nb)$/.test(spelling);
  const isPython = reading.script.language === "Python";
  const order = !isNegbin ? ["link"] : isPython ? ["link", "alpha"] : ["theta", "link"];
  const unnamed = positional(code);
  const values = new Map(order.map((name) => [name, argumentNamed(code, name) ?? unnamed.shift()]));
  const bound = (value?: Code) => value && { code: value, scope };
  const size = bound(values.get("theta") ?? values.get("alpha"));
  const number = size ? Number(reading.word(size)) : isPython && isNegbin ? 1 : undefined;
  const isKnown =
    code.args.every(({ name }) => name === undefined || order.includes(name)) && unnamed.length === 0;
  if (number !== undefined && !(number > 0)) {
    throw reading.cannot("family", "Give its dispersion as a number, or have it fitted, as glm.nb() does.");
  }
  if (!isKnown && !spelling.startsWith("quasi"))
    throw reading.cannot("family", `It takes ${anyOf(order)} here.`);
  const theta = number === undefined ? undefined : isPython && number !== 1 ? `1/${number}` : `${number}`;
  return { spelling, link: bound(values.get("link")), theta };
}

function linkOf(reading: Reading, family: Family, given: Bound, parameter: string): LinkName {
  const { code } = resolved(given);
  const typed = lastPart(code.kind === "call" ? code.name : reading.word(given)).replace("logistic", "logit");
  const link = family.links.find((known) => known === typed);
  if (link) return link;
  throw reading.cannot(
    parameter,
    `The link of a ${family.labelInSentence} model is ${anyOf(family.links)} here.`,
  );
}

/** `hasZero`: the call gives a zero part in an argument of its own. */
export function readFamily(
  reading: Reading,
  hasZero: boolean,
): { family: Family; link?: LinkName; theta?: string } {
  const { fitter, call } = reading.fit;
  const { chooser = "", linker = "" } = fitter;
  const given = reading.take(chooser);
  if (!given && !fitter.families[""]) {
    const message = `With no family, ${fitter.name}() fits a normal distribution.${whyNotFitted("gaussian")}`;
    throw reading.script.refusal(call, message);
  }
  const { spelling, theta, link: inFamily } = given ? choiceOf(reading, given) : ({ spelling: "" } as Choice);
  const known = new Map(Object.entries((hasZero && fitter.withZero) || fitter.families));
  // R takes the start of a choice for all of it.
  const [whole = spelling] =
    chooser === "dist" ? [...known.keys()].filter((key) => key.startsWith(spelling)) : [];
  const name = known.get(whole) ?? (theta && !hasZero && "negbin");
  const family = families.find((candidate) => candidate.name === name);
  if (!family) {
    const choices = `${hasZero ? "With a zero part, it" : "It"} can be ${anyOf([...known.keys()].filter(Boolean))} here.`;
    throw reading.cannot(chooser, whyNotFitted(spelling)?.trim() ?? choices);
  }
  const linked = inFamily ?? reading.take(linker);
  const link = linked ? linkOf(reading, family, linked, inFamily ? chooser : linker) : fitter.link;
  return {
    family,
    link: link === family.links[0] ? undefined : link,
    theta: whole === "geometric" ? "1" : theta,
  };
}
