// The COM-Poisson and the beta-binomial over their whole ranges, against sums term by term in long double.

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "families/registry.hpp"
#include "math/error.hpp"

namespace qerdf::testing {
namespace {

using Exact = std::vector<long double>;

struct Row {
  const Family& family;
  double eta;
  double logDispersion;
  double trials = 0;

  [[nodiscard]] std::unique_ptr<RowDistributions> distribution() const {
    return family.distributions(family.info().links[0], {{eta}, {logDispersion}}, {{0}, {1}, {trials}});
  }

  /// The value, the two scores, and the information's three entries.
  [[nodiscard]] std::array<double, 6> derivatives(double y, double meanShift = 0,
                                                  double dispersionShift = 0) const {
    const double constant = family.likelihoodConstants({{y}, {1}, {trials}})[0];
    Batch batch{
        .count = 1, .link = family.info().links[0], .y = &y, .trials = &trials, .constant = &constant};
    batch.eta[0][0] = eta + meanShift;
    batch.eta[1][0] = logDispersion + dispersionShift;
    Derivatives out;
    family.likelihood(batch, out);
    return {out.value[0],
            out.score[0][0],
            out.score[1][0],
            out.information(0, 0)[0],
            out.information(0, 1)[0],
            out.information(1, 1)[0]};
  }
};

Row compois(double mean, double nu) { return {familyNamed("compois"), std::log(mean), -std::log(nu)}; }

/// Probabilities from the logs of their successive ratios.
template <typename LogRatio>
Exact fromRatios(std::size_t last, LogRatio logRatio) {
  Exact p(last + 1);
  for (std::size_t k = 0; k < last; ++k) p[k + 1] = p[k] + logRatio(static_cast<long double>(k));
  const long double largest = *std::max_element(p.begin(), p.end());
  for (long double& value : p) value = std::exp(value - largest);
  const long double total = std::accumulate(p.begin(), p.end(), 0.0L);
  for (long double& value : p) value /= total;
  return p;
}

Moments momentsOf(const Exact& p) {
  long double mean = 0;
  long double variance = 0;
  for (std::size_t k = 0; k < p.size(); ++k) mean += k * p[k];
  for (std::size_t k = 0; k < p.size(); ++k) variance += (k - mean) * (k - mean) * p[k];
  return {static_cast<double>(mean), static_cast<double>(variance)};
}

/// Newton's method for the rate, from the row's own: it must stay there.
Exact exactCompois(const RowDistributions& row, double mean, double nu) {
  const double mode = std::floor(mean);
  long double logRate =
      row.logProbability(0, mode + 1) - row.logProbability(0, mode) + nu * std::log(mode + 1.0L);
  const auto last = static_cast<std::size_t>(60 + mean + 60 * std::sqrt(row.moments(0).variance));
  const auto table = [&] {
    return fromRatios(last, [&](long double k) { return logRate - nu * std::log(k + 1); });
  };
  const Moments first = momentsOf(table());
  logRate += (mean - first.mean) / first.variance;
  return table();
}

void expectSameDistribution(const RowDistributions& row, Exact p) {
  const Moments moments = momentsOf(p);
  EXPECT_NEAR(row.moments(0).mean, moments.mean, 1e-13 * moments.mean);
  EXPECT_NEAR(row.moments(0).variance, moments.variance, 1e-11 * moments.variance);
  Exact below(p.size());
  std::partial_sum(p.begin(), p.end(), below.begin());
  std::vector<double> s = midpoints(0, 1, 21);
  s.insert(s.begin(), 1e-7);
  s.push_back(1 - 1e-7);
  std::vector<GridPoint> buffer;
  // A walk gathers the rounding of some thousands of steps.
  for (const GridPoint point : row.grid(0, SortedPoints(s), buffer))
    EXPECT_NEAR(point.value, below[static_cast<std::size_t>(point.outcome)], 2e-12) << point.outcome;
  for (const double at : s) {
    const double k = row.quantile(0, at);
    const auto i = static_cast<std::size_t>(k);
    EXPECT_GE(below[i], at - 2e-12);
    EXPECT_LE(below[i] - p[i], at + 2e-12);
    EXPECT_NEAR(row.logProbability(0, k), std::log(p[i]), 1e-11) << k;
    EXPECT_NEAR(row.stepAt(0, k)[1], below[i], 2e-12) << k;
    if (i + 1 == p.size()) continue;
    const long double above = std::accumulate(p.begin() + static_cast<std::ptrdiff_t>(i) + 1, p.end(), 0.0L);
    EXPECT_NEAR(row.logTails(0, k).upper, std::log(above), 1e-9) << k;
  }
}

void expectSmoothDerivatives(const Row& row, double meanStep) {
  const auto distribution = row.distribution();
  for (const double at : {0.02, 0.5, 0.999}) {
    const double y = distribution->quantile(0, at);
    const auto centre = row.derivatives(y);
    const double rounding = 1e-14 * (100 + logFactorial(std::max(y, row.trials)));
    EXPECT_NEAR(centre[0], distribution->logProbability(0, y), rounding);
    for (const int part : {0, 1}) {
      const double step = part == 0 ? meanStep : 1e-4;
      const auto up = row.derivatives(y, part == 0 ? step : 0, part * step);
      const auto down = row.derivatives(y, part == 0 ? -step : 0, -part * step);
      const auto difference = [&](int entry) { return (up[entry] - down[entry]) / (2 * step); };
      const double scale = 1 + std::abs(centre[3]) + std::abs(centre[5]);
      EXPECT_NEAR(centre[1 + part], difference(0), 1e-5 * scale + rounding / step) << y;
      for (const int other : {0, 1})
        EXPECT_NEAR(centre[3 + part + other], -difference(1 + other), 1e-5 * scale) << y;
    }
  }
}

TEST(Compois, IsExactFromRareToLargeMeansAndFromGeometricToTight) {
  for (const double nu : {1e-9, 0.004, 0.05, 0.3, 0.9, 1.0, 2.5, 20.0}) {
    for (const double mean : {0.01, 0.6, 1.0, 2.98, 3.02, 12.5, 59.0, 67.0, 199.0, 1150.0, 1e4}) {
      if (nu < 0.004 && mean > 2000) continue;
      SCOPED_TRACE(::testing::Message() << "mean " << mean << ", nu " << nu);
      const auto row = compois(mean, nu).distribution();
      expectSameDistribution(*row, exactCompois(*row, mean, nu));
      expectSmoothDerivatives(compois(mean, nu), std::min(1e-5, 1e-4 * row->moments(0).variance / mean));
    }
  }
}

TEST(Compois, IsThePoissonAndTheGeometricAtAnyMean) {
  for (const double mean : {1e-200, 1e-9, 40.0, 1e6, 1e12}) {
    const Outcomes one{{0}, {1}};
    for (const double nu : {0.0, 1.0}) {
      SCOPED_TRACE(::testing::Message() << "mean " << mean << ", nu " << nu);
      const auto same =
          familyNamed("negbin").distributions(Link::Log, {{std::log(mean)}, {nu == 0 ? 0 : kInfinity}}, one);
      const auto row = compois(mean, nu).distribution();
      EXPECT_NEAR(row->moments(0).variance / same->moments(0).variance, 1, 1e-9);
      for (const double at : {0.001, 0.4, 0.999}) {
        const double k = same->quantile(0, at);
        EXPECT_NEAR(row->logTails(0, k).upper, same->logTails(0, k).upper, 1e-9);
        EXPECT_NEAR(row->quantile(0, at), k, 1e-11 * k);
      }
    }
  }
}

TEST(Compois, KeepsTheTwoNearestCountsWhenNuIsHuge) {
  for (const double mean : {0.05, 0.25, 7.25, 1000.25}) {
    const auto row = compois(mean, 1e300).distribution();
    const double below = std::floor(mean);
    EXPECT_NEAR(row->stepAt(0, below)[0], 0, 1e-12) << mean;
    EXPECT_NEAR(row->stepAt(0, below)[1], 1 - (mean - below), 1e-11) << mean;
    EXPECT_EQ(row->quantile(0, 1 - 1e-9), below + 1);
  }
}

TEST(Compois, RefusesAMeanPastItsRange) {
  EXPECT_THROW(auto row = compois(2e13, 1).distribution(), ModelError);
}

TEST(BetaBinomial, IsExactForEveryShapeAndManyTrials) {
  for (const double trials : {1.0, 7.0, 40.0, 900.0, 30000.0}) {
    for (const double phi : {1e-4, 0.7, 3.0, 80.0, 1e5, 1e14}) {
      for (const double eta : {-12.0, -1.0, 3.0}) {
        SCOPED_TRACE(::testing::Message() << trials << " trials, phi " << phi << ", eta " << eta);
        const Row row{familyNamed("betabinomial"), eta, std::log(phi), trials};
        const long double alpha = phi / (1 + std::exp(-1.0L * eta));
        const long double beta = phi / (1 + std::exp(1.0L * eta));
        expectSameDistribution(
            *row.distribution(), fromRatios(static_cast<std::size_t>(trials), [&](long double k) {
              return std::log((trials - k) * (k + alpha) / ((k + 1) * (trials - k - 1 + beta)));
            }));
        expectSmoothDerivatives(row, 1e-4);
      }
    }
  }
}

TEST(BetaBinomial, IsUniformOverATrillionTrialsWithBothShapesOne) {
  const auto row = Row{familyNamed("betabinomial"), 0, std::log(2.0), 1e12 - 1}.distribution();
  EXPECT_NEAR(row->logProbability(0, 12345), std::log(1e-12), 1e-12);
  EXPECT_NEAR(row->stepAt(0, 3e11)[0], 0.3, 1e-12);
  EXPECT_NEAR(row->quantile(0, 0.85), 8.5e11, 2);
}

TEST(Wrappers, TakeAnyBase) {
  const auto plain = compois(3, 2).distribution();
  const double positive = -std::expm1(plain->logProbability(0, 0));
  const Columns eta{{std::log(3.0)}, {-std::log(2.0)}, {std::log(0.25)}};
  const auto inflated = inflatedFamily({}, std::make_unique<CountFamily>(FamilyInfo{}, compoisBase()), 1)
                            ->distributions(Link::Log, eta, {});
  const auto hurdle = hurdleFamily({}, compoisBase())->distributions(Link::Log, eta, {});
  EXPECT_NEAR(inflated->stepAt(0, 2)[1], 0.2 + 0.8 * plain->stepAt(0, 2)[1], 1e-14);
  EXPECT_NEAR(hurdle->moments(0).mean, 0.2 * 3 / positive, 1e-14);
}

TEST(Registry, NestedNeighboursAreTheFamilyAtTheirNeutralPoint) {
  const auto valueAt = [](const Family& family, const Family& simpler, double y, double distance) {
    const double trials = 5;
    const double constant = family.likelihoodConstants({{y}, {1}, {trials}})[0];
    Batch batch{
        .count = 1, .link = family.info().links[0], .y = &y, .trials = &trials, .constant = &constant};
    const std::vector<Part>& shared = simpler.info().parts;
    for (std::size_t p = 0; p < family.info().parts.size(); ++p) {
      const Part& part = family.info().parts[p];
      const bool isShared = std::any_of(shared.begin(), shared.end(),
                                        [&](const Part& other) { return other.name == part.name; });
      batch.eta[p][0] = isShared ? 0.1 * static_cast<double>(part.name.size()) : distance * part.vanishesAt;
    }
    Derivatives out;
    family.likelihood(batch, out);
    return out.value[0];
  };
  for (const auto& family : allFamilies()) {
    for (const Neighbour& neighbour : family->info().neighbours) {
      SCOPED_TRACE(std::string(family->info().name) + " in " + std::string(neighbour.family));
      const Family& other = familyNamed(neighbour.family);
      EXPECT_EQ(other.info().outcome, family->info().outcome);
      if (neighbour.nesting == "none") continue;
      EXPECT_EQ(other.info().parts.size(), family->info().parts.size() + 1);
      // The further part's predictor is 0 at an interior point, and else far toward its limit.
      const bool isInterior = neighbour.nesting == "interior";
      for (const double y : {1.0, 4.0})
        EXPECT_NEAR(valueAt(other, *family, y, isInterior ? 0 : 14), valueAt(*family, *family, y, 0),
                    isInterior ? 1e-14 : 2e-5);
    }
  }
}

}  // namespace
}  // namespace qerdf::testing
