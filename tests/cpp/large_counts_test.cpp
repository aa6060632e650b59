// Leaps and tail sums against Boost's incomplete gamma and beta functions, up to means of a billion.

#include <gtest/gtest.h>

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

#include "distributions/count_rows.hpp"

namespace qerdf {
namespace {

// Far out in a huge count, neighbouring values of F are the same double.
constexpr double kResolution = 1e-14;

long double exactTail(const BaseCount& base, long double k, bool upper) {
  namespace math = boost::math;
  const long double mean = base.mean;
  const long double size = base.size;
  if (base.sign == 0) return upper ? math::gamma_p(k + 1, mean) : math::gamma_q(k + 1, mean);
  if (base.sign > 0) {
    return upper ? math::ibetac(size, k + 1, size / (size + mean))
                 : math::ibeta(size, k + 1, size / (size + mean));
  }
  return upper ? math::ibeta(k + 1, size - k, mean / size) : math::ibetac(k + 1, size - k, mean / size);
}

std::vector<BaseCount> bases() {
  std::vector<BaseCount> list;
  for (const double mean : {0.01, 7.5, 59.0, 61.0, 900.5, 3e4, 1e6, 1e9}) {
    list.push_back(BaseCount::poisson(mean));
    for (const double theta : {0.02, 0.7, 1.0, 6.0, 300.0, 1e6}) {
      list.push_back(BaseCount::negativeBinomial(mean, theta, std::log1p(mean / theta)));
    }
    for (const double p : {1.0 / 1024, 0.5, 1023.0 / 1024})
      list.push_back(BaseCount::binomial(std::ceil(mean / p), p));
  }
  return list;
}

TEST(LargeCounts, GridBracketsEveryTargetWithTrueValues) {
  std::vector<double> s = midpoints(0, 1, 23);
  s.insert(s.begin(), 1e-7);
  s.push_back(1 - 1e-7);
  std::vector<GridPoint> buffer;
  for (const BaseCount& base : bases()) {
    SCOPED_TRACE(::testing::Message() << base.mean << " " << base.sign * base.size);
    const CountRows rows({base});
    const auto grid = rows.grid(0, SortedPoints(s), buffer);
    EXPECT_LE(grid.size(), 34 + 2 * s.size());
    for (const GridPoint point : grid) {
      // Rounding the recurrence's factor moves a mean by 1e-16 of itself, which is 1e-11 sd at most.
      EXPECT_NEAR(point.value, static_cast<double>(exactTail(base, point.outcome, false)), 2e-10)
          << point.outcome;
    }
    for (std::size_t j = 1; j < grid.size(); ++j) {
      const bool holdsTarget = std::any_of(s.begin(), s.end(), [&](double at) {
        return grid[j - 1].value + kResolution < at && at + kResolution < grid[j].value;
      });
      if (!holdsTarget) continue;
      EXPECT_EQ(grid[j].outcome, grid[j - 1].outcome + 1);
    }
    EXPECT_TRUE(grid.back().value + kResolution >= s.back() || grid.back().outcome == base.highest() - 1);
  }
}

TEST(LargeCounts, QuantilesAndTailsAreTrue) {
  for (const BaseCount& base : bases()) {
    SCOPED_TRACE(::testing::Message() << base.mean << " " << base.sign * base.size);
    const CountRows rows({base});
    for (const double p : {0.003, 0.41, 0.9991}) {
      const double k = rows.quantile(0, p);
      EXPECT_GE(k == base.highest() ? 1 : exactTail(base, k, false), p - 1e-11);
      EXPECT_LT(k == 0 ? 0 : exactTail(base, k - 1, false), p + 1e-11);
    }
    for (const double z : {-30.0, -3.0, 0.0, 2.0, 30.0}) {
      const double k = std::max(std::floor(base.mean + z * std::sqrt(base.mean / base.decay)), 0.0);
      if (k >= base.highest()) continue;
      const LogTails tails = rows.logTails(0, k);
      EXPECT_NEAR(tails.lower, static_cast<double>(std::log(exactTail(base, k, false))), 1e-8) << z;
      EXPECT_NEAR(tails.upper, static_cast<double>(std::log(exactTail(base, k, true))), 1e-8) << z;
    }
  }
}

TEST(LargeCounts, TailsStayFiniteWhereTheyUnderflow) {
  // ppois(2000, 3, lower.tail = FALSE, log.p = TRUE) and ppois(10, 1e6, log.p = TRUE)
  EXPECT_NEAR(CountRows({BaseCount::poisson(3)}).logTails(0, 2000).upper, -11018.8010635993, 1e-7);
  EXPECT_NEAR(CountRows({BaseCount::poisson(1e6)}).logTails(0, 10).lower, -999876.94929699, 1e-6);
}

TEST(LargeCounts, ACertainOutcomeHasNoGrid) {
  std::vector<GridPoint> buffer;
  const CountRows rows({BaseCount::poisson(0), BaseCount::binomial(3, 0), BaseCount::binomial(3, 1)});
  for (std::size_t row = 0; row < 3; ++row) {
    const double certain = row == 2 ? 3 : 0;
    EXPECT_TRUE(rows.grid(row, SortedPoints({0.5}), buffer).empty());
    EXPECT_EQ(rows.logProbability(row, certain), 0);
    EXPECT_EQ(rows.logProbability(row, 1), -kInfinity);
    EXPECT_EQ(rows.quantile(row, 0.3), certain);
    EXPECT_EQ(rows.stepAt(row, certain), (std::array<double, 2>{0, 1}));
  }
}

}  // namespace
}  // namespace qerdf
