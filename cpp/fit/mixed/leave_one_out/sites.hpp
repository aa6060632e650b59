#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "fit/mixed/leave_one_out/quadrature_rules.hpp"
#include "fit/mixed/modes.hpp"

namespace qerdf {

/// How a distribution differs from a normal one, in whose standard deviations z is: the means of Hermite's
/// polynomials of degree 2, 3 and 4 in z.
struct Roughness {
  double variance = 0;
  double skewness = 0;
  double kurtosis = 0;

  [[nodiscard]] double size() const {
    return std::abs(variance) + std::abs(skewness) + std::abs(kurtosis) / 2;
  }

  /// What so many repeats pass on to a Zb with this correlation, by Mehler's formula.
  [[nodiscard]] Roughness passedOn(double repeats, double correlation) const {
    const double second = repeats * correlation * correlation;
    return {second * variance, second * correlation * skewness,
            second * correlation * correlation * kurtosis};
  }

  void operator+=(Roughness other) {
    *this = {variance + other.variance, skewness + other.skewness, kurtosis + other.kurtosis};
  }

  /// The log of the density over the normal one, if the roughness is slight. It is level in the far tails,
  /// where a polynomial would run wild.
  [[nodiscard]] double logRatio(double z) const {
    z = std::clamp(z, -4.5, 4.5);
    const double square = z * z;
    return variance * square / 2 + skewness * z * (square - 3) / 6 + kurtosis * square * (square - 6) / 24;
  }
};

/// The normal curve that stands in for one repeat of a row's likelihood. Its log is
/// slope * Zb - precision * Zb^2 / 2.
struct Site {
  double precision = 0;
  double slope = 0;
  /// Of the posterior with the true likelihood for the site.
  Roughness roughness;

  [[nodiscard]] double at(double rowZb) const { return rowZb * (slope - 0.5 * precision * rowZb); }

  /// The cavity distribution: the posterior with this site taken out.
  [[nodiscard]] Gaussian cavity(Gaussian posterior) const {
    const double variance = posterior.variance / std::max(1 - precision * posterior.variance, 1e-14);
    return {posterior.mean - variance * (slope - precision * posterior.mean), variance};
  }
};

/// The posterior of the effects with every row's site for its likelihood. All by row.
struct NormalPosterior {
  std::vector<Site> sites;
  std::vector<Gaussian> zb;
};

/// Expectation propagation. It leaves `modes.precision` factored at the sites.
NormalPosterior propagateExpectations(Modes& modes);

/// Each row's Zb given the others, corrected for skewness. `seen` is its Zb with all rows, which the
/// nodes should reach, or NaN to leave its rule alone. `modes.precision` must be factored at the sites.
void setCorrectedRules(Modes& modes, const NormalPosterior& posterior, const ConditionalRows& rows,
                       const std::vector<double>& seen, QuadratureRules& rules);

}  // namespace qerdf
