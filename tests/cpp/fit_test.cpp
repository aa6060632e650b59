#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "checks/totals.hpp"
#include "math/error.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

constexpr std::size_t kFitRows = 400;

double logLikOf(const Model& model) { return computeLikelihood(model.sample(), -kInfinity).logLik; }

std::vector<Withheld> withheldOf(const Model& model) {
  std::vector<Withheld> causes;
  for (const Coefficient& coefficient : model.summary().coefficients) causes.push_back(coefficient.withheld);
  return causes;
}

class Fit : public ::testing::Test {
 protected:
  template <typename Draw>
  std::vector<double> each(Draw draw) {
    std::vector<double> values(kFitRows);
    for (std::size_t i = 0; i < kFitRows; ++i) values[i] = static_cast<double>(draw(i));
    return values;
  }

  double poisson(double mean) { return static_cast<double>(std::poisson_distribution<long>(mean)(engine)); }

  std::mt19937 engine{7};
  std::vector<double> x = uniforms(kFitRows, -1, 1, engine);
  std::vector<double> group = each([](std::size_t i) { return i % 4 == 0; });
};

TEST_F(Fit, RicherModelsReduceToPoissonWithoutOverdispersion) {
  const auto y = each([&](std::size_t i) { return std::binomial_distribution(6, 0.4 + 0.1 * x[i])(engine); });
  const Model poisson(problemOf("poisson", y, {x}));
  for (const char* family : {"negbin", "zip", "zinb", "zoip"}) {
    const Model model(problemOf(family, y, {x}));
    EXPECT_EQ(model.summary().status, Status::Boundary) << family;
    EXPECT_EQ(model.summary().vanishedParts.size(), familyNamed(family).info().parts.size() - 1) << family;
    EXPECT_NEAR(logLikOf(model), logLikOf(poisson), 1e-9) << family;
    EXPECT_NEAR(model.summary().coefficients[1].se, poisson.summary().coefficients[1].se, 1e-6) << family;
  }
}

TEST_F(Fit, LeavesThePoissonPlateauWhenStartedOnIt) {
  const auto y = each([&](std::size_t i) { return group[i] * poisson(100); });
  Problem onPlateau = problemOf("negbin", y, {x});
  onPlateau.coefficients = {3, 0, 25};
  const Model model(std::move(onPlateau));
  EXPECT_EQ(model.summary().status, Status::Converged);
  EXPECT_NEAR(logLikOf(model), logLikOf(Model(problemOf("negbin", y, {x}))), 1e-7);
}

TEST_F(Fit, AMixtureIsNeverWorseThanAModelThatItContains) {
  // Rare events leave extra zeros and overdispersion hard to tell apart, and the likelihood with several
  // maxima.
  for (int set = 0; set < 4; ++set) {
    const std::vector<double> z = uniforms(2500, -1, 1, engine);
    std::vector<double> y(z.size());
    for (std::size_t i = 0; i < y.size(); ++i)
      y[i] = static_cast<double>(engine() % 100) < 30 - 25 * z[i] ? 0 : poisson(0.25);
    const auto logLik = [&](const char* family) {
      Problem problem = problemOf(family, y, {z});
      if (problem.family->info().isMixture) problem.data.parts->back().design = designOf(z.size(), {z});
      return logLikOf(Model(std::move(problem)));
    };
    EXPECT_GT(logLik("zinb"), std::max(logLik("zip"), logLik("negbin")) - 1e-6) << set;
  }
}

TEST_F(Fit, SeparationNamesTheTermAtAnyScaleOfTheCounts) {
  for (const double mean : {0.3, 50.0, 1e9}) {
    for (const char* family : {"poisson", "negbin"}) {
      std::gamma_distribution<double> mixing(2, 0.5);
      const auto y = each([&](std::size_t i) { return (1 - group[i]) * poisson(mean * mixing(engine)); });
      const Model model(problemOf(family, y, {x, group}));
      SCOPED_TRACE(::testing::Message() << family << " " << mean);
      EXPECT_EQ(model.summary().status, Status::Separation);
      std::vector<Withheld> causes = withheldOf(model);
      causes.resize(3);
      EXPECT_EQ(causes, (std::vector{Withheld::No, Withheld::No, Withheld::Separation}));

      // With the empty cell as the reference level, the intercept goes too.
      const Model flipped(problemOf(family, y, {x, each([&](std::size_t i) { return 1 - group[i]; })}));
      causes = withheldOf(flipped);
      causes.resize(3);
      EXPECT_EQ(causes, (std::vector{Withheld::Separation, Withheld::No, Withheld::Separation}));
    }
  }
}

TEST_F(Fit, FindsSeparationUnderEveryLink) {
  const auto quasi =
      each([&](std::size_t i) { return std::max(group[i], static_cast<double>(engine() % 2)); });
  const auto complete = each([&](std::size_t i) { return x[i] > 0.2; });
  for (const Link link : {Link::Logit, Link::Probit, Link::Cloglog}) {
    Problem problem = problemOf("binomial", quasi, {x, group});
    problem.link = link;
    EXPECT_EQ(withheldOf(Model(problem)), (std::vector{Withheld::No, Withheld::No, Withheld::Separation}));
    problem = problemOf("binomial", complete, {x});
    problem.link = link;
    EXPECT_EQ(withheldOf(Model(problem)), (std::vector{Withheld::Separation, Withheld::Separation}));
  }
  const auto counts = each([&](std::size_t i) { return (1 - group[i]) * poisson(3); });
  for (const Link link : {Link::Sqrt, Link::Identity}) {
    Problem problem = problemOf("poisson", counts, {group});
    problem.link = link;
    const Model model(problem);
    EXPECT_EQ(withheldOf(model)[1], Withheld::Separation);
    EXPECT_NEAR(logLikOf(model), logLikOf(Model(problemOf("poisson", counts, {group}))), 1e-5);

    // The empty cell's own slope is undetermined too.
    problem = problemOf("poisson", counts, {x, group, each([&](std::size_t i) { return x[i] * group[i]; })});
    problem.link = link;
    EXPECT_EQ(withheldOf(Model(problem)),
              (std::vector{Withheld::No, Withheld::No, Withheld::Separation, Withheld::Separation}));
  }
}

TEST_F(Fit, FindsAHurdleCellOfOnes) {
  const auto y = each([&](std::size_t i) { return group[i] > 0 ? std::min(poisson(1), 1.0) : poisson(2); });
  EXPECT_EQ(withheldOf(Model(problemOf("hurdle-poisson", y, {group}))),
            (std::vector{Withheld::No, Withheld::Separation, Withheld::No}));
}

TEST_F(Fit, SlidesAlongTheEdgeOfTheIdentityLink) {
  const auto y = each([&](std::size_t i) { return x[i] < 0 ? 0 : poisson(8 * x[i]); });
  Problem problem = problemOf("poisson", y, {x});
  problem.link = Link::Identity;
  const Model model(problem);
  EXPECT_EQ(model.summary().edge, Edge::ZeroMean);
  // On the edge the mean is slope (x - lowest x), and the slope has a closed form.
  const double lowest = *std::min_element(x.begin(), x.end());
  const double slope =
      std::accumulate(y.begin(), y.end(), 0.0) / std::accumulate(x.begin(), x.end(), -lowest * kFitRows);
  EXPECT_NEAR(model.summary().coefficients[1].estimate, slope, 1e-5);
}

TEST_F(Fit, RawUnitsGiveTheFitOfStandardOnes) {
  const auto y = each([&](std::size_t i) { return poisson(std::exp(1 + x[i] - x[i] * x[i])); });
  const auto powers = [&](double centre, double scale) {
    Columns columns;
    for (const int exponent : {1, 2, 3})
      columns.push_back(each([&](std::size_t i) { return std::pow(centre + scale * x[i], exponent); }));
    return columns;
  };
  const Model standard(problemOf("poisson", y, powers(0, 1)));
  const Coefficient cubic = standard.summary().coefficients[3];
  for (const auto& [centre, scale] : {std::pair{2010.0, 15.0}, {0, 1e40}, {1e-30, 1e-31}}) {
    const Model raw(problemOf("poisson", y, powers(centre, scale)));
    EXPECT_EQ(raw.summary().status, Status::Converged);
    EXPECT_NEAR(logLikOf(raw), logLikOf(standard), 1e-6);
    EXPECT_NEAR(raw.summary().coefficients[3].estimate * std::pow(scale, 3), cubic.estimate, 1e-6);
    EXPECT_NEAR(raw.summary().coefficients[3].se * std::pow(scale, 3), cubic.se, 1e-6);
  }
}

TEST_F(Fit, ConvergesForMeansFromAHundredthToABillion) {
  std::gamma_distribution<double> mixing(3, 1.0 / 3);
  const auto mean = [&](std::size_t i) { return std::exp(8 + 12.7 * x[i]); };
  const std::vector<std::pair<const char*, std::vector<double>>> cases{
      {"poisson", each([&](std::size_t i) { return poisson(mean(i)); })},
      {"negbin", each([&](std::size_t i) { return poisson(mean(i) * mixing(engine)); })},
      {"zinb", each([&](std::size_t i) { return (1 - group[i]) * poisson(mean(i) * mixing(engine)); })},
      {"hurdle-negbin", each([&](std::size_t i) { return poisson(mean(i) * mixing(engine)); })}};
  for (const auto& [family, y] : cases) {
    const FitSummary summary = Model(problemOf(family, y, {x})).summary();
    EXPECT_EQ(summary.status, Status::Converged) << family;
    EXPECT_NEAR(summary.coefficients[1].estimate, 12.7, 4 * summary.coefficients[1].se) << family;
  }
  EXPECT_EQ(Model(problemOf("negbin", each([&](std::size_t i) { return std::round(mean(i)); }), {x}))
                .summary()
                .status,
            Status::Boundary);
}

TEST_F(Fit, RowOrderAndTheFormOfRepeatsChangeNoDigit) {
  const auto y = each([&](std::size_t i) { return poisson(std::exp(x[i]) * (1 + 3 * group[i])); });
  Problem weighted = problemOf("negbin", y, {x});
  Indices repeated;
  for (std::uint32_t i = 0; i < kFitRows; ++i) {
    weighted.data.outcomes.weight[i] = 1 + i % 3;
    repeated.insert(repeated.end(), 1 + i % 3, i);
  }
  std::shuffle(repeated.begin(), repeated.end(), engine);
  const Model a(std::move(weighted));
  const Model b(problemOf("negbin", gather(y, repeated), {gather(x, repeated)}));
  for (std::size_t j = 0; j < 3; ++j) {
    EXPECT_EQ(a.summary().coefficients[j].estimate, b.summary().coefficients[j].estimate);
    EXPECT_EQ(a.summary().coefficients[j].se, b.summary().coefficients[j].se);
  }
}

TEST_F(Fit, TheLastDigitOfACovariateDoesNotReorderTheRows) {
  // Some rows differ only in digits that the hash ignores, and some not at all.
  for (std::size_t i = 0; i < 30; ++i) x[i] = 0.3 + 1e-12 * static_cast<double>(i % 7);
  const auto nudged = each([&](std::size_t i) { return std::nextafter(x[i], 2); });
  const Model model(problemOf("poisson", group, {x}));
  EXPECT_EQ(model.distinctRowOf(), Model(problemOf("poisson", group, {nudged})).distinctRowOf());
  EXPECT_EQ(model.data().outcomes.size(), kFitRows - 30 + 14);
}

TEST_F(Fit, NamesTheRowWhereGivenCoefficientsFail) {
  Problem problem = problemOf("poisson", {1, 2, 3, 4}, {{1, 2, -7, 4}});
  problem.link = Link::Identity;
  problem.source = Source::Given;
  problem.coefficients = {1, 1};
  try {
    const Model model(problem);
    FAIL() << "A negative mean was accepted";
  } catch (const ModelError& error) {
    EXPECT_EQ(error.row(), 2);
  }
}

TEST(Climb, OnAKinkEndsByItsWork) {
  /// Its gradient promises a rise where every step falls.
  struct Misled final : RegressionClimb {
    using RegressionClimb::RegressionClimb;
    int evaluations = 0;

    Evaluation evaluate(const VectorXd& parameters) override {
      ++evaluations;
      Evaluation result = RegressionClimb::evaluate(parameters);
      result.gradient *= -1;
      return result;
    }
  };
  const Problem problem = problemOf("poisson", {1, 4, 2, 7}, {{0, 1, 2, 3}});
  const Regression regression = problem.regression();
  const Objective objective(regression);
  Misled climb(objective, {});
  EXPECT_EQ(maximise(climb, VectorXd::Zero(2), {}).stop, Stop::Unfinished);
  EXPECT_LT(climb.evaluations, 200);
}

}  // namespace
}  // namespace qerdf::testing
