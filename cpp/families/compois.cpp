// Conway-Maxwell-Poisson by its mean: p(k) is proportional to rate^k / k!^nu, with the rate that gives that
// mean. The dispersion's predictor is log phi = -log nu, so 0 is the Poisson.

#include <algorithm>
#include <cmath>

#include "distributions/walked_rows.hpp"
#include "families/registry.hpp"
#include "math/com_series.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

// Stands in for a mean of 0, which has no rate.
constexpr double kTiniestMean = 1e-280;

constexpr Part kComPoissonPhi{
    .name = kDispersion,
    .vanishesAt = 1,
    .title = "Dispersion (log φ = −log ν)",
    .key = "phi",
    .meaning = "Phi, which is 1 / nu",
    .symbol = "φ",
    .limits = {.vanished = "as much spread as this family can hold, or more (nu is 0, the geometric "
                           "distribution; a negative binomial can hold more)",
               .partlyVanished = "Some rows vary as much as this family can hold, or more, so their nu is 0, "
                                 "as in a geometric distribution. A negative binomial can hold more.",
               .extreme = "Nu is infinite in some or all rows: their counts take only the two values next to "
                          "the mean. If they are 0 and 1, use the binomial family."}};

struct ComPoisson : ComSeries::Solution {
  double mean;

  static ComPoisson of(ComSeries& series, double mean, double nu) {
    mean = std::max(mean, kTiniestMean);
    return {series.solve(mean, nu), mean};
  }

  [[nodiscard]] static double highest() { return kInfinity; }
  [[nodiscard]] double variance() const { return Solution::variance; }
  [[nodiscard]] bool isCertain() const { return mean <= kTiniestMean; }
  [[nodiscard]] double negligible() const { return 1e-21 * std::min(mean / variance(), 1.0); }

  [[nodiscard]] double logProbability(double k) const {
    if (k < 0) return -kInfinity;
    return k == 0 ? logZero : logPivot + terms.logTerm(k);
  }
  [[nodiscard]] double saturatedLogProbability(double k) const {
    ComSeries series;
    return k == 0 ? 0 : of(series, k, terms.nu).logProbability(k);
  }

  [[nodiscard]] double ratio(double k) const {
    const double x = logRatio(k);
    // The cap keeps a product with a probability of 0 a number.
    if (std::abs(x) > 0.05) return std::exp(std::min(x, 700.0));
    const double x2 = x * x;
    const double high = (1.0 / 720 + x * (1.0 / 5040)) + x2 * (1.0 / 40320);
    return 1 + (x + x2 * ((0.5 + x * (1.0 / 6)) + x2 * ((1.0 / 24 + x * (1.0 / 120)) + x2 * high)));
  }
  [[nodiscard]] Pair ratios(Pair /*k*/, Pair inverseNext) const {
    std::array<double, 2> values{};
    store(values.data(), terms.pivot * inverseNext);
    logEach(values.data(), values.data(), 2);
    store(values.data(), terms.slope + terms.nu * load(values.data()));
    expEach(values.data(), values.data(), 2);
    return load(values.data());
  }

  [[nodiscard]] double reach(double k) const {
    if (k < 4 * kShortestReach) return 0;
    return reachWithin(k, kInfinity,
                       0.75 / std::max({std::abs(logRatio(k)), std::sqrt(terms.nu / k), 1 / k}));
  }

  // Taylor's series of p(k + t length), from p' = g p. With z = k + 1/2, g is log rate - nu digamma(z + 1/2),
  // and that digamma is log z + 1 / (24 z^2) - 7 / (960 z^4). Euler and Maclaurin turn its integral into a
  // sum.
  [[nodiscard]] Leap leap(double k, double length) const {
    constexpr int kMostTerms = 48;
    const double z = k + 0.5;
    const double second = 1 / (24 * z * z);
    const double fourth = 4.2 * second * second;
    const double shrink = -length / z;
    const double firstOrder = 1 / (12 * length);
    const double thirdOrder = 1 / (720 * length * length * length);
    std::array<double, kMostTerms> g;
    std::array<double, kMostTerms> p;
    g[0] = length * (logRatio(k - 0.5) - terms.nu * (second - fourth));
    p[0] = 1;
    double power = terms.nu * length;
    Leap leap{length, 0};
    for (int n = 1; n < kMostTerms; ++n) {
      const double inverse = 1.0 / n;
      double sum = 0;
      for (int m = 0; m < n; ++m) sum += g[m] * p[n - 1 - m];
      p[n] = sum * inverse;
      leap.growth += p[n];
      leap.mass += p[n] * (length / (n + 1) + 0.5 + (n > 1 ? n * firstOrder : 0) -
                           (n > 3 ? n * (n - 1) * (n - 2) * thirdOrder : 0));
      if (n > 2 && std::abs(p[n]) + std::abs(p[n - 1]) < 1e-17) break;
      power *= shrink;
      g[n] = power * (inverse - (n + 1) * (second - fourth * ((n + 2) * (n + 3)) / 6));
    }
    return leap;
  }

 private:
  // A wide bell takes thousands of steps near its pivot, where short series do for log and exp.
  [[nodiscard]] double logRatio(double k) const {
    const double distance = k + 1 - terms.pivot;
    const double v = distance / (k + 1 + terms.pivot);
    if (std::abs(v) > 0.1) return terms.slope - terms.nu * std::log((k + 1) / terms.pivot);
    const double t = v * v;
    const double t2 = t * t;
    const double low = (1 + t * (1.0 / 3)) + t2 * (1.0 / 5 + t * (1.0 / 7));
    const double high = (1.0 / 9 + t * (1.0 / 11)) + t2 * (1.0 / 13 + t * (1.0 / 15));
    return terms.slope - 2 * terms.nu * v * (low + t2 * t2 * high);
  }
};

class Compois final : public CountBase {
 public:
  [[nodiscard]] std::optional<Part> dispersion() const override { return kComPoissonPhi; }

  // An exponential family in y and log y!. At a fixed mean, the score of nu is the part of -log y! that y
  // does not explain, and every further derivative is a moment of that residual.
  void density(const double* y, const Lane& logMean, const Lane& logPhi, std::size_t count,
               Derivatives& out) const override {
    Lane means;
    Lane nus;
    expEach(logMean.data(), means.data(), count);
    for (std::size_t i = 0; i < count; ++i) nus[i] = -logPhi[i];
    expEach(nus.data(), nus.data(), count);
    ComSeries series;
    for (std::size_t i = 0; i < count; ++i) {
      const bool isInRange = means[i] <= ComSeries::kLargestMean && nus[i] >= 0;
      const ComPoisson row =
          isInRange ? ComPoisson::of(series, means[i], nus[i]) : ComPoisson::of(series, 1, 1);
      const ComSeries::Residuals moments = series.residuals();
      const double nu = row.terms.nu;
      const double gap = y[i] - row.mean;
      const double standardGap = gap / row.variance();
      const double meanScore = row.mean * standardGap;
      const double gain = row.mean / row.variance();
      const double residual = row.terms.bend(y[i]) - moments.intercept - moments.slope * gap;
      out.value[i] = isInRange ? row.logProbability(y[i]) + logFactorial(y[i]) : -kInfinity;
      out.score[0][i] = meanScore;
      out.score[1][i] = nu * residual;
      out.information(0, 0)[i] = gain * row.mean + meanScore * (gain * (moments.ddd / row.variance()) - 1);
      out.information(0, 1)[i] = nu * meanScore * (moments.ddr / row.variance());
      out.information(1, 1)[i] = nu * (nu * (moments.rr + standardGap * moments.drr) + residual);
    }
  }

  [[nodiscard]] std::unique_ptr<ReshapableRows> rows(std::vector<double> mean,
                                                     std::vector<double> logPhi) const override {
    ComSeries series;
    std::vector<ComPoisson> counts;
    counts.reserve(mean.size());
    for (std::size_t row = 0; row < mean.size(); ++row) {
      if (mean[row] > ComSeries::kLargestMean)
        throw ModelError("The model gives a mean above 1e13, the most that the Conway-Maxwell-Poisson takes",
                         row);
      counts.push_back(ComPoisson::of(series, mean[row], std::exp(-logPhi[row])));
    }
    return std::make_unique<WalkedRows<ComPoisson>>(std::move(counts));
  }
};

}  // namespace

const CountBase& compoisBase() {
  static const Compois base;
  return base;
}

}  // namespace qerdf
