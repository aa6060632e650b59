// The curve and its bandwidth against their definitions, by brute force.

#include "qerdf/curve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "qerdf/bandwidth.hpp"
#include "qerdf/distance.hpp"
#include "qerdf/stretch.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

using Grids = std::vector<std::vector<GridPoint>>;

Grids wholeGrids(Sample sample) {
  Grids grids;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row)
    grids.push_back(wholeGrid(sample.model, row));
  return grids;
}

double kernelAt(Kernel kernel, double distance, double h) {
  const double root = std::max(1 - distance * distance / ((kernel == Kernel::Quartic ? 7 : 5) * h * h), 0.0);
  return kernel == Kernel::Quartic ? root * root : root;
}

void expectCurveByDefinition(Sample sample, const Grids& grids, const Curve& curve, Kernel kernel, double h) {
  for (std::size_t i = 0; i < curve.s.size(); ++i) {
    double weight = 0;
    double covered = 0;
    double value = 0;
    double square = 0;
    double variance = 0;
    for (std::size_t row = 0; row < grids.size(); ++row) {
      const GridPoint near = nearestPoint(grids[row], curve.s[i]);
      const double k = kernelAt(kernel, near.value - curve.s[i], h);
      const double repeats = sample.outcomes.weight[row];
      weight += repeats * k;
      covered += sample.outcomes.y[row] <= near.outcome ? repeats * k : 0;
      value += repeats * k * near.value;
      square += repeats * k * k;
      variance += repeats * k * k * near.value * (1 - near.value);
    }
    SCOPED_TRACE(::testing::Message() << "h " << h << ", s " << curve.s[i]);
    if (weight == 0) {
      ASSERT_TRUE(std::isnan(curve.u[i]) && curve.effectiveN[i] == 0);
      continue;
    }
    ASSERT_NEAR(curve.u[i], covered / weight, 1e-8);
    ASSERT_NEAR(curve.expected[i], value / weight, 1e-8);
    ASSERT_NEAR(curve.sd[i], std::sqrt(variance) / weight, 1e-6);
    ASSERT_NEAR(curve.effectiveN[i] * square / (weight * weight), 1, 1e-5);
  }
}

TEST(Curve, FollowsItsDefinitionAtEveryBandwidth) {
  const std::vector<std::pair<const char*, double>> cases{
      {"poisson", -6}, {"poisson", 5}, {"negbin", 0}, {"binomial", 0},
      {"ordinal", 0},  {"zinb", 3},    {"zoip", 0},   {"truncated-negbin", 0}};
  std::mt19937 engine(1);
  for (const auto& [family, level] : cases) {
    SCOPED_TRACE(family);
    Problem problem = simulatedProblem(kindOf(family), 150, 1, level);
    for (double& weight : problem.data.outcomes.weight) weight = static_cast<double>(1 + engine() % 3);
    const Model model(std::move(problem));
    const Grids grids = wholeGrids(model.sample());
    // Unsorted, with a repeat, and crowded near 1 where rare events lie.
    std::vector<double> s = uniforms(120, 0, 1, engine);
    for (const double at : uniforms(40, 0.98, 1, engine)) s.push_back(at);
    s.push_back(s[0]);
    const std::array bandwidths{1e-5, 5e-4, 0.01, 0.08, 3.0};
    for (const Kernel kernel : {Kernel::Epanechnikov, Kernel::Quartic}) {
      for (const double h : bandwidths)
        expectCurveByDefinition(model.sample(), grids, computeCurve(model.sample(), s, kernel, h), kernel, h);
    }
  }
}

TEST(Curve, StaysAccurateWhereOnlyTheKernelsRimHasRows) {
  const Model model(simulatedProblem(kindOf("poisson"), 3000, 1, -5));
  const Grids grids = wholeGrids(model.sample());
  double lowest = 1;
  for (const auto& grid : grids) lowest = std::min(lowest, grid[0].value);
  std::vector<double> s;
  for (const double inside : {-1e-6, 1e-7, 1e-5, 1e-3, 0.1, 1.0})
    s.push_back(lowest - (1 - inside) * std::sqrt(5) * 0.05);
  expectCurveByDefinition(model.sample(), grids, computeCurve(model.sample(), s, Kernel::Epanechnikov, 0.05),
                          Kernel::Epanechnikov, 0.05);
}

TEST(Curve, DefaultPointsZoomToRareEvents) {
  const Model model(simulatedProblem(kindOf("poisson"), 300, 1, -6));
  const std::vector<double> s = defaultPoints(model.sample(), reachOf(Kernel::Epanechnikov, 0.002));
  EXPECT_GE(s.size(), 200);
  EXPECT_GT(s.front(), 0.96);
  for (const double u : computeCurve(model.sample(), s, Kernel::Epanechnikov, 0.002).u)
    EXPECT_FALSE(std::isnan(u));
}

struct Point {
  double x;
  double z;
};

std::vector<Point> compositeByDefinition(Sample sample) {
  const Grids grids = wholeGrids(sample);
  std::vector<double> central;
  for (const auto& grid : grids) central.push_back(nearestPoint(grid, 0.5).value);
  std::sort(central.begin(), central.end());
  const std::size_t n = central.size();
  const bool widen =
      2 * std::count_if(central.begin(), central.end(), [](double h) { return h >= 0.1 && h <= 0.9; }) <
      std::ssize(central);
  // The slack lets in the quantile itself, whose last digit differs between the two ways of summing.
  const double from = widen ? std::min(0.1, central[(n + 99) / 100 - 1] - 1e-14) : 0.1;
  const double to = widen ? std::max(0.9, central[(99 * n + 99) / 100 - 1] + 1e-14) : 0.9;
  std::vector<Point> points;
  for (std::size_t row = 0; row < n; ++row) {
    for (std::size_t j = 0; j < grids[row].size(); ++j) {
      const auto [k, value] = grids[row][j];
      const bool first = j == 0 || std::floor(100 * value) != std::floor(100 * grids[row][j - 1].value);
      if (first && value >= from && value <= to)
        points.push_back({value, sample.outcomes.y[row] <= k ? 1.0 : 0.0});
    }
  }
  std::sort(points.begin(), points.end(), [](Point a, Point b) { return a.x < b.x; });
  return points;
}

double scoreByDefinition(const std::vector<Point>& points, Kernel kernel, double h) {
  const auto count = static_cast<double>(points.size());
  double mean = 0;
  for (const Point point : points) mean += point.z / count;
  double error = 0;
  for (const Point& point : points) {
    double weight = 0;
    double covered = 0;
    for (const Point& other : points) {
      const double k = &other == &point ? 0 : kernelAt(kernel, other.x - point.x, h);
      weight += k;
      covered += k * other.z;
    }
    error += std::pow(point.z - (weight > 0 ? covered / weight : mean), 2) / count;
  }
  return error;
}

TEST(Bandwidth, ScoresFollowTheirDefinition) {
  for (const auto& [family, level, rows] :
       {std::tuple{"poisson", -5.0, 300}, {"zip", 0.0, 150}, {"negbin", 5.0, 8}, {"binomial", 0.0, 40}}) {
    const Model model(simulatedProblem(kindOf(family), rows, 2, level));
    const std::vector<Point> points = compositeByDefinition(model.sample());
    const Composite composite = compositePoints(model.sample());
    EXPECT_NEAR(composite.range, points.back().x - points.front().x, 1e-12) << family;
    for (const Kernel kernel : {Kernel::Epanechnikov, Kernel::Quartic}) {
      const ScoreProfile profile = scoreProfile(composite, kernel);
      const std::size_t last = profile.score.size() - 1;
      for (const std::size_t i : {std::size_t{0}, last / 3, 2 * last / 3, last}) {
        EXPECT_NEAR(profile.score[i] / scoreByDefinition(points, kernel, profile.bandwidth[i]), 1, 1e-5)
            << family << " " << i;
      }
    }
  }
}

TEST(Bandwidth, SearchComesWithinOneInAHundredThousandOfTheGlobalMinimum) {
  for (const char* family : {"poisson", "zip", "ordinal"}) {
    for (unsigned seed = 1; seed <= 8; ++seed) {
      const Model model(toFit(simulatedProblem(kindOf(family), std::size_t{220} * seed, seed)));
      const Composite composite = compositePoints(model.sample());
      const ScoreProfile profile = scoreProfile(composite, Kernel::Epanechnikov);
      const auto chosen = std::find(profile.bandwidth.begin(), profile.bandwidth.end(),
                                    crossValidate(composite, Kernel::Epanechnikov));
      ASSERT_NE(chosen, profile.bandwidth.end());
      EXPECT_LT(profile.score[chosen - profile.bandwidth.begin()] /
                    *std::min_element(profile.score.begin(), profile.score.end()),
                1 + 1e-5)
          << family << " " << seed;
    }
  }
}

TEST(Bandwidth, TakesTheLargerOfTiedValues) {
  // Two well-separated groups score alike until the kernel spans the gap, at h = 1 / sqrt(5).
  const Composite groups{1, {{0, 30, 0}, {0, 2, 1}, {1, 2, 0}, {1, 30, 1}}};
  EXPECT_GT(crossValidate(groups, Kernel::Epanechnikov), 0.44);
  EXPECT_EQ(crossValidate({}, Kernel::Epanechnikov), std::nullopt);
}

TEST(Bandwidth, NeverFallsUnderItsFloor) {
  // Tight clusters that alternate between the two outcomes: the narrower the kernel, the better.
  for (const int count : {200, 3000}) {
    Composite clusters{0.5};
    for (int i = 0; i < count; ++i)
      clusters.points.push_back({i / (count - 1.0), 1, static_cast<double>(i * 20 / count % 2)});
    EXPECT_LT(crossValidate(clusters, Kernel::Epanechnikov), 0.5 * 0.01);
    clusters.rows = 100000;
    const double h = crossValidate(clusters, Kernel::Epanechnikov).value_or(0);
    EXPECT_GE(h, 0.5 * 0.01);
    EXPECT_LT(h, 0.5 * 0.0102);
  }
}

TEST(Distance, SumsOnlyWhereTheCurvesExist) {
  std::vector<double> u = distanceCells();
  for (double& value : u) value += 0.02;
  std::vector<double> within = u;
  std::fill_n(within.begin(), 160, kMissing);
  EXPECT_NEAR(l2Distance(u).value, 0.02 * std::sqrt(0.9), 1e-14);
  const Distance shared = l2Distance(u, within);
  EXPECT_NEAR(shared.value, 0.02 * std::sqrt(0.5), 1e-14);
  EXPECT_EQ((std::array{shared.from, shared.to, shared.length}), (std::array{0.5, 1.0, 0.5}));
}

TEST(Distance, DepartureAndMonotoneCurveOfASmallExample) {
  const Curve curve{.s = {0.4, 0.1, 0.2, 0.3, 0.5},
                    .u = {0.2, 0.15, 0.5, kMissing, 0.9},
                    .expected = {0.4, 0.1, 0.2, kMissing, 0.5},
                    .sd = {0.1, 0.1, 0.1, kMissing, 0.1},
                    .effectiveN = {60, 5, 20, 0, 19}};
  EXPECT_NEAR(departure(curve), std::sqrt((0.04 + 0.09) / 2 - 0.01), 1e-14);
  const std::vector<double> monotone = monotoneCurve(curve);
  EXPECT_DOUBLE_EQ(monotone[0], 0.275);
  EXPECT_DOUBLE_EQ(monotone[1], 0.15);
  EXPECT_DOUBLE_EQ(monotone[2], 0.275);
  EXPECT_TRUE(std::isnan(monotone[3]));
}

}  // namespace
}  // namespace qerdf::testing
