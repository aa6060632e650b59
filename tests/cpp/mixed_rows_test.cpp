// Each row's distribution given the other rows, against sums over fine grids of the effects.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "fit/mixed/leave_one_out.hpp"
#include "grouped.hpp"
#include "qerdf/distance.hpp"

namespace qerdf::testing {
namespace {

std::unique_ptr<RowDistributions> givenOthers(const Problem& problem, const std::vector<double>& factors) {
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  const VectorXd parameters = parametersOf(problem, factors);
  EXPECT_TRUE(modes.find(parameters, {}));
  return leaveOneOut(modes, parameters, {});
}

/// One row's distribution under a single scalar effect, by the definition.
class BruteForce {
 public:
  BruteForce(const Problem& problem, double sd, std::uint32_t row, int nodes) {
    const Regression regression(*problem.family, problem.link, problem.data);
    const ShiftedRows rows(regression, parametersOf(problem, {}), {});
    const RandomTerm& term = problem.data.random[0];
    const Outcomes& outcomes = problem.data.outcomes;
    const auto atNodes = [&](std::uint32_t which) {
      std::vector<double> shifts(nodes);
      for (int node = 0; node < nodes; ++node)
        shifts[node] = sd * term.columns[0][which] * (14.0 * node / nodes - 7);
      return rows.at(Indices(nodes, which), shifts);
    };
    for (int node = 0; node < nodes; ++node) weights_.push_back(-0.5 * std::pow(14.0 * node / nodes - 7, 2));
    for (std::uint32_t other = 0; other < outcomes.size(); ++other) {
      const double repeats = outcomes.weight[other] - (other == row ? 1 : 0);
      if (term.groups.codes[other] != term.groups.codes[row] || repeats <= 0) continue;
      const auto model = atNodes(other);
      for (int node = 0; node < nodes; ++node)
        weights_[node] += repeats * model->logProbability(node, outcomes.y[other]);
    }
    double total = -kInfinity;
    for (const double weight : weights_) total = logSum(total, weight);
    for (double& weight : weights_) weight = std::exp(weight - total);
    nodes_ = atNodes(row);
  }

  template <typename Value>
  [[nodiscard]] double mean(Value value) const {
    double sum = 0;
    for (std::size_t node = 0; node < weights_.size(); ++node)
      sum += weights_[node] > 1e-13 ? weights_[node] * value(*nodes_, node) : 0;
    return sum;
  }

  [[nodiscard]] double upTo(double k) const {
    return mean([&](const RowDistributions& nodes, std::size_t node) { return nodes.stepAt(node, k)[1]; });
  }

 private:
  std::vector<double> weights_;
  std::unique_ptr<RowDistributions> nodes_;
};

void expectBruteForce(const Problem& problem, double sd, int nodes, double tolerance) {
  const auto model = givenOthers(problem, {sd});
  for (std::uint32_t row = 0; row < 8; ++row) {
    SCOPED_TRACE(row);
    const BruteForce exact(problem, sd, row, nodes);
    for (const double p : {0.02, 0.3, 0.6, 0.9, 0.999}) {
      const double k = model->quantile(row, p);
      const auto [below, upTo] = model->stepAt(row, k);
      EXPECT_TRUE(below < p && p <= upTo) << p;
      EXPECT_NEAR(upTo, exact.upTo(k), tolerance) << k;
    }
    const double y = problem.data.outcomes.y[row];
    const double mean =
        exact.mean([](const RowDistributions& at, std::size_t node) { return at.moments(node).mean; });
    const double probability = exact.mean(
        [&](const RowDistributions& at, std::size_t node) { return std::exp(at.logProbability(node, y)); });
    EXPECT_NEAR(model->moments(row).mean, mean, 1e-3 * mean);
    EXPECT_NEAR(model->logProbability(row, y), std::log(probability), 100 * tolerance);
    EXPECT_NEAR(std::exp(model->logTails(row, y).lower), exact.upTo(y), tolerance);
  }
}

class EveryMixture : public ::testing::TestWithParam<Kind> {};
INSTANTIATE_TEST_SUITE_P(All, EveryMixture, ::testing::ValuesIn(mixedKinds()),
                         [](const auto& info) { return info.param.name(); });

// A table holds 1e-4 in its head. Between knots the cubic adds a few times that.
constexpr double kTabulated = 5e-4;

TEST_P(EveryMixture, OneEffectIsExact) {
  Problem problem = withEffects(simulatedProblem(GetParam(), 22, 1), {interceptsOf(22, 6)}, 0.8, 2);
  problem.data.outcomes.weight[1] = 3;
  // A row that is predicted, and one whose group has no other rows.
  problem.data.outcomes.weight[2] = problem.data.outcomes.weight[5] = 0;
  problem.data.random[0].groups.codes[5] = 6;
  problem.data.random[0].groups.count = 7;
  expectBruteForce(problem, 0.8, 500, kTabulated);
}

TEST(OneEffect, IsExactForASlopeOfEitherSign) {
  RandomTerm slope = slopesOf(24, 4);
  slope.columns.erase(slope.columns.begin());
  slope.columns[0][3] = 0;
  expectBruteForce(withEffects(simulatedProblem(kindOf("poisson"), 24, 3), {slope}, 0.7, 4), 0.7, 500,
                   kTabulated);
}

TEST(OneEffect, IsExactForLargeCountsAndSingleRows) {
  for (const char* family : {"poisson", "negbin", "zip"}) {
    for (const std::size_t groups : {4, 12}) {
      SCOPED_TRACE(family + std::to_string(groups));
      expectBruteForce(
          withEffects(simulatedProblem(kindOf(family), 12, 5, 4), {interceptsOf(12, groups)}, 0.5, 6), 0.5,
          2000, kTabulated);
    }
  }
  Problem trials = simulatedProblem(kindOf("binomial"), 12, 7, 2);
  trials.data.outcomes.trials.assign(12, 1000);
  expectBruteForce(withEffects(trials, {interceptsOf(12, 8)}, 1, 8), 1, 2000, kTabulated);
}

TEST(OneEffect, IsExactBesideAnOutlier) {
  Problem problem =
      withEffects(simulatedProblem(kindOf("poisson"), 12, 9, -1), {interceptsOf(12, 4)}, 1.5, 10);
  problem.data.outcomes.y[0] = 3000;
  const auto model = givenOthers(problem, {1.5});
  for (const std::uint32_t row : {0, 4, 8}) {
    const double k = model->quantile(row, 0.5);
    EXPECT_NEAR(model->stepAt(row, k)[1], BruteForce(problem, 1.5, row, 6000).upTo(k), kTabulated) << row;
  }
}

TEST(OneEffect, IsNearlyExactWhereTheNodesRunOut) {
  const Problem problem =
      withEffects(simulatedProblem(kindOf("poisson"), 4, 13, 11), {interceptsOf(4, 4)}, 0.7, 14);
  const auto model = givenOthers(problem, {0.7});
  const std::vector<double> eta =
      Regression(*problem.family, problem.link, problem.data).predictor(parametersOf(problem, {}), 0);
  // Beside the effect, the noise of such a count is nothing: it is lognormal. Half a node's weight is 0.011.
  for (const double p : midpoints(0, 1, 50))
    EXPECT_NEAR(normalCdf((std::log(model->quantile(0, p)) - eta[0]) / 0.7), p, 0.012);
}

TEST(OneEffect, LeavesNoDepartureAtTheTrueParameters) {
  Problem problem = simulatedProblem(kindOf("binomial"), 50000, 15);
  problem.data.outcomes.trials.assign(50000, 1);
  problem = withEffects(problem, {interceptsOf(50000, 12500)}, 1, 16);
  const auto model = givenOthers(problem, {1});
  EXPECT_LT(departure(computeCurve({*model, problem.data.outcomes}, midpoints(0, 1, 200),
                                   Kernel::Epanechnikov, 0.03)),
            0.01);
}

TEST(Mixture, GridBracketsEveryTarget) {
  const SortedPoints targets(midpoints(0, 1, 97));
  for (const double level : {-2.0, 2.0, 9.0}) {
    const auto model = givenOthers(
        withEffects(simulatedProblem(kindOf("zinb"), 12, 11, level), {interceptsOf(12, 4)}, 0.5, 12), {0.5});
    std::vector<GridPoint> buffer;
    for (std::size_t row = 0; row < 12; ++row) {
      const std::span<const GridPoint> grid = model->grid(row, targets, buffer);
      for (const GridPoint point : grid)
        EXPECT_NEAR(point.value, model->stepAt(row, point.outcome)[1], 1e-14);
      for (std::size_t i = 0; i < targets.size(); ++i) {
        const auto above = std::partition_point(grid.begin(), grid.end(),
                                                [&](GridPoint point) { return point.value < targets[i]; });
        ASSERT_NE(above, grid.end());
        EXPECT_EQ(above->outcome, above == grid.begin() ? 0 : above[-1].outcome + 1);
      }
    }
  }
}

/// P(y = 0) of each row given the others, over a grid of all effects. `loadings` has a column per effect.
std::vector<double> zerosByBruteForce(const Problem& problem, const Columns& loadings) {
  constexpr int kNodes = 17;
  const Regression regression(*problem.family, problem.link, problem.data);
  const std::vector<double> fixed = regression.predictor(parametersOf(problem, {}), 0);
  const std::vector<double>& y = problem.data.outcomes.y;
  const bool binary = !problem.data.outcomes.trials.empty();
  std::vector<double> zeros(y.size());
  std::vector<double> totals(y.size());
  for (int cell = 0; cell < std::pow(kNodes, loadings.size()); ++cell) {
    std::vector<double> eta = fixed;
    double joint = 0;
    int digits = cell;
    for (const std::vector<double>& loading : loadings) {
      const double u = 0.5 * (digits % kNodes) - 4;
      digits /= kNodes;
      joint -= 0.5 * u * u;
      for (std::size_t row = 0; row < y.size(); ++row) eta[row] += loading[row] * u;
    }
    std::vector<double> logZero(y.size());
    for (std::size_t row = 0; row < y.size(); ++row) {
      logZero[row] = binary ? -std::log1p(std::exp(eta[row])) : -std::exp(eta[row]);
      joint += y[row] * eta[row] + logZero[row];
    }
    for (std::size_t row = 0; row < y.size(); ++row) {
      const double weight = std::exp(joint - y[row] * eta[row] - logZero[row]);
      totals[row] += weight;
      zeros[row] += weight * std::exp(logZero[row]);
    }
  }
  for (std::size_t row = 0; row < y.size(); ++row) zeros[row] /= totals[row];
  return zeros;
}

TEST(SeveralEffects, AreNearBruteForceForSparseCountsAndBinaryOutcomes) {
  const std::vector<std::vector<RandomTerm>> shapes{{interceptsOf(8, 2), interceptsOf(8, 2, 4)},
                                                    {interceptsOf(8, 2), interceptsOf(8, 1)},
                                                    {slopesOf(8, 2)}};
  constexpr double kSd = 0.8;
  double worst = 0;
  double bias = 0;
  double count = 0;
  for (const char* family : {"poisson", "binomial"}) {
    for (unsigned seed = 0; seed < 9; ++seed) {
      const std::vector<RandomTerm>& terms = shapes[seed % 3];
      Problem problem = simulatedProblem(kindOf(family), 8, seed, family[0] == 'p' ? -2 : 0);
      for (double& trials : problem.data.outcomes.trials) trials = 1;
      problem = withEffects(problem, terms, kSd, seed + 100);
      Columns loadings;
      for (const RandomTerm& term : terms) {
        for (std::size_t effect = 0; effect < term.groups.count * term.columns.size(); ++effect) {
          loadings.push_back(term.columns[effect / term.groups.count]);
          for (std::size_t row = 0; row < 8; ++row)
            loadings.back()[row] *=
                static_cast<std::size_t>(term.groups.codes[row]) == effect % term.groups.count ? kSd : 0;
        }
      }
      const auto model =
          givenOthers(problem, terms.size() == 1 ? std::vector{kSd, 0.0, kSd} : std::vector{kSd, kSd});
      const std::vector<double> exact = zerosByBruteForce(problem, loadings);
      for (std::size_t row = 0; row < 8; ++row) {
        const double error = model->stepAt(row, 0)[1] - exact[row];
        worst = std::max(worst, std::abs(error));
        bias += error;
        EXPECT_TRUE(problem.data.outcomes.trials.empty() || std::abs(error) < 0.004) << seed;
        count += 1;
      }
    }
  }
  // The accuracy that docs/mixed.md states. A sparse count's shift is skewed, which a normal curve misses,
  // and a count far above its group's others draws their sites toward itself.
  EXPECT_LT(worst, 0.09);
  EXPECT_LT(std::abs(bias / count), 0.005);
}

}  // namespace
}  // namespace qerdf::testing
