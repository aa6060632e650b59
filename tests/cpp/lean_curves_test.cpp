// A replicate's shared walk against whole curves, which curve_test.cpp holds to their definition.

#include <gtest/gtest.h>

#include <cmath>

#include "checks/statistics.hpp"
#include "qerdf/curve.hpp"
#include "qerdf/stretch.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

constexpr Kernel kKernel = Kernel::Epanechnikov;

void expectSameShares(Sample sample, const std::vector<double>& s, double h) {
  const std::vector<double> u = statisticsAndCurve(sample, testRange(sample), s, kKernel, h).u;
  const Curve curve = computeCurve(sample, s, kKernel, h);
  for (std::size_t i = 0; i < s.size(); ++i) {
    ASSERT_EQ(std::isnan(u[i]), std::isnan(curve.u[i])) << "h " << h << ", s " << s[i];
    if (std::isnan(u[i])) continue;
    ASSERT_NEAR(u[i], curve.u[i], 1e-7) << "h " << h << ", s " << s[i];
  }
}

void expectSameSquares(Sample sample) {
  const auto [from, to] = testRange(sample);
  const Statistics statistics = testStatistics(sample, {from, to});
  const std::array shares{0.02, 0.06, 0.18};
  for (std::size_t b = 0; b < shares.size(); ++b) {
    const Curve curve = computeCurve(sample, midpoints(from, to, 50), kKernel, shares[b] * (to - from));
    double sum = 0;
    for (std::size_t i = 0; i < 50; ++i)
      sum += curve.sd[i] > 0 ? std::pow((curve.u[i] - curve.expected[i]) / curve.sd[i], 2) : 0;
    EXPECT_NEAR(statistics[b] / sum, 1, 1e-7) << "bandwidth " << b;
  }
}

TEST(LeanCurves, EqualWholeCurves) {
  const std::vector<std::tuple<const char*, double, std::size_t>> cases{
      {"poisson", -9, 300}, {"poisson", -3, 5000}, {"poisson", 9, 40},
      {"negbin", 0, 12},    {"negbin", 3, 200},    {"binomial", 0, 200},
      {"ordinal", 0, 200},  {"zinb", 3, 200},      {"truncated-negbin", 0, 200}};
  for (const auto& [family, level, rows] : cases) {
    SCOPED_TRACE(family + std::to_string(level));
    Problem problem = simulatedProblem(kindOf(family), rows, 1, level);
    for (std::size_t row = 0; row < rows; row += 3) problem.data.outcomes.weight[row] = 4;
    const Model model(std::move(problem));
    expectSameSquares(model.sample());
    for (const double h : {1e-6, 0.002, 0.05, 10.0})
      expectSameShares(model.sample(), defaultPoints(model.sample(), reachOf(kKernel, h)), h);
    expectSameShares(model.sample(), midpoints(0.6, 0.6001, 7), 0.05);
    expectSameShares(model.sample(), {0.9, 0.2, 0.3}, 0.05);
  }
}

TEST(LeanCurves, GiveAnSMidwayToTheUpperPoint) {
  Problem problem{.family = &familyNamed("ordinal"), .link = Link::Logit, .source = Source::Supplied};
  problem.data.outcomes = {.y = {1}, .weight = {1}, .categories = 3};
  problem.data.supplied = {{0.25}, {0.5}, {0.25}};
  const Model model(std::move(problem));
  const std::vector<double> u =
      statisticsAndCurve(model.sample(), {0.25, 0.75}, {0.375, 0.5, 0.625}, kKernel, 0.2).u;
  EXPECT_NEAR(u[0], 0, 1e-12);
  EXPECT_NEAR(u[1], 1, 1e-12);
}

}  // namespace
}  // namespace qerdf::testing
