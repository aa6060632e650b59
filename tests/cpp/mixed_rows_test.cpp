// Each row's distribution given the other rows, against sums over fine grids of the effects.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "fit/mixed/leave_one_out/leave_one_out.hpp"
#include "grouped.hpp"
#include "qerdf/distance.hpp"

namespace qerdf::testing {
namespace {

// A table holds 1e-4 in its head. Between knots the cubic adds a few times that.
constexpr double kTabulated = 5e-4;
// Several effects are approximated, to the accuracy that docs/mixed.md states.
constexpr double kPropagated = 2e-3;

std::unique_ptr<RowDistributions> givenOthers(const Problem& problem, const std::vector<double>& theta) {
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  EXPECT_TRUE(modes.find(parametersOf(problem, theta), {}));
  return leaveOneOut(modes);
}

/// One row's distribution under a single scalar effect, by the definition.
class BruteForce {
 public:
  BruteForce(const Problem& problem, double sd, std::uint32_t row, int nodes) {
    const Regression regression(*problem.family, problem.link, problem.data);
    const ConditionalRows rows(regression, parametersOf(problem, {}), {});
    const RandomTerm& term = problem.data.random[0];
    const Outcomes& outcomes = problem.data.outcomes;
    const auto atNodes = [&](std::uint32_t which) {
      std::vector<double> zb(nodes);
      for (int node = 0; node < nodes; ++node)
        zb[node] = sd * term.columns[0][which] * (14.0 * node / nodes - 7);
      return rows.at(Indices(nodes, which), zb);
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

/// With the one effect as it is, and as the sum of two, which takes the way of several effects.
std::array<std::unique_ptr<RowDistributions>, 2> asOneEffectAndTwo(const Problem& problem, double sd) {
  Problem split = problem;
  split.data.random.push_back(problem.data.random[0]);
  return {givenOthers(problem, {sd}), givenOthers(split, {0.6 * sd, 0.8 * sd})};
}

void expectBruteForce(const Problem& problem, double sd, int nodes) {
  const auto models = asOneEffectAndTwo(problem, sd);
  for (std::uint32_t row = 0; row < 8; ++row) {
    SCOPED_TRACE(row);
    const BruteForce exact(problem, sd, row, nodes);
    const double y = problem.data.outcomes.y[row];
    const double mean =
        exact.mean([](const RowDistributions& at, std::size_t node) { return at.moments(node).mean; });
    const double probability = exact.mean(
        [&](const RowDistributions& at, std::size_t node) { return std::exp(at.logProbability(node, y)); });
    for (const auto& model : models) {
      SCOPED_TRACE(model == models[0] ? "one effect" : "two effects");
      const double tolerance = model == models[0] ? kTabulated : kPropagated;
      for (const double p : {0.02, 0.3, 0.6, 0.9, 0.999}) {
        const double k = model->quantile(row, p);
        const auto [below, upTo] = model->stepAt(row, k);
        EXPECT_TRUE(below < p && p <= upTo) << p;
        EXPECT_NEAR(upTo, exact.upTo(k), tolerance) << k;
      }
      EXPECT_NEAR(model->moments(row).mean, mean, 2 * tolerance * mean);
      EXPECT_NEAR(model->logProbability(row, y), std::log(probability), 100 * tolerance);
      EXPECT_NEAR(std::exp(model->logTails(row, y).lower), exact.upTo(y), tolerance);
    }
  }
}

class EveryMixture : public ::testing::TestWithParam<Kind> {};
INSTANTIATE_TEST_SUITE_P(All, EveryMixture, ::testing::ValuesIn(mixedKinds()),
                         [](const auto& info) { return info.param.name(); });

TEST_P(EveryMixture, OneEffectIsExact) {
  Problem problem = withEffects(simulatedProblem(GetParam(), 22, 1), {interceptsOf(22, 6)}, 0.8, 2);
  problem.data.outcomes.weight[1] = 3;
  // A row that is predicted, and one whose group has no other rows.
  problem.data.outcomes.weight[2] = problem.data.outcomes.weight[5] = 0;
  problem.data.random[0].groups.codes[5] = 6;
  problem.data.random[0].groups.count = 7;
  expectBruteForce(problem, 0.8, 500);
}

TEST(OneEffect, IsExactForASlopeOfEitherSign) {
  RandomTerm slope = slopesOf(24, 4);
  slope.columns.erase(slope.columns.begin());
  slope.columns[0][3] = 0;
  expectBruteForce(withEffects(simulatedProblem(kindOf("poisson"), 24, 3), {slope}, 0.7, 4), 0.7, 500);
}

TEST(OneEffect, IsExactForLargeCountsAndSingleRows) {
  for (const char* family : {"poisson", "negbin", "zip"}) {
    for (const std::size_t groups : {4, 12}) {
      SCOPED_TRACE(family + std::to_string(groups));
      expectBruteForce(
          withEffects(simulatedProblem(kindOf(family), 12, 5, 4), {interceptsOf(12, groups)}, 0.5, 6), 0.5,
          2000);
    }
  }
  Problem trials = simulatedProblem(kindOf("binomial"), 12, 7, 2);
  trials.data.outcomes.trials.assign(12, 1000);
  expectBruteForce(withEffects(trials, {interceptsOf(12, 8)}, 1, 8), 1, 2000);
}

TEST(OneEffect, IsExactBesideAnOutlier) {
  Problem problem =
      withEffects(simulatedProblem(kindOf("poisson"), 12, 9, -1), {interceptsOf(12, 4)}, 1.5, 10);
  problem.data.outcomes.y[0] = 3000;
  const auto models = asOneEffectAndTwo(problem, 1.5);
  for (const std::uint32_t row : {0, 4, 8}) {
    const BruteForce exact(problem, 1.5, row, 6000);
    for (const auto& model : models) {
      const double k = model->quantile(row, 0.5);
      EXPECT_NEAR(model->stepAt(row, k)[1], exact.upTo(k), kTabulated) << row;
    }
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

// At the true parameters, so that only these distributions can be at fault, and not the Laplace fit.
TEST(GroupsOfFour, LeaveNoDepartureIn50000Rows) {
  constexpr std::size_t kRows = 50000;
  const std::vector<std::pair<std::vector<RandomTerm>, std::vector<double>>> shapes{
      {{interceptsOf(kRows, kRows / 4)}, {1}},
      {{interceptsOf(kRows, kRows / 4, 4), interceptsOf(kRows, 21)}, {1, 1}},
      {{slopesOf(kRows, kRows / 4)}, {1, 0, 1}}};
  for (const char* family : {"poisson", "binomial"}) {
    for (const auto& [terms, theta] : shapes) {
      Problem problem = simulatedProblem(kindOf(family), kRows, 15, family[0] == 'p' ? -2 : 0);
      for (double& trials : problem.data.outcomes.trials) trials = 1;
      problem = withEffects(problem, terms, 1, 16);
      const auto model = givenOthers(problem, theta);
      const Curve curve =
          computeCurve({*model, problem.data.outcomes}, midpoints(0, 1, 200), Kernel::Epanechnikov, 0.03);
      EXPECT_LT(departure(curve), 0.01) << family << " " << theta.size();
    }
  }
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

TEST(SeveralEffects, DoNotLetAnOutlierPredictItself) {
  for (const std::vector<RandomTerm>& terms :
       {std::vector{slopesOf(16, 4)}, std::vector{interceptsOf(16, 4), interceptsOf(16, 4, 4)}}) {
    Problem problem = withEffects(simulatedProblem(kindOf("poisson"), 16, 3), terms, 0.8, 4);
    const std::vector<double> theta = terms.size() == 1 ? std::vector{0.8, 0.0, 0.8} : std::vector{0.8, 0.8};
    const double usual = givenOthers(problem, theta)->moments(5).mean;
    problem.data.outcomes.y[5] = 400;
    EXPECT_NEAR(givenOthers(problem, theta)->moments(5).mean / usual, 1, 0.01);
  }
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
  EXPECT_LT(worst, 0.01);
  EXPECT_LT(std::abs(bias / count), 0.001);
}

}  // namespace
}  // namespace qerdf::testing
