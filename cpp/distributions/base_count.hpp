#pragma once

#include "distributions/count_distribution.hpp"
#include "math/special.hpp"

namespace qerdf {

/// From here on the negative binomial is the Poisson in every digit, for any count that we accept.
constexpr double kPoissonTheta = 1e40;

/// A Poisson, negative binomial or binomial distribution. All three obey
///   p(k + 1) / p(k) = factor (size + sign k) / (k + 1),
/// so one CountDistribution serves them all.
struct BaseCount {
  /// Stands in for a mean or probability of 0, which would turn the recurrence into 0 / 0.
  static constexpr double kTiniest = 1e-280;

  double mean;
  double logZero;
  /// theta, or the number of trials; 1 for the Poisson.
  double size;
  /// 1 for the negative binomial, 0 for the Poisson, -1 for the binomial.
  double sign;
  double factor;
  /// mean / variance. It equals 1 - sign * factor, but that difference may have no digits left.
  double decay;

  static BaseCount poisson(double mean);
  /// Variance mean + mean^2 / theta. Callers with many rows have log(1 + mean / theta) at hand.
  static BaseCount negativeBinomial(double mean, double theta, double logOverdispersion);
  static BaseCount binomial(double trials, double success, double failure, double logFailure);
  static BaseCount binomial(double trials, double success);

  [[nodiscard]] double variance() const { return mean / decay; }
  [[nodiscard]] double highest() const {
    if (sign < 0) return size;
    return kInfinity;
  }
  [[nodiscard]] double ratio(double k) const { return factor * (size + sign * k) / (k + 1); }
  [[nodiscard]] Pair ratios(Pair k, Pair inverseNext) const {
    return (size + sign * k) * (factor * inverseNext);
  }
  [[nodiscard]] double logProbability(double k) const;
  [[nodiscard]] double saturatedLogProbability(double k) const;
  [[nodiscard]] double reach(double k) const;
  [[nodiscard]] Leap leap(double k, double length) const;
  /// What is left is at most a few standard deviations' worth of a probability.
  [[nodiscard]] double negligible() const { return 1e-21 * std::min(decay, 1.0); }
  /// True when a probability of exactly 0 or 1, or a mean of 0, leaves one possible outcome.
  [[nodiscard]] bool isCertain() const { return factor <= kTiniest || logZero == -kInfinity; }
};

// These two are inline for the cursor's sake: large counts spend most of their time here.
inline double BaseCount::reach(double k) const {
  if (k < 4 * kShortestReach) return 0;
  const double slope = std::abs(decay * (mean - k) - 1);
  const double curvature = std::sqrt(factor * std::abs(size - sign));
  return reachWithin(k, highest(), 0.75 * (k + 1) / std::max({slope, curvature, 1.0}));
}

// Differencing the ratio of successive probabilities gives
//   (k + 1 + j) D(j + 1) = (decay (mean - k) - 1 - j (1 + decay)) D(j) - j decay D(j - 1).
inline Leap BaseCount::leap(double k, double length) const {
  const double drift = decay * (mean - k) - 1;
  return forwardSeries(length, [&](int j, double difference, double previous) {
    return ((drift - j * (1 + decay)) * difference - j * decay * length * previous) * (length / (k + 1 + j));
  });
}

}  // namespace qerdf
