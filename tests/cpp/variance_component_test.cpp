#include "checks/directed/variance_component.hpp"

#include <gtest/gtest.h>

#include <Eigen/LU>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

#include "grouped.hpp"

namespace qerdf::testing {
namespace {

/// Units of `size` successive rows.
Units blocksOf(std::size_t rows, std::size_t size) {
  const RandomTerm term = interceptsOf(rows, rows / size, size);
  return {term.groups.codes, static_cast<Index>(term.groups.count)};
}

/// Each unit follows the one before it, in series of `length`.
Nearness chainsOf(Index units, Index length) {
  Nearness nearness{{}, 0.7};
  for (std::int32_t unit = 0; unit < units; ++unit) {
    for (const std::int32_t lag : {1, 2})
      nearness.neighbours.push_back(unit % length >= lag ? unit - lag : -1);
  }
  return nearness;
}

MatrixXd wholeCovariance(const UnitScores& scores) {
  const Index count = scores.scores().size();
  MatrixXd whole(count, count);
  for (Index unit = 0; unit < count; ++unit)
    whole.col(unit) = scores.covarianceTimes(VectorXd::Unit(count, unit));
  return whole;
}

TEST(UnitScores, GiveTheScoreTestOfTheUnitsAsFixedEffects) {
  constexpr std::size_t kRows = 240;
  for (const char* family : {"negbin", "ordinal", "zip", "zibinomial"}) {
    const Problem plain = simulatedProblem(kindOf(family), kRows, 3);
    for (const Problem& problem : {plain, withEffects(plain, {interceptsOf(kRows, 12, 20)}, 0.7, 1)}) {
      const Model model(toFit(problem));
      const RowScores rows(model);
      const std::vector<Part>& parts = problem.family->info().parts;
      for (std::size_t part = 0; part < parts.size(); ++part) {
        if (parts[part].name != "mean" && parts[part].name != "zero") continue;
        std::mt19937 engine(2);
        const Units units{blocksOf(kRows, 80).ofRow, 3, uniforms(kRows, 0, 2, engine), part};
        Design design(kRows);
        design.append(Block{.width = 3, .codes = units.ofRow, .values = units.values});
        const UnitScores scores(rows, units);
        const double statistic = scores.scores().dot(wholeCovariance(scores).inverse() * scores.scores());
        EXPECT_NEAR(statistic, rows.scoreTest({{part, design}}).statistic, 1e-8 * (1 + statistic))
            << family << part;
      }
    }
  }
}

// 60 units have a probe each, and 240 share them.
TEST(VarianceTest, IsTheEfficientScoreTestOfDenseMatrices) {
  for (const auto& [count, tolerance] : {std::pair<Index, double>{60, 0.02}, {240, 0.1}}) {
    constexpr Index kLength = 10;
    const auto size = static_cast<std::size_t>(2 * count);
    const RandomTerm series = interceptsOf(size, count / kLength, 2 * kLength);
    Problem problem = withEffects(simulatedProblem(kindOf("poisson"), size, 3),
                                  {series, interceptsOf(size, size / 6, 6)}, 0.3, 1);
    problem.data.random.pop_back();
    const Model model(toFit(problem));
    const RowScores rows(model);
    const Units units = blocksOf(size, 2);
    const UnitScores scores(rows, units);
    const MatrixXd covariance = wholeCovariance(scores);

    const MatrixXd own = MatrixXd::Identity(count, count);
    const MatrixXd same = MatrixXd::NullaryExpr(
        count, count, [](Index i, Index j) { return i / kLength == j / kLength ? 1.0 : 0.0; });
    MatrixXd near = MatrixXd::NullaryExpr(count, count, [&](Index i, Index j) {
      return i != j && std::abs(i - j) <= 2 ? same(i, j) * std::pow(0.7, std::abs(i - j)) : 0;
    });
    const auto inner = [&](const MatrixXd& a, const MatrixXd& b) {
      return (a * covariance).cwiseProduct((b * covariance).transpose()).sum();
    };
    const MatrixXd rest = same - inner(same, own) / inner(own, own) * own;
    near -= inner(near, own) / inner(own, own) * own + inner(near, rest) / inner(rest, rest) * rest;

    const VectorXd& s = scores.scores();
    const MatrixXd product = near * covariance;
    const double variance = 2 * inner(near, near);
    const double z =
        (s.dot(near * s) / std::max(s.squaredNorm() / covariance.trace(), 1.0) - product.trace()) /
        std::sqrt(variance);
    const double df = std::pow(variance, 3) / 8 / std::pow((product * product * product).trace(), 2);
    const double tail = boost::math::gamma_q(df / 2, (df + z * std::sqrt(2 * df)) / 2);
    ASSERT_GT(z, 1);
    const Significance test = varianceTest(rows, units, chainsOf(count, kLength), {series.groups.codes});
    // On the scale of a normal deviate, where Wilson and Hilferty's error is even.
    EXPECT_NEAR(std::sqrt(test.statistic), -normalQuantile({std::log(tail), std::log1p(-tail)}), tolerance)
        << count;
  }
}

TEST(VarianceTest, HasNothingToTestInWhatTheModelHolds) {
  const RandomTerm pairs = interceptsOf(80, 40, 2);
  const Model model(toFit(withEffects(simulatedProblem(kindOf("poisson"), 80, 3), {pairs}, 0.5, 1)));
  const RowScores rows(model);
  EXPECT_EQ(varianceTest(rows, blocksOf(80, 2), {}, {pairs.groups.codes}).df, 0);
  // Two times of a group resemble each other no more than the group's own effect makes them.
  EXPECT_EQ(varianceTest(rows, blocksOf(80, 1), chainsOf(80, 2), {pairs.groups.codes}).df, 0);

  const Model fixed(problemOf("poisson", {1, 3, 2, 8, 4, 6}, {{0, 0, 0, 1, 1, 1}}));
  EXPECT_EQ(varianceTest(RowScores(fixed), blocksOf(6, 3), {}, {}).df, 0);
}

}  // namespace
}  // namespace qerdf::testing
