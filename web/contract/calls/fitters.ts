// The functions of R and Python that fit our models. Pasted calls are read by this table, and R code is written by it.
import type { Language } from "../../input/script/tokens.js";
import type { FamilyName, LinkName } from "../families.js";

export interface Fitter {
  name: string;
  library: string;
  language: Language;
  /** In their order. Those after a "..." can only be named. */
  parameters: string[];
  /** The parameter that chooses among `families`, if there is a choice. */
  chooser?: string;
  /** Ours by its names for them. Where the choice may be left out, "" stands for the default. */
  families: Record<string, FamilyName>;
  /** The same, with a zero part that is not left empty. */
  withZero?: Record<string, FamilyName>;
  /** Where the zero part's terms stand, if they stand anywhere. */
  zero?: "bar" | "ziformula";
  /** The parameter of the mean's link, unless the family's object holds that. */
  linker?: string;
  /** Its default link, unless that is ours. */
  link?: LinkName;
  hasRandomTerms?: true;
  /** Parameters that change the fit, each with the one value that gives ours. */
  fixed?: Record<string, string>;
}

const words = (text: string) => text.split(" ");

const GLM_FAMILIES = { poisson: "poisson", binomial: "binomial" } as const;

const inR = (library: string, name: string, parameters: string, rest: Omit<Partial<Fitter>, "parameters">) =>
  ({ name, library, language: "R", parameters: words(parameters), families: {}, ...rest }) satisfies Fitter;

const PSCL = "formula data subset na.action weights offset dist";
const PSCL_REST = "link control model y x ... method maxit trace EM start reltol separate";
const GLMER = "control start verbose nAGQ subset weights na.action offset contrasts mustart etastart";
const GAM =
  "formula family data weights subset na.action offset method ... optimizer control discrete nthreads";
const GAM_FITTER = { chooser: "family", families: { ...GLM_FAMILIES, nb: "negbin" } } as const;

const inPython = (name: string, more: string, rest: Partial<Fitter>): Fitter => ({
  name,
  library: "statsmodels",
  language: "Python",
  parameters: words(`formula data subset ... offset missing eval_env hasconst check_rank ${more}`.trim()),
  families: {},
  ...rest,
});

/** R code takes the first that can fit the model. */
export const FITTERS: readonly Fitter[] = [
  inR(
    "stats",
    "glm",
    "formula family data weights subset na.action start etastart mustart offset control model method x y singular.ok contrasts ... epsilon maxit trace",
    { chooser: "family", families: GLM_FAMILIES, fixed: { method: "glm.fit" } },
  ),
  inR(
    "MASS",
    "glm.nb",
    "formula data weights subset na.action start etastart mustart control method model x y contrasts ... init.theta link offset epsilon maxit trace",
    { families: { "": "negbin" }, linker: "link", fixed: { method: "glm.fit" } },
  ),
  inR("pscl", "zeroinfl", `${PSCL} ${PSCL_REST}`, {
    chooser: "dist",
    families: { poisson: "zip", negbin: "zinb", geometric: "zinb", "": "zip" },
    zero: "bar",
    fixed: { link: "logit" },
  }),
  inR("pscl", "hurdle", `${PSCL} zero.dist ${PSCL_REST}`, {
    chooser: "dist",
    families: {
      poisson: "hurdle-poisson",
      negbin: "hurdle-negbin",
      geometric: "hurdle-negbin",
      "": "hurdle-poisson",
    },
    zero: "bar",
    fixed: { link: "logit", "zero.dist": "binomial" },
  }),
  inR(
    "ordinal",
    "clm",
    "formula scale nominal data weights start subset doFit na.action contrasts model control link threshold ... Hess maxIter gradTol trace",
    { families: { "": "ordinal" }, linker: "link", fixed: { threshold: "flexible", scale: "~1" } },
  ),
  inR(
    "ordinal",
    "clmm",
    "formula data weights start subset na.action contrasts Hess model link doFit control nAGQ threshold ... maxIter gradTol trace",
    {
      families: { "": "ordinal" },
      linker: "link",
      hasRandomTerms: true,
      fixed: { threshold: "flexible", nAGQ: "1" },
    },
  ),
  inR(
    "glmmTMB",
    "glmmTMB",
    "formula data family ziformula dispformula weights offset contrasts na.action se verbose doFit control REML start map sparseX priors subset",
    {
      chooser: "family",
      families: {
        ...GLM_FAMILIES,
        nbinom2: "negbin",
        nbinom1: "negbin1",
        compois: "compois",
        betabinomial: "betabinomial",
        truncated_poisson: "truncated-poisson",
        truncated_nbinom2: "truncated-negbin",
      },
      withZero: {
        poisson: "zip",
        nbinom2: "zinb",
        nbinom1: "zinb1",
        binomial: "zibinomial",
        betabinomial: "zibetabinomial",
        truncated_poisson: "hurdle-poisson",
        truncated_nbinom2: "hurdle-negbin",
      },
      zero: "ziformula",
      hasRandomTerms: true,
      fixed: { REML: "FALSE", map: "NULL", priors: "NULL" },
    },
  ),
  inR("lme4", "glmer", `formula data family ${GLMER}`, {
    chooser: "family",
    families: GLM_FAMILIES,
    hasRandomTerms: true,
    fixed: { nAGQ: "1" },
  }),
  inR("lme4", "glmer.nb", `formula data ... ${GLMER} interval tol nb.control initCtrl`, {
    families: { "": "negbin" },
    hasRandomTerms: true,
    fixed: { nAGQ: "1" },
  }),
  inR("MASS", "polr", "formula data weights start ... subset na.action contrasts Hess model method control", {
    families: { "": "ordinal" },
    linker: "method",
  }),
  inR("mgcv", "gam", GAM, GAM_FITTER),
  inR("mgcv", "bam", GAM, GAM_FITTER),

  inPython("glm", "family exposure freq_weights var_weights", { chooser: "family", families: GLM_FAMILIES }),
  inPython("poisson", "exposure", { families: { "": "poisson" } }),
  inPython("negativebinomial", "exposure loglike_method", {
    chooser: "loglike_method",
    families: { nb2: "negbin", nb1: "negbin1", geometric: "negbin", "": "negbin" },
  }),
  inPython("NegativeBinomialP", "exposure p", {
    chooser: "p",
    families: { 2: "negbin", 1: "negbin1", "": "negbin" },
  }),
  inPython("logit", "", { families: { "": "binomial" } }),
  inPython("probit", "", { families: { "": "binomial" }, link: "probit" }),
  inPython("OrderedModel", "distr", { families: { "": "ordinal" }, linker: "distr", link: "probit" }),
  inPython("ZeroInflatedPoisson", "exposure inflation exog_infl", {
    families: { "": "zip" },
    fixed: { inflation: "logit", exog_infl: "None" },
  }),
  inPython("ZeroInflatedNegativeBinomialP", "exposure inflation exog_infl p", {
    chooser: "p",
    families: { 2: "zinb", 1: "zinb1", "": "zinb" },
    fixed: { inflation: "logit", exog_infl: "None" },
  }),
  inPython("TruncatedLFPoisson", "exposure truncation", {
    families: { "": "truncated-poisson" },
    fixed: { truncation: "0" },
  }),
];

/** The fitter that a function's name stands for: `glm`, `smf.glm` or `sm.GLM.from_formula`. */
export function fitterNamed(name: string, language: Language): Fitter | undefined {
  const isByFormula = /^\w+$|^smf\.|\.formula\.|\.from_formula$/.test(name);
  const inModule =
    isByFormula &&
    name
      .replace(/\.from_formula$/, "")
      .replace(/^.*\./, "")
      .toLowerCase();
  return FITTERS.find(
    (fitter) =>
      fitter.language === language &&
      (language === "R" ? fitter.name === name : fitter.name.toLowerCase() === inModule),
  );
}
