#include <gtest/gtest.h>

#include <Eigen/Cholesky>
#include <cmath>

#include "checks/resample.hpp"
#include "checks/resample_groups.hpp"
#include "fit/mixed/laplace.hpp"
#include "fit/mixed/mixed_model.hpp"
#include "grouped.hpp"
#include "math/error.hpp"

namespace qerdf::testing {
namespace {

constexpr std::size_t kGroupedRows = 120;
const std::vector<double> kTheta{0.5, 0.2, -0.3, 0.4, 0.6};

/// Slopes, nested in five groups, and crossed with seven.
Problem tangled(Kind kind) {
  return withEffects(
      simulatedProblem(kind, kGroupedRows, 1),
      {slopesOf(kGroupedRows, 15), interceptsOf(kGroupedRows, 7), interceptsOf(kGroupedRows, 5)}, 0.4, 2);
}

class EveryMixedFamily : public ::testing::TestWithParam<Kind> {};
INSTANTIATE_TEST_SUITE_P(All, EveryMixedFamily, ::testing::ValuesIn(mixedKinds()),
                         [](const auto& info) { return info.param.name(); });

TEST_P(EveryMixedFamily, GradientMatchesFiniteDifferences) {
  Problem problem = tangled(GetParam());
  problem.data.outcomes.weight[3] = 4;
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  const VectorXd at = parametersOf(problem, kTheta);
  const VectorXd gradient = laplaceAt(modes, at, {}).gradient;
  for (Index j = 0; j < at.size(); ++j) {
    // A central difference errs by step^2 / 6 times a third derivative of some hundreds.
    const VectorXd step = 1e-4 * VectorXd::Unit(at.size(), j);
    EXPECT_NEAR(gradient[j],
                (laplaceAt(modes, at + step, {}).value - laplaceAt(modes, at - step, {}).value) / 2e-4, 2e-5)
        << j;
  }
}

TEST_P(EveryMixedFamily, FitRecoversTheSimulatedModel) {
  const Problem problem =
      withEffects(simulatedProblem(GetParam(), 1500, 3), {interceptsOf(1500, 75)}, 0.6, 4);
  const Model model(toFit(problem));
  ASSERT_EQ(model.summary().status, Status::Converged);
  EXPECT_EQ(model.summary().df, std::ssize(problem.coefficients) + 1);
  // Four standard errors of an sd from 75 groups, each seen with noise.
  EXPECT_NEAR(std::sqrt(model.solution().randomTerms()[0].covariance[0]), 0.6, 0.3);
  for (std::size_t j = 0; j < problem.coefficients.size(); ++j) {
    const Coefficient& found = model.summary().coefficients[j];
    EXPECT_NEAR(found.estimate, problem.coefficients[j], 4.5 * found.se) << j;
  }
}

TEST(Laplace, MatchesDenseAlgebra) {
  const Problem problem = tangled(kindOf("poisson"));
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  const VectorXd at = parametersOf(problem, kTheta);
  const double value = laplaceAt(modes, at, {}).value;

  const auto rows = static_cast<Index>(kGroupedRows);
  MatrixXd a = MatrixXd::Zero(rows, 30 + 7 + 5);
  for (Index i = 0; i < rows; ++i) {
    const double x = problem.data.random[0].columns[1][i];
    a(i, 2 * (i % 15)) = kTheta[0] + x * kTheta[1];
    a(i, 2 * (i % 15) + 1) = x * kTheta[2];
    a(i, 30 + i % 7) = kTheta[3];
    a(i, 37 + i % 5) = kTheta[4];
  }
  const std::vector<double> fixed = regression.predictor(at, 0);
  const Eigen::Map<const VectorXd> y(problem.data.outcomes.y.data(), rows);
  VectorXd u = VectorXd::Zero(a.cols());
  VectorXd eta;
  Eigen::LLT<MatrixXd> precision;
  for (int step = 0; step < 60; ++step) {
    eta = Eigen::Map<const VectorXd>(fixed.data(), rows) + a * u;
    const VectorXd mean = eta.array().exp();
    precision.compute(MatrixXd::Identity(u.size(), u.size()) + a.transpose() * mean.asDiagonal() * a);
    u += 0.5 * precision.solve(a.transpose() * (y - mean) - u);
  }
  double expected = -0.5 * u.squaredNorm() - precision.matrixLLT().diagonal().array().log().sum();
  for (Index i = 0; i < rows; ++i) expected += y[i] * eta[i] - std::exp(eta[i]) - logFactorial(y[i]);
  EXPECT_NEAR(value, expected, 1e-8);

  const MatrixXd covariance = a * precision.solve(a.transpose());
  const std::vector<double> variances = Precision::Inverse(modes.precision).rowCovariances().variances;
  const std::vector<double> explained = modes.precision.explained(problem.data.outcomes.y);
  for (Index i = 0; i < rows; ++i) {
    EXPECT_NEAR(variances[i], covariance(i, i), 1e-9);
    EXPECT_NEAR(explained[i], covariance.row(i).dot(y), 1e-8);
  }
}

TEST(Modes, AreNotSoughtPastTheirWork) {
  const Problem problem = tangled(kindOf("poisson"));
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  modes.passesLeft = 2;
  EXPECT_FALSE(modes.find(parametersOf(problem, kTheta), {}));
  modes.passesLeft = 20;
  EXPECT_TRUE(modes.find(parametersOf(problem, kTheta), {}));
}

TEST(MixedModel, ScoresOfItsOwnColumnsVanish) {
  const Model model(toFit(tangled(kindOf("negbin"))));
  std::vector<double> scores;
  model.fitted().visitRows([&](RowRange range, Derivatives& rows) {
    scores.insert(scores.end(), rows.score[0].data(), rows.score[0].data() + range.count);
  });
  EXPECT_LT(model.regression().part(0).design.transposedProduct(scores).norm(), 1e-3);
}

TEST(MixedModel, StartsFromAnEarlierFit) {
  // Copies of a problem share their designs, which a fit rearranges.
  const auto fresh = [] {
    return toFit(withEffects(simulatedProblem(kindOf("poisson"), 400, 5), {slopesOf(400, 40)}, 0.5, 6));
  };
  const Model cold(fresh());
  Problem problem = fresh();
  for (const Coefficient& coefficient : cold.summary().coefficients)
    problem.coefficients.push_back(coefficient.estimate);
  problem.covariances = {cold.solution().randomTerms()[0].covariance};
  const Model warm(problem);
  EXPECT_EQ(warm.summary().iterations, 1);
  EXPECT_NEAR(warm.solution().jointLogLik().value(), cold.solution().jointLogLik().value(), 1e-8);
}

TEST(MixedModel, RefusesTooManyCrossedEffectsButNoNestedOnes) {
  EXPECT_THROW(Groupings({interceptsOf(6000, 1500), interceptsOf(6000, 1001)}), ModelError);
  EXPECT_NO_THROW(Groupings({interceptsOf(6000, 1501), interceptsOf(6000, 1000)}));
  EXPECT_NO_THROW(Groupings({interceptsOf(6000, 1500), interceptsOf(6000, 3000)}));
}

TEST(MixedResampling, SimulationDrawsNewEffects) {
  const Model model(
      toFit(withEffects(simulatedProblem(kindOf("poisson"), 200, 7), {interceptsOf(200, 10)}, 1, 8)));
  const double spread = std::exp(0.5 * model.solution().randomTerms()[0].covariance[0]);
  const std::vector<double> eta = model.regression().predictor(model.fitted().maximum().run.parameters, 0);
  std::vector<double> ratios(10);
  constexpr int kRuns = 400;
  for (int run = 0; run < kRuns; ++run) {
    Random random(1, Purpose::Test, run);
    const Dataset data = simulateOutcomes(model, random);
    for (std::size_t row = 0; row < data.outcomes.size(); ++row)
      ratios[data.random[0].groups.codes[row]] +=
          data.outcomes.y[row] / (spread * std::exp(eta[data.origin[row]])) / (20 * kRuns);
  }
  // Every group has the population's mean, within four standard errors of a lognormal's.
  for (const double ratio : ratios) EXPECT_NEAR(ratio, 1, 4 * std::sqrt((spread * spread - 0.9) / kRuns));
}

TEST(MixedResampling, BootstrapKeepsOutermostGroupsWholeAndCopiesApart) {
  const Model model(
      toFit(withEffects(simulatedProblem(kindOf("poisson"), kGroupedRows, 9),
                        {interceptsOf(kGroupedRows, 30), interceptsOf(kGroupedRows, 10)}, 0.5, 10)));
  Random random(1, Purpose::Bootstrap, 0);
  const Dataset data = bootstrapGroups(model, outermostCodes(model), random);
  ASSERT_EQ(data.outcomes.size(), kGroupedRows);
  for (std::size_t term = 0; term < 2; ++term) {
    const Groups& drawn = data.random[term].groups;
    const Groups& own = model.data().random[term].groups;
    ASSERT_EQ(drawn.count, own.count);
    const GroupMembers members(drawn);
    for (std::size_t group = 0; group < drawn.count; ++group)
      EXPECT_EQ(members.of(group).size(), kGroupedRows / own.count);
    const Groups sources{gather(own.codes, data.origin), own.count};
    EXPECT_TRUE(drawn.isNestedIn(sources));
    EXPECT_FALSE(sources.isNestedIn(drawn));
  }
  EXPECT_TRUE(outermostCodes(Model(toFit(tangled(kindOf("poisson"))))).empty());
}

}  // namespace
}  // namespace qerdf::testing
