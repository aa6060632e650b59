#pragma once

#include <array>
#include <vector>

#include "data/locations.hpp"

namespace qerdf {

/// The correlation rho^distance of two effects, as a function of one entry of theta. That is about atanh(rho)
/// where rho may be negative, and else the log of the range, -1 / log(rho). A sine folds it back at either
/// end of the locations' ranges, so that a boundary is a level point, as a variance of 0 is.
class Correlation {
 public:
  explicit Correlation(const Locations& locations);

  /// Writes the correlation at each distance. Times the distance and the result, it gives its derivative.
  double atDistances(double theta, const std::vector<double>& distances, std::vector<double>& values) const;

  /// What users see: rho where that may be negative, and else the range. At a boundary, its limit.
  [[nodiscard]] double reported(double theta) const;
  [[nodiscard]] double thetaOf(double reported) const;

  [[nodiscard]] double nearestBoundary(double theta) const;
  [[nodiscard]] bool isAtBoundary(double theta) const { return theta == nearestBoundary(theta); }

  /// Where a search begins, and two places on either side from which to try again.
  [[nodiscard]] double start() const { return thetaOfRange(moderate_); }
  [[nodiscard]] std::array<double, 2> otherStarts() const;

 private:
  [[nodiscard]] double folded(double theta) const;
  [[nodiscard]] double scaled(double range) const;
  [[nodiscard]] double thetaOfRange(double range) const;

  bool isSigned_;
  double moderate_;
  double centre_ = 0;
  double reach_;
};

}  // namespace qerdf
