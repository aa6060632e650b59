#pragma once

#include <string_view>
#include <vector>

#include "fit/coordinates.hpp"
#include "fit/estimate.hpp"

namespace qerdf {

enum class Status { Converged, Boundary, Separation, NotConverged, Given, Supplied };

/// Why a coefficient has no standard error.
enum class Withheld { No, Aliased, Separation, Boundary, NotConverged, Given };

/// The limits of the parameter space that a fit can reach, besides a part that vanishes. The last three are
/// the dispersion's, and LimitWords describes them.
enum class Edge { None, ZeroMean, Collapsed, Extreme, PartlyVanished };

struct Coefficient {
  double estimate = kMissing;
  double se = kMissing;
  double pValue = kMissing;
  Withheld withheld = Withheld::Aliased;
};

struct FitSummary {
  Status status = Status::Supplied;
  int iterations = 0;
  Index df = 0;
  /// In the user's order: part by part, aliased columns included.
  std::vector<Coefficient> coefficients;
  std::vector<std::string_view> vanishedParts;
  Edge edge = Edge::None;
};

/// The information that a regression's errors come from: the expected one where R's glm uses that.
MatrixXd informationForErrors(const Objective& objective, const Maximum& estimate,
                              const RowDistributions& fitted);

/// The user's coefficients with their Wald figures, and what kind of maximum the fit found.
FitSummary summarise(const Regression& regression, const Coordinates& coordinates, const Maximum& estimate,
                     const MatrixXd& information);

}  // namespace qerdf
