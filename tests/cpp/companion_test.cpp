// Residuals, the count table and the ordered curve.

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "checks/count_table.hpp"
#include "checks/ordered_curve.hpp"
#include "checks/residuals.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

Model poissonWithMeans(std::vector<double> y, std::vector<double> means) {
  Problem problem = problemOf("poisson", std::move(y), {});
  problem.source = Source::Supplied;
  problem.data.parts->clear();
  problem.data.supplied = {std::move(means)};
  return Model(std::move(problem));
}

std::vector<double> dpitByDefinition(const Model& model) {
  const Sample sample = model.sample();
  const Indices& rows = model.distinctRowOf();
  std::vector<std::vector<GridPoint>> grids;
  for (const std::size_t row : rows) grids.push_back(wholeGrid(sample.model, row));
  std::vector<double> residuals(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double y = sample.outcomes.y[rows[i]];
    const bool top = y == sample.model.support(rows[i]).highest;
    const double t = top ? 1 : grids[i][static_cast<std::size_t>(y - grids[i][0].outcome)].value;
    for (std::size_t j = 0; j < rows.size(); ++j) {
      if (j == i) continue;
      const auto above = std::partition_point(grids[j].begin(), grids[j].end(),
                                              [&](GridPoint point) { return point.value <= t; });
      const double below = above == grids[j].begin() ? 0 : above[-1].value;
      residuals[i] +=
          (top && grids[j][0].value <= grids[i][0].value ? 1 : below) / static_cast<double>(rows.size() - 1);
    }
  }
  return residuals;
}

TEST(Dpit, FollowsItsDefinition) {
  for (const auto& [family, level] : {std::pair{"poisson", -2.0},
                                      {"negbin", 0.0},
                                      {"zip", 1.0},
                                      {"binomial", 0.0},
                                      {"ordinal", 0.0},
                                      {"negbin", 4.0}}) {
    const Problem once = simulatedProblem(kindOf(family), 100, 1, level);
    // Some rows twice with the same outcome, and some with another's, so that grid points tie.
    Indices rows(130);
    for (std::uint32_t i = 0; i < rows.size(); ++i) rows[i] = i % 100;
    std::vector<double> y = gather(once.data.outcomes.y, rows);
    for (std::size_t i = 115; i < y.size(); ++i) y[i] = std::floor(y[i] / 2);
    Problem problem = once;
    problem.data = once.data.resampled(rows, y, std::vector<double>(rows.size(), 1));
    const Model model(std::move(problem));
    const std::vector<double> expected = dpitByDefinition(model);
    const std::vector<double> found = computeResiduals(ResidualRows(model), 1).dpit;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      // Exact zeros and ones take in the row's own share.
      const bool extreme = expected[i] == 0 || expected[i] > 1 - 1e-12;
      EXPECT_NEAR(found[i], expected[i], extreme ? 1.0 / 130 : 1e-12) << family << " " << i;
    }
  }
}

TEST(Dpit, IsNearItsDefinitionForManyRowsWithFineGrids) {
  const Model model(simulatedProblem(kindOf("poisson"), 2100, 1, 3));
  const std::vector<double> expected = dpitByDefinition(model);
  const std::vector<double> found = computeResiduals(ResidualRows(model), 1).dpit;
  // A grid point that is passed over lies within one landmark spacing, and few rows have one near any t.
  for (std::size_t i = 0; i < found.size(); ++i) EXPECT_NEAR(found[i], expected[i], 0.1 / 2048) << i;
}

TEST(Residuals, StayFiniteAndOrderedForExtremeRows) {
  const Model model = poissonWithMeans({0, 1, 2, 400, 5000, 0, 10}, {1, 1.5, 2, 3, 3, 2000, 1e6});
  const Residuals residuals = computeResiduals(ResidualRows(model), 1);
  for (const auto& values : {residuals.randomizedQuantile, residuals.dpitNormal, residuals.deviance}) {
    for (const double value : values) EXPECT_TRUE(std::isfinite(value));
    EXPECT_GT(values[3], 50);
    EXPECT_GT(values[4], values[3]);
    EXPECT_LT(values[5], -50);
    EXPECT_LT(values[6], values[5]);
  }
  EXPECT_NEAR(residuals.deviance[3], std::sqrt(2 * (400 * std::log(400.0 / 3) - 397)), 1e-10);
  EXPECT_NEAR(residuals.pearson[3], 397 / std::sqrt(3), 1e-10);
}

TEST(Residuals, PlotsShowTheSameResidualsAndOnlyTheRandomizedAreUniform) {
  const Model model(simulatedProblem(kindOf("poisson"), 4000, 1, -2));
  const Residuals residuals = computeResiduals(ResidualRows(model), 9);
  const ProbabilityPlots plots = probabilityPlots(model.sample(), 9);
  for (const std::size_t i : {20, 100, 170}) {
    const auto shareBelow = [&](const std::vector<double>& values) {
      return static_cast<double>(std::count_if(values.begin(), values.end(),
                                               [&](double z) { return normalCdf(z) <= plots.p[i]; })) /
             4000;
    };
    EXPECT_DOUBLE_EQ(plots.randomizedQuantile[i], shareBelow(residuals.randomizedQuantile));
    EXPECT_DOUBLE_EQ(plots.pearson[i], shareBelow(residuals.pearson));
    EXPECT_DOUBLE_EQ(plots.deviance[i], shareBelow(residuals.deviance));
    EXPECT_NEAR(plots.randomizedQuantile[i], plots.p[i], 0.03);
  }
  EXPECT_LT(plots.coxSnell[100], 0.2);
  EXPECT_NE(probabilityPlots(model.sample(), 10).randomizedQuantile, plots.randomizedQuantile);
}

TEST(CountTable, PoolsCellsThatExpectUnderOne) {
  std::vector<double> y(100);
  y[0] = 1;
  y[1] = 30;
  const CountTable table = countTable(poissonWithMeans(y, std::vector<double>(100, 0.5)).sample());
  ASSERT_EQ(table.cells.size(), 4);
  const double zero = 100 * std::exp(-0.5);
  const std::array expected{zero, zero / 2, zero / 8, 100 - zero * 13 / 8};
  const std::array observed{98.0, 1.0, 0.0, 1.0};
  double chiSquare = 0;
  for (std::size_t c = 0; c < 4; ++c) {
    EXPECT_NEAR(table.cells[c].expected, expected[c], 1e-10);
    EXPECT_EQ(table.cells[c].observed, observed[c]);
    chiSquare += std::pow(observed[c] - expected[c], 2) / expected[c];
  }
  EXPECT_EQ(table.cells[3].to, kInfinity);
  EXPECT_NEAR(table.chiSquare, chiSquare, 1e-9);
}

TEST(CountTable, LeavesALoneSmallCellApartFromLargerOnes) {
  Problem problem = problemOf("ordinal", std::vector<double>(100), {});
  problem.source = Source::Supplied;
  problem.data.parts->clear();
  problem.data.outcomes.categories = 3;
  for (const double p : {0.9, 0.008, 0.092}) problem.data.supplied.emplace_back(100, p);
  EXPECT_NEAR(countTable(Model(std::move(problem)).sample()).chiSquare, 100.0 / 90 + 0.8 + 9.2, 1e-10);
}

TEST(CountTable, BinsLargeCounts) {
  const CountTable table = countTable(Model(simulatedProblem(kindOf("negbin"), 1000, 1, 12)).sample());
  ASSERT_EQ(table.cells.size(), 20);
  for (const CountCell& cell : table.cells) EXPECT_NEAR(cell.observed, 50, 2);
  // The 99.9% point of chi-square on 19 degrees of freedom.
  EXPECT_LT(table.chiSquare, 43.8);
}

TEST(OrderedCurve, TakesTiesTogetherAndSkipsMissingKeys) {
  const OrderedCurve curve =
      orderedCurve(poissonWithMeans({4, 0, 1, 5, 7}, {1, 2, 3, 4, 5}), {2, 1, 2, 9, kMissing});
  ASSERT_EQ(curve.observed, (std::vector{0.0, 0.0, 0.5, 1.0}));
  EXPECT_NEAR(curve.fitted[1], 0.2, 1e-14);
  EXPECT_NEAR(curve.fitted[2], 0.6, 1e-14);
}

}  // namespace
}  // namespace qerdf::testing
