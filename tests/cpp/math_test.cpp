#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/elementary.hpp"
#include "math/order.hpp"
#include "math/random.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

using ArrayFunction = void (*)(const double*, double*, std::size_t);

/// Against the C library in extended precision.
double worstUlp(ArrayFunction ours, long double (*exact)(long double), const std::vector<double>& x) {
  std::vector<double> values(x.size());
  ours(x.data(), values.data(), x.size());
  double worst = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const long double truth = exact(x[i]);
    const double ulp = std::ldexp(1.0, std::ilogb(static_cast<double>(truth)) - 52);
    const auto error = static_cast<double>(std::abs(values[i] - truth) / ulp);
    if (std::isnan(error)) return kInfinity;
    worst = std::max(worst, error);
  }
  return worst;
}

std::vector<double> spread(double from, double to, bool inLogs = false) {
  std::mt19937 engine(1);
  std::vector<double> x = uniforms(50001, from, to, engine);
  for (double& value : x) value = inLogs ? std::exp(value) : value;
  return x;
}

double single(ArrayFunction function, double x) {
  function(&x, &x, 1);
  return x;
}

TEST(Elementary, IsAccurateToTwoUlp) {
  EXPECT_LT(worstUlp(expEach, expl, spread(-707, 709.7)), 2);
  EXPECT_LT(worstUlp(expEach, expl, spread(-1, 1)), 2);
  EXPECT_LT(worstUlp(expm1Each, expm1l, spread(-40, 40)), 2);
  EXPECT_LT(worstUlp(expm1Each, expm1l, spread(-600, 0, true)), 2);
  EXPECT_LT(worstUlp(logEach, logl, spread(-740, 709, true)), 2);
  EXPECT_LT(worstUlp(logEach, logl, spread(0.5, 2)), 2);
  EXPECT_LT(worstUlp(log1pEach, log1pl, spread(-600, 600, true)), 2);
  EXPECT_LT(worstUlp(log1pEach, log1pl, spread(-1, 2)), 2);
}

TEST(Elementary, HandlesTheEndsOfItsRange) {
  EXPECT_EQ(single(expEach, -kInfinity), 0);
  EXPECT_EQ(single(expEach, 0), 1);
  EXPECT_EQ(single(expEach, 710), kInfinity);
  EXPECT_EQ(single(expm1Each, -kInfinity), -1);
  EXPECT_EQ(single(logEach, 0), -kInfinity);
  EXPECT_EQ(single(logEach, kInfinity), kInfinity);
  EXPECT_EQ(single(log1pEach, kInfinity), kInfinity);
  EXPECT_TRUE(std::isnan(single(logEach, -1)));
  for (const ArrayFunction function : {expEach, expm1Each, logEach, log1pEach}) {
    EXPECT_TRUE(std::isnan(single(function, kMissing)));
  }
}

TEST(Normal, MatchesRFarIntoTheTail) {
  // pnorm(-40, log.p = TRUE) and qnorm(0.975)
  EXPECT_NEAR(logNormalCdf(-40), -804.6084420137538, 1e-10);
  EXPECT_NEAR(normalQuantile({std::log(0.975), std::log(0.025)}), 1.959963984540054, 1e-13);
  for (const double z : {-0.5, -8.0, -34.9, -35.1, -37.0, -38.0, -500.0, -1e5}) {
    EXPECT_NEAR(normalQuantile({logNormalCdf(z), logNormalCdf(-z)}), z, 1e-11 * -z);
    EXPECT_NEAR(normalQuantile({logNormalCdf(-z), logNormalCdf(z)}), -z, 1e-11 * -z);
  }
}

TEST(Order, SortsLikeAStableSortHoweverTheKeysAreSpread) {
  std::vector<double> tied = spread(0, 50);
  for (double& key : tied) key = std::floor(key);
  for (const auto& keys : {spread(-1, 1), spread(-700, 700, true), tied, std::vector<double>{3}}) {
    Indices expected(keys.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::stable_sort(expected.begin(), expected.end(), [&](auto a, auto b) { return keys[a] < keys[b]; });
    EXPECT_EQ(ascendingOrder(keys), expected);
  }
}

TEST(Order, WeightedQuantileIsThatOfRepeatedValues) {
  std::vector<Weighted> values{{5, 1}, {1, 1}, {4, 49}, {2, 48}, {3, 1}};
  EXPECT_EQ(weightedQuantile(values, 0.01), 1);
  EXPECT_EQ(weightedQuantile(values, 0.011), 2);
  EXPECT_EQ(weightedQuantile(values, 0.5), 3);
  EXPECT_EQ(weightedQuantile(values, 0.99), 4);
  EXPECT_EQ(weightedQuantile(values, 0.995), 5);
}

TEST(SortedPoints, CountsLikeABinarySearch) {
  std::vector<double> skewed = spread(-30, 0, true);
  std::sort(skewed.begin(), skewed.end());
  for (const auto& values : {midpoints(0.1, 1, 360), skewed, std::vector<double>{0.5, 0.5, 0.5}}) {
    const SortedPoints points(values);
    std::vector<double> probes = spread(-0.5, 1.5);
    probes.insert(probes.end(), values.begin(), values.end());
    for (const double x : probes) {
      ASSERT_EQ(points.countBelow(x), std::lower_bound(values.begin(), values.end(), x) - values.begin())
          << x;
    }
  }
}

TEST(Random, NeighbouringStreamsAreUniformAndUncorrelated) {
  constexpr int kStreams = 40000;
  double mean = 0;
  double acrossIndices = 0;
  double acrossSeeds = 0;
  for (std::uint32_t i = 0; i < kStreams; ++i) {
    const double draw = Random(1, Purpose::Test, i).uniform() - 0.5;
    mean += draw / kStreams;
    acrossIndices += 12 * draw * (Random(1, Purpose::Test, i + 1).uniform() - 0.5) / kStreams;
    acrossSeeds += 12 * draw * (Random(2, Purpose::Test, i).uniform() - 0.5) / kStreams;
  }
  // Four standard errors.
  EXPECT_NEAR(mean, 0, 4 / std::sqrt(12.0 * kStreams));
  EXPECT_NEAR(acrossIndices, 0, 4 / std::sqrt(kStreams));
  EXPECT_NEAR(acrossSeeds, 0, 4 / std::sqrt(kStreams));
}

}  // namespace
}  // namespace qerdf::testing
