// Expected outcomes and their averages, for every family and link.

#include <gtest/gtest.h>

#include <cmath>

#include "effects/averages.hpp"
#include "effects/cluster_scores.hpp"
#include "effects/covariance_root.hpp"
#include "effects/expectations.hpp"
#include "effects/predictions.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

class EveryExpectation : public ::testing::TestWithParam<Kind> {
 protected:
  /// One row, whose parts have these predictors.
  static AveragedExpectation expected(const std::vector<double>& eta, const double* variance = nullptr) {
    Batch batch{.count = 1, .link = GetParam().link};
    for (std::size_t part = 0; part < eta.size(); ++part) batch.eta[part][0] = eta[part];
    AveragedExpectation result{};
    expectOverZb(*GetParam().family, batch, variance, result);
    return result;
  }

  static std::vector<double> somePredictors() {
    std::vector<double> eta{0.7, -0.4, 0.3, -1.1};
    eta.resize(GetParam().family->info().parts.size());
    return eta;
  }
};

TEST_P(EveryExpectation, IsTheMeanOfTheDistribution) {
  const FamilyInfo& info = GetParam().family->info();
  Columns eta;
  for (const double value : somePredictors()) eta.push_back({value});
  const double trials = info.outcome == OutcomeKind::Binomial ? 7 : 1;
  const Outcomes outcomes{{1}, {1}, {trials}, info.outcome == OutcomeKind::Ordinal ? 2U : 0U};
  const double mean = GetParam().family->distributions(GetParam().link, eta, outcomes)->moments(0).mean;
  EXPECT_NEAR(trials * expected(somePredictors()).value[0], mean, 1e-12);
}

TEST_P(EveryExpectation, OverAShiftHasTheSlopesAndTheValueOfBruteForce) {
  if (needsPositivePredictor(GetParam().link)) GTEST_SKIP() << "These links take no random effects";
  constexpr double kStep = 1e-4;
  for (const double variance : {0.01, 1.0, 9.0}) {
    const std::vector<double> eta = somePredictors();
    const AveragedExpectation found = expected(eta, &variance);
    double sum = 0;
    for (int node = -150; node <= 200; ++node) {
      const double z = 0.05 * node;
      std::vector<double> shifted = eta;
      shifted[GetParam().family->info().meanPart()] += z * std::sqrt(variance);
      sum += 0.05 * std::exp(-0.5 * z * z - kLogRootTwoPi) * expected(shifted).value[0];
    }
    // The rule's own error, under the steepest link.
    const double tolerance = 1e-5 * sum;
    EXPECT_NEAR(found.value[0], sum, tolerance);
    for (std::size_t part = 0; part < eta.size(); ++part) {
      std::vector<double> above = eta;
      std::vector<double> below = eta;
      above[part] += kStep;
      below[part] -= kStep;
      const double change = expected(above, &variance).value[0] - expected(below, &variance).value[0];
      EXPECT_NEAR(found.slope[part][0], change / (2 * kStep), tolerance);
    }
    const std::array variances{variance + kStep, variance - kStep};
    const double change = expected(eta, variances.data()).value[0] - expected(eta, &variances[1]).value[0];
    EXPECT_NEAR(found.varianceSlope[0], change / (2 * kStep), tolerance);
  }
}

TEST_P(EveryExpectation, RootGivesTheErrorsOfTheCoefficientsAndOfPredictions) {
  const Problem given = simulatedProblem(GetParam(), 300, 2);
  Problem own = given;
  own.data.parts = std::make_shared<std::vector<PartData>>(*given.data.parts);
  const Model model(toFit(std::move(own)));
  const CovarianceRoot covariance(model);
  const MatrixXd root = covariance.user();
  for (Index j = 0; j < root.rows(); ++j) {
    const Coefficient& coefficient = model.summary().coefficients[j];
    if (coefficient.withheld != Withheld::No) continue;
    EXPECT_NEAR(root.row(j).norm(), coefficient.se, 1e-8 * coefficient.se);
  }
  // With the information as its filling, the sandwich is the covariance itself.
  const MatrixXd same = covariance.sandwich(model.fitted().information());
  EXPECT_NEAR(same.row(0).norm() / root.row(0).norm(), 1, 1e-6);

  Groups each{.count = 300};
  for (std::int32_t row = 0; row < 300; ++row) each.codes.push_back(row);
  EXPECT_TRUE(ClusterScores(model, each).meat().isApprox(ClusterScores(model, {}).meat(), 1e-10));
  EXPECT_EQ(ClusterScores(model, {}).mostInfluential(covariance.working(), 3, 0).size(), 3);

  const Predictions predicted = predictRows(Model(given), {.root = 1e-3 * root, .z = 2});
  for (std::size_t row = 0; row < predicted.mean.size(); ++row) {
    EXPECT_LT(predicted.lower[row], predicted.mean[row]);
    EXPECT_GT(predicted.upper[row], predicted.mean[row]);
  }
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryExpectation, ::testing::ValuesIn(everyKind()),
                         [](const auto& info) { return info.param.name(); });

TEST(Averages, TakeEachColumnFromThePoolAndDivideByTheExposure) {
  ColumnPool pool(3);
  pool.append({});
  pool.append({2, {-1, 0, 1}, {}});
  pool.append({.values = {0, std::log(2), std::log(3)}});
  const Parameters parameters{&familyNamed("poisson"), Link::Log, {{{0.1, 0.2, 0.3, 0.4}}}};
  // An intercept, a number set to 5, and a factor of which only the last level is left; then the offset.
  const Setting setting{{0, 0, -1, 2, 3}, {1, 5, 1, 1, 1}};
  const Average average = averageExpectations(parameters, pool, {1, 2, 1}, {setting})[0][0];
  const double last = 3 * std::exp(1.5) / 8;
  const double whole = 5 * std::exp(1.1) / 8 + last;
  EXPECT_NEAR(average.value, whole, 1e-12);
  const std::array gradient{whole, 5 * whole, 0.0, last};
  for (std::size_t j = 0; j < gradient.size(); ++j) EXPECT_NEAR(average.gradient[j], gradient[j], 1e-12);
}

}  // namespace
}  // namespace qerdf::testing
