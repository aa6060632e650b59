// One suite for every family and link in the registry.

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "checks/resample.hpp"
#include "checks/totals.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

class EveryFamily : public ::testing::TestWithParam<Kind> {
 protected:
  /// Intercepts for small, middling and large means.
  static std::vector<double> levels() {
    if (GetParam().link == Link::Log) return {-6, 0, 5};
    return needsPositivePredictor(GetParam().link) ? std::vector<double>{0, 12}
                                                   : std::vector<double>{-4, 0, 1.5};
  }

  template <typename Check>
  static void forEachRow(Check check) {
    for (const double level : levels()) {
      SCOPED_TRACE(level);
      const Model model(simulatedProblem(GetParam(), 6, 1, level));
      for (std::size_t row = 0; row < 6; ++row) check(model.sample().model, row);
    }
  }
};

TEST_P(EveryFamily, ProbabilitiesSumToOneAndGiveTheMoments) {
  forEachRow([](const RowDistributions& model, std::size_t row) {
    const auto [mean, variance] = model.moments(row);
    double total = 0;
    double first = 0;
    double second = 0;
    for (int k = 0; k <= 100 + mean + 80 * std::sqrt(variance); ++k) {
      const double p = std::exp(model.logProbability(row, k));
      total += p;
      first += k * p;
      second += (k - mean) * (k - mean) * p;
    }
    EXPECT_NEAR(total, 1, 1e-12);
    EXPECT_NEAR(first, mean, 1e-11 * mean);
    EXPECT_NEAR(second, variance, 1e-10 * variance);
  });
}

TEST_P(EveryFamily, GridHasTheNearestPointToEveryTarget) {
  std::vector<double> s = midpoints(0, 1, 97);
  s.insert(s.begin(), {1e-9, 1e-6, 1e-3});
  s.insert(s.end(), {1 - 1e-3, 1 - 1e-6, 1 - 1e-8});
  forEachRow([&](const RowDistributions& model, std::size_t row) {
    std::vector<GridPoint> buffer;
    const auto walked = model.grid(row, SortedPoints(s), buffer);
    const std::vector<GridPoint> whole = wholeGrid(model, row);
    EXPECT_EQ(walked[0].outcome, whole[0].outcome);
    for (const GridPoint point : walked) {
      EXPECT_NEAR(point.value, std::exp(model.logTails(row, point.outcome).lower), 1e-12) << point.outcome;
      EXPECT_NEAR(point.value, model.stepAt(row, point.outcome)[1], 1e-12) << point.outcome;
    }
    for (const double at : s)
      EXPECT_NEAR(nearestPoint(walked, at).value, nearestPoint(whole, at).value, 1e-12) << at;
  });
}

TEST_P(EveryFamily, LogTailsAreSumsOfProbabilitiesFarIntoBothTails) {
  forEachRow([](const RowDistributions& model, std::size_t row) {
    const auto [mean, variance] = model.moments(row);
    const auto [lowest, highest] = model.support(row);
    const double far = std::ceil(300 + mean + 40 * std::sqrt(variance));
    for (const double k : {lowest, lowest + 1, std::ceil(mean / 3), std::ceil(mean), far}) {
      if (k >= highest) continue;
      LogTails sums{-kInfinity, -kInfinity};
      for (int j = 0; j <= std::min(highest, 3 * far); ++j) {
        double& side = j <= k ? sums.lower : sums.upper;
        side = logSum(side, model.logProbability(row, j));
      }
      const LogTails tails = model.logTails(row, k);
      EXPECT_NEAR(tails.lower, sums.lower, 1e-10 * (1 - sums.lower)) << k;
      EXPECT_NEAR(tails.upper, sums.upper, 1e-10 * (1 - sums.upper)) << k;
    }
  });
}

TEST_P(EveryFamily, SamplerFollowsTheProbabilities) {
  // The two frequencies take the two ways of drawing: one by one, and by binomial splits.
  for (const auto& [frequency, runs] : {std::pair{50, 400}, {100000, 1}}) {
    Problem problem = simulatedProblem(GetParam(), 1, 2);
    problem.data.outcomes.weight[0] = frequency;
    const Model model(std::move(problem));
    std::map<double, double> counts;
    for (int run = 0; run < runs; ++run) {
      Random random(1, Purpose::Test, run);
      const Outcomes drawn = simulateOutcomes(model, random).outcomes;
      for (std::size_t i = 0; i < drawn.size(); ++i) counts[drawn.y[i]] += drawn.weight[i];
    }
    const double draws = frequency * runs;
    for (int k = 0; k < 40; ++k) {
      const double expected = draws * std::exp(model.sample().model.logProbability(0, k));
      EXPECT_NEAR(counts[k], expected, expected == 0 ? 0 : 2 + 4.5 * std::sqrt(expected)) << k;
    }
  }
}

TEST_P(EveryFamily, LikelihoodMatchesTheDistributionsAndFiniteDifferences) {
  for (const double level : levels()) {
    SCOPED_TRACE(level);
    Problem problem = simulatedProblem(GetParam(), 301, 3, level);
    const Regression regression(*problem.family, problem.link, problem.data);
    const Objective objective(regression);
    const VectorXd at = Eigen::Map<VectorXd>(problem.coefficients.data(), regression.size());
    const Evaluation centre = objective.evaluate(at, {});
    const auto model = regression.distributions(at, {});
    EXPECT_NEAR(centre.value, computeLikelihood({*model, problem.data.outcomes}, -kInfinity).logLik, 1e-8);

    // Central differences err by step^2 times a third derivative, which is of the information's size.
    constexpr double kStep = 1e-4;
    const double tolerance = 1e-7 * (1 + centre.information.norm());
    for (Index j = 0; j < at.size(); ++j) {
      const Evaluation up = objective.evaluate(at + kStep * VectorXd::Unit(at.size(), j), {});
      const Evaluation down = objective.evaluate(at - kStep * VectorXd::Unit(at.size(), j), {});
      EXPECT_NEAR(centre.gradient[j], (up.value - down.value) / (2 * kStep), 10 * tolerance) << j;
      EXPECT_LT((centre.information.col(j) + (up.gradient - down.gradient) / (2 * kStep)).norm(), tolerance)
          << j;
    }
  }
}

TEST_P(EveryFamily, FitRecoversTheSimulatedCoefficients) {
  const Problem problem = simulatedProblem(GetParam(), 6000, 4);
  const FitSummary summary = Model(toFit(problem)).summary();
  EXPECT_EQ(summary.status, Status::Converged);
  ASSERT_EQ(summary.coefficients.size(), problem.coefficients.size());
  for (std::size_t j = 0; j < problem.coefficients.size(); ++j) {
    EXPECT_LT(summary.coefficients[j].se, 0.25) << j;
    EXPECT_NEAR(summary.coefficients[j].estimate, problem.coefficients[j], 4 * summary.coefficients[j].se)
        << j;
  }
}

TEST_P(EveryFamily, QuickRefitAgreesWithAFullFit) {
  const Model model(toFit(simulatedProblem(GetParam(), 1500, 5)));
  Random random(1, Purpose::Test, 0);
  Dataset simulated = simulateOutcomes(model, random);
  const auto refitted = model.refit(simulated);
  Indices all(simulated.outcomes.size());
  std::iota(all.rbegin(), all.rend(), 0);
  const Dataset copy = simulated.resampled(all, gather(simulated.outcomes.y, all), simulated.outcomes.weight);
  const Model full({.family = GetParam().family, .link = GetParam().link, .data = copy});
  EXPECT_NEAR(computeLikelihood({*refitted, simulated.outcomes}, -kInfinity).logLik,
              computeLikelihood(full.sample(), -kInfinity).logLik, 1e-6);
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryFamily, ::testing::ValuesIn(everyKind()),
                         [](const auto& kind) { return kind.param.name(); });

}  // namespace
}  // namespace qerdf::testing
