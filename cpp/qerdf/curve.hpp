#pragma once

#include <vector>

#include "distributions/distribution.hpp"
#include "qerdf/kernel.hpp"

namespace qerdf {

/// Yang's quasi-empirical residual distribution function. Where no row has weight, `effectiveN` is 0 and
/// the other fields are NaN.
struct Curve {
  std::vector<double> s;
  std::vector<double> u;
  /// The mean and standard deviation of `u` if the model is right.
  std::vector<double> expected;
  std::vector<double> sd;
  std::vector<double> effectiveN;

  [[nodiscard]] Curve slice(std::size_t begin, std::size_t count) const;
};

/// `s` may be in any order.
Curve computeCurve(Sample sample, const std::vector<double>& s, Kernel kernel, double bandwidth);

}  // namespace qerdf
