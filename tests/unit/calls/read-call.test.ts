import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { interpretCall, isCall, QerdfError, readCall } from "../../../web/index.js";

/** The one model and the settings, side by side. */
function flat(text) {
  const { models, ...settings } = readCall(text);
  expect(models).toHaveLength(1);
  return { ...models[0], ...settings };
}

const poisson = (formula, more) => ({ family: "poisson", formula, ...more });
const binomial = (formula, more) => ({ family: "binomial", formula, ...more });
const fixedTheta = (theta) => ({
  family: "negbin",
  formula: "y ~ x",
  dispersion: `~ 0 + offset(log(${theta}))`,
});

const R = [
  ["glm(y ~ x, poisson, d)", poisson("y ~ x")],
  ["m <- stats::glm(data = d, y~x, fam = 'poisson') # first", poisson("y ~ x")],
  [
    "summary(glm(y ~ x, # why\n  family = stats::poisson(link = sqrt),\n))",
    poisson("y ~ x", { link: "sqrt" }),
  ],
  ["(m <- glm(y ~ x, binomial('probit'), d))", binomial("y ~ x", { link: "probit" })],
  ["glm(y ~ x, family = binomial(logit), data = d) -> m; summary(m)", binomial("y ~ x")],
  ["> m = glm(y ~ x +\n+   z, family = “poisson”)", poisson("y ~ x + z")],
  ["Call:\nglm(formula = y ~ x, family = poisson, data = d)", poisson("y ~ x")],
  [
    "```{r}\nlibrary(MASS)\nglm.nb(y ~ x, d, link = sqrt)\n```",
    { family: "negbin", formula: "y ~ x", link: "sqrt" },
  ],
  ["f <- y ~ x\nfam <- poisson()\nglm(f, fam, d)", poisson("y ~ x")],
  ["glm(as.formula(paste('y ~', 'x')), poisson)", poisson("y ~ x")],
  ["glm(y ~ `a # b` + I(g == '#'), poisson)", poisson('y ~ `a # b` + I(g == "#")')],
  [
    "glm(d$y ~ log(d[['x']]) + d[, 'z'], poisson, offset = log(d$t))",
    poisson("y ~ log(x) + z + offset(log(t))"),
  ],
  ["with(d, glm(y ~ x, poisson, weights = w))", poisson("y ~ x", { frequency: "w" })],
  ["glm(y/t ~ x, poisson, weights = t)", poisson("y ~ x + offset(log(t))")],
  ["glm(a/(a + b) ~ x, binomial, weight = a + b)", binomial("cbind(a, a + b - a) ~ x")],
  [
    "glmer(k/n ~ x + (1 | g), d, binomial, weights = n, nAGQ = 1L)",
    binomial("cbind(k, n - k) ~ x + (1 | g)"),
  ],
  ["glm(y ~ x, negative.binomial(theta = 2.5))", fixedTheta(2.5)],
  [
    "glmer.nb(y ~ (x || g), d, control = glmerControl(optCtrl = list(maxfun = 2e5)))",
    { family: "negbin", formula: "y ~ (x || g)" },
  ],
  ["zeroinfl(y ~ x + offset(t), d)", { family: "zip", formula: "y ~ x + offset(t) | x + offset(t)" }],
  ["zeroinfl(y ~ x, offset = t, dist = 'neg')", { family: "zinb", formula: "y ~ x + offset(t) | x" }],
  [
    "hurdle(y ~ x | 1, dist = 'geometric')",
    { ...fixedTheta(1), family: "hurdle-negbin", formula: "y ~ x | 1" },
  ],
  [
    "glmmTMB(y ~ x + offset(t), d, nbinom1, ~ ., ~ z)",
    { family: "zinb1", formula: "y ~ x + offset(t) | x", dispersion: "~ z" },
  ],
  ["glmmTMB(y ~ x, zi = ~0, disp = ~1, family = compois, REML = F)", { family: "compois", formula: "y ~ x" }],
  [
    "glmmTMB(y ~ x, zi = ~ offset(t), family = truncated_poisson)",
    { family: "hurdle-poisson", formula: "y ~ x | offset(-(t))" },
  ],
  [
    "glmmTMB(cbind(k, m) ~ x, zi = ~1, family = betabinomial)",
    { family: "zibetabinomial", formula: "cbind(k, m) ~ x | 1" },
  ],
  ["glmmTMB(y ~ ar1(t + 0 | g), d, poisson)", poisson("y ~ ar1(factor(t) + 0 | g)")],
  ["glmmTMB(y ~ ou(0 + numFactor(t) | g), d, poisson)", poisson("y ~ ar1(t + 0 | g)")],
  [
    "d$pos <- numFactor(d$e, d$n)\nd$one <- factor(rep(1, nrow(d)))\nglmmTMB(y ~ exp(pos + 0 | one), d, poisson)",
    poisson("y ~ spatial(e, n)"),
  ],
  [
    "polr(ordered(y) ~ x, d, w, Hess = TRUE, method = 'probit')",
    { family: "ordinal", formula: "factor(y) ~ x", link: "probit", frequency: "w" },
  ],
  [
    "clm(y ~ x, nominal = ~z, data = d, threshold = 'flexible')",
    { family: "ordinal", formula: "y ~ x", nominal: "~ z" },
  ],
  [
    "gam(y ~ x + s(g, bs = 're'), family = nb(), method = 'ML')",
    { family: "negbin", formula: "y ~ x + (1 | g)" },
  ],

  [
    "glm(y ~ x, poisson, subset(d, a > 1 | b), subset = (g != 'c'))",
    poisson("y ~ x", { subset: '(a > 1 | b) & g != "c"' }),
  ],
  [
    "glm(y ~ x, poisson, d[which(d$a > 1 & !is.na(d$b)), ])",
    poisson("y ~ x", { subset: "a > 1 & !is.na(b)" }),
  ],
  [
    "d %>%\n filter(a > 1, g %in% c('u', 'v')) %>%\n glm(y ~ x, poisson, data = .)",
    poisson("y ~ x", { subset: 'a > 1 & g %in% c("u", "v")' }),
  ],
  [
    "d |> na.omit() |> glm(formula = y ~ x, family = poisson)",
    poisson("y ~ x", { subset: "complete.cases(.)" }),
  ],
  ["glm(y ~ x, poisson, d[complete.cases(d), ])", poisson("y ~ x", { subset: "complete.cases(.)" })],
  ["glm(y ~ x, poisson, subset(d, complete.cases(z)))", poisson("y ~ x", { subset: "complete.cases(z)" })],
  [
    "glm(y ~ ., poisson, drop_na(select(d, y, a, b)))",
    poisson("y ~ a + b", { subset: "complete.cases(y, a, b)" }),
  ],
  ["glm(y ~ ., poisson, subset(d, select = -c(id, z)))", poisson("y ~ . - id - z")],
  [
    "first <- 2010\ne <- d[d$year >= first, ]\nglm(e$y ~ e$x, poisson)",
    poisson("y ~ x", { subset: "year >= 2010" }),
  ],
  [
    "d <- read.csv('d.csv')\nd$g <- as.factor(d$g)\nd %<>% mutate(z = x / 10, s = z^2)\nglmer(y ~ g + s + log(z) + (1 | g), d, poisson)",
    poisson("y ~ as.factor(g) + I((x/10)^2) + log((x/10)) + (1 | g)"),
  ],
  [
    "d <- within(d, {\n  g <- factor(g)\n\n  z <- x +\n 1; v <- z\n})\nglm(y ~ g + v, poisson, d)",
    poisson("y ~ factor(g) + I(x + 1)"),
  ],
  [
    "glm(y ~ x, poisson, d, subset = -c(3, 7))",
    poisson("y ~ x", { subset: "!seq_along(.) %in% abs(-c(3, 7))" }),
  ],
  ["glm(y ~ x, poisson, d[1:100, ])", poisson("y ~ x", { subset: "seq_along(.) %in% (1:100)" })],
  ["d$row <- factor(1:nrow(d))\nglmer(y ~ (1 | row), d, poisson)", poisson("y ~ (1 | seq_along(.))")],
  ["x <- c(20, 30)\nglm(y ~ x, poisson, d[order(d$x), ])", poisson("y ~ x")],
  ["do.call(glm, list(y ~ x, poisson, d, rep(1, nrow(d))))", poisson("y ~ x")],
  ["m <- glm(y ~ x, poisson, d)\nd$x <- log(d$x)\nplot(m)", poisson("y ~ x")],
  ["x <- rnorm(9)\nd <- data.frame(x, y = rpois(9, 1))\nglm(y ~ x, poisson, d)", poisson("y ~ x")],
];

const PYTHON = [
  [
    'r = smf.poisson("y ~ C(g) + np.log(x)", data=df, exposure=df["t"]).fit(disp=0)',
    poisson("y ~ factor(g) + log(x) + offset(log(t))"),
  ],
  [
    "import statsmodels.api as sm\nf = ('y ~ x '\n  '+ I(x**2)')\nm = smf.glm(f, df, family=sm.families.Poisson(), offset=np.log(df.t.values))\nr = m.fit(cov_type='HC1')",
    poisson("y ~ x + I(x^2) + offset(log(t))", { errors: "robust" }),
  ],
  [
    'smf.glm(formula="""k + m ~\n x""", data=df, family=sm.families.Binomial(link=sm.families.links.Probit()), freq_weights=df.w).fit()',
    binomial("cbind(k, m) ~ x", { link: "probit", frequency: "w" }),
  ],
  ['sm.GLM.from_formula("y ~ x", df, family=sm.families.NegativeBinomial(alpha=0.5))', fixedTheta("1/0.5")],
  ['smf.glm("y ~ x", df, family=sm.families.NegativeBinomial()).fit()', fixedTheta(1)],
  ['smf.negativebinomial("y ~ x", df, loglike_method="nb1").fit()', { family: "negbin1", formula: "y ~ x" }],
  [
    `logit("y ~ C(g, Treatment(reference='b')) + Q('a b')", df)`,
    binomial('y ~ relevel(factor(g), ref = "b") + `a b`'),
  ],
  [
    'OrderedModel.from_formula("y ~ x", df).fit(method="bfgs")',
    { family: "ordinal", formula: "y ~ x", link: "probit" },
  ],
  ['sm.ZeroInflatedPoisson.from_formula("y ~ x", df).fit()', { family: "zip", formula: "y ~ x | 1" }],
  [
    'smf.probit("y ~ x", df[(df.a > 1) & ~df["g"].isin(["u"])]).fit(cov_type="cluster", cov_kwds={"groups": df["id"]})',
    binomial("y ~ x", {
      link: "probit",
      subset: '(a > 1) & (!(g %in% c("u")))',
      errors: "robust",
      cluster: "id",
    }),
  ],
  [
    `df["z"] = np.sqrt(df.x)\nsmf.poisson("y ~ z", df.query("1 < a <= 3 and g not in ['u']").dropna(subset=["b"])).fit()`,
    poisson("y ~ sqrt(x)", { subset: '(1 < a & a <= 3) & (!g %in% c("u")) & complete.cases(b)' }),
  ],
];

test.each([...R, ...PYTHON])("%s", (text, expected) => {
  expect(isCall(text)).toBe(true);
  expect(flat(text)).toEqual(expected);
});

test.each([
  "",
  "y",
  "y ~ x",
  "y ~ logit(x) + (1 | g)",
  "log(y) ~ glm(x)",
  "cbind(k, n",
  "y = x",
  "y ~ I(g == '~')",
])("%j is no call", (text) => expect(isCall(text)).toBe(false));

test("a long preparation is followed", () => {
  const steps = Array.from({ length: 40 }, (_, k) => `d <- d[d$x != ${k}, ]\nd$v${k} <- d$x\n`).join("");
  expect(flat(`${steps}glm(y ~ v39, poisson, d)`).subset.split(" & ")).toHaveLength(40);
});

test("several calls are several models, named as the script names them", () => {
  expect(
    readCall("a <- glm(y ~ x, poisson, d)\nb <- update(a, . ~ . + z, offset = t)\nAIC(a, b)").models,
  ).toEqual([poisson("y ~ x", { label: "a" }), poisson("y ~ x + z + offset(t)", { label: "b" })]);
});

test.each([
  [". ~ . * z", "y ~ (a + b) * z"],
  [". ~ .^2", "y ~ (a + b)^2"],
  [". ~ z + .:z", "y ~ z + (a + b):z"],
  [". ~ . - a", "y ~ a + b - a"],
])("the dot of update(m, %s) stands for all the terms", (change, formula) => {
  expect(readCall(`m <- glm(y ~ a + b, poisson, d)\nupdate(m, ${change})`).models[1].formula).toBe(formula);
});

test("update() takes the table as it is by then", () => {
  const first = "m <- glm(y ~ x, poisson, na.omit(d))";
  expect(readCall(`${first}\nd$x <- log(d$x)\nupdate(m)`).models[1].formula).toBe("y ~ log(x)");
  expect(() => readCall(`${first}\nd <- d[d$x > 0, ]\nupdate(m)`)).toThrow(/other rows/);
});

test("what pandas does in place is followed, or refused", () => {
  const after = (step) => flat(`${step}\nsmf.poisson("y ~ x", df).fit()`);
  expect(after('df.query("x > 0", inplace=True)').subset).toBe("x > 0");
  expect(after('df.drop("id", axis=1, inplace=True)\ndf.dropna(inplace=True)').subset).toBe(
    "complete.cases(. - id)",
  );
  for (const step of ["df.fillna(0, inplace=True)", "df.drop([3], inplace=True)"])
    expect(() => after(step)).toThrow(/cannot be followed/);
});

test("Python's remainder binds like its product", () => {
  expect(flat('df["z"] = 3 * df.x % 2 + df.x // 10 * 10\nsmf.poisson("y ~ z", df)').formula).toBe(
    "y ~ I((3 * x)%%2 + x%/%10 * 10)",
  );
});

test("a code for missing values that the script reads its file with is pointed out", () => {
  const { remarks } = interpretCall('d <- read.csv("d.csv", na.strings = "-99")\nglm(y ~ x, poisson, d)');
  expect(remarks.join()).toMatch(/na.strings = "-99" is left out.*`missing`/);
});

describe("what would change the fit is named", () => {
  // ‸ marks where the error must point.
  test.each([
    ["glmer(y ~ (1 | g), d, poisson, nAGQ = ‸10)", /^nAGQ = 10 .*Laplace/],
    ["glmmTMB(y ~ x, d, poisson, REML = ‸TRUE)", /^REML/],
    ["glmmTMB(y ~ x, d, poisson, map = ‸list(beta = factor(NA)))", /^map/],
    ["glmmTMB(y ~ x + (1 | g), d, poisson, zi = ‸~.)", /^ziformula.*Random terms/],
    ["glmmTMB(y ~ x, d, ‸compois, zi = ~1)", /With a zero part/],
    ["glmmTMB(y ~ x, d, ‸genpois)", /^family = genpois.*nbinom2/],
    ["glm(y ~ x, ‸quasipoisson)", /quasi-likelihood.*negbin1/],
    ["glm(y ~ x, ‸binomial('cauchit'))", /cauchit.*logit, probit or cloglog/],
    ["glm(y ~ x, ‸negative.binomial(m$theta))", /as a number/],
    ["‸glm(y ~ x, data = d)", /normal distribution/],
    ["glm(y ~ x, binomial, method = ‸'brglmFit')", /^method/],
    ["glm(y ~ x, poisson, weights = ‸1/v)", /^weights = 1\/v/],
    ["glm(y ~ x, poisson, contrasts = ‸list(g = cbind(1:3)))", /^contrasts/],
    ["glm(y ~ x, poisson, wieghts = ‸w)", /wieghts.*Did you mean weights/],
    ["glm(y ~ x, poisson, subset(d, a), subset = ‸-c(3, 7))", /^subset depends on -c\(3, 7\)/],
    ["glm(y ~ x, poisson, arrange(d, a)[‸1:100, ])", /^data depends on 1:100/],
    ["i <- sample(9, 5)\nglm(y ~ x, poisson, d[‸-i, ])", /^data depends on -i/],
    ["i <- sample(9, 5)\nglm(y ~ x, poisson, d[‸i, ])", /^data depends on i/],
    ["e <- ‸merge(a, b)\nglm(y ~ x, poisson, e)", /^data depends on merge/],
    ["‸d$x[d$x > 9] <- NA\nglm(y ~ x, poisson, d)", /^formula depends on d\$x\[/],
    ["e <- d[d$a > 1, ]\nglm(y ~ x, poisson, d, offset = ‸e$t)", /other rows/],
    ["glm(‸f, poisson)", /Paste the line that sets it/],
    ["glm(y ~ x, poisson, d)\n‸glm(y ~ x, poisson, d, subset = a)", /line 2 has other rows/],
    ["hurdle(y ~ x, zero.dist = ‸'poisson')", /^zero.dist/],
    ["zeroinfl(y ~ x, link = ‸'probit')", /^link/],
    ["clm(y ~ x, ‸~z)", /^scale/],
    ["clmm(y ~ (1 | g), threshold = ‸'equidistant')", /^threshold/],
    ["polr(y ~ x, method = ‸'loglog')", /^method/],
    ["m <- ‸lmer(y ~ (1 | g), d)", /lmer\(\).*continuous/],
    ["‸svyglm(y ~ x, design)", /svyglm\(\).*glm, glm.nb/],
    ["m <- glm‸(y ~ x,\n  poisson", /line 1, character 9 .*never closed/],
    ["glm(y ~ x ‸z, poisson)", /expected a comma/],
    ['‸smf.logit("y ~ x", df).fit_regularized(alpha=1)', /^fit_regularized/],
    ['smf.glm("y ~ x", df, family=sm.families.Poisson()).fit(scale=‸"X2")', /^scale/],
    ['smf.poisson("y ~ x", df).fit(cov_type=‸"HAC")', /^cov_type/],
    ['smf.glm("y ~ x", df, family=sm.families.Poisson(), var_weights=‸df.w)', /^var_weights/],
  ])("%s", (marked, message) => {
    const place = { field: "call", position: marked.indexOf("‸") };
    expect(() => readCall(marked.replace("‸", ""))).toThrow(
      expect.objectContaining({ place, message: expect.stringMatching(message) }),
    );
  });
});

test.each([
  ["glm(y ~ x, poisson, subset = a)", /^Read glm\(\) as: `family` Poisson; `formula` y ~ x; `subset` a\.$/],
  ["glm(y ~ x, poisson, start = 1:2, maxit = 50)", /Not needed.*start and maxit/],
  ["glm(y ~ g, poisson, contrasts = list(g = contr.sum))", /contrasts is left out/],
  ["glm(y ~ as.numeric(factor(x)), poisson, subset = a)", /factor\(\) sees only the rows of the subset/],
  ["x <- d$z\nglm(y ~ x, poisson, d)", /If the file has a column x too/],
  ["glm(y ~ ns(x, 3), poisson, subset = a)", /ns\(\) sees only the rows of the subset/],
  ["step(glm(y ~ x, poisson))", /step\(\) is not run/],
  ["for (v in all) d[[v]] <- 1\nglm(y ~ x, poisson, d)", /Line 1 was not understood/],
  ["d$z <- log(d$x)\nglm(y ~ z, poisson, d)", /z is log\(x\)/],
  ["smf.poisson('y ~ np.log(x)', df)", /Read np.log\(x\) as log\(x\)/],
])("%s has a remark", (text, remark) => {
  expect(interpretCall(text).remarks).toContainEqual(expect.stringMatching(remark));
});

test("a damaged call is read, or gets an error of ours", () => {
  const damaged = fc
    .tuple(
      fc.constantFrom(...[...R, ...PYTHON].map(([text]) => text)),
      fc.nat(),
      fc.nat(9),
      fc.constantFrom(..."()[],~=$.'\n ", ""),
    )
    .map(
      ([text, at, lost, put]) =>
        text.slice(0, at % text.length) + put + text.slice((at % text.length) + lost),
    );
  const huge = [
    `glm(y ~ ${"(".repeat(9000)}x, poisson)`,
    `glm(y ~ x${"+x".repeat(9000)}, poisson)`,
    `a <- 1\n${"a <- a + a\n".repeat(45)}glm(y ~ I(a), poisson)`,
    `${"d <- d[d$x > 1, ]\n".repeat(300)}glm(y ~ x, poisson, d)`,
  ];
  for (const text of [...fc.sample(damaged, { seed: 1, numRuns: 600 }), ...huge]) {
    try {
      isCall(text);
      readCall(text);
    } catch (error) {
      expect(error, text.slice(0, 200)).toBeInstanceOf(QerdfError);
    }
  }
});
