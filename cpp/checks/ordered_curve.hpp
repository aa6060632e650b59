#pragma once

#include <vector>

#include "fit/model.hpp"

namespace qerdf {

/// Cumulative shares of the fitted means and of the outcomes, with rows sorted by some column.
struct OrderedCurve {
  std::vector<double> fitted{0};
  std::vector<double> observed{0};
};

/// `keys` has one entry per row of the problem; rows with NaN are left out. Equal keys enter together,
/// so that the order of the file has no say. At most 501 points; just the origin if no outcome is above 0.
OrderedCurve orderedCurve(const Model& model, const std::vector<double>& keys);

}  // namespace qerdf
