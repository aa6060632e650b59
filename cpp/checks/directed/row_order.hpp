#pragma once

#include "fit/model.hpp"

namespace qerdf {

/// The problem's rows in the order of the distinct ones. Summed so, the order of the file changes no digit.
inline Indices inDistinctOrder(const Model& model) {
  return ascendingOrder(std::vector<double>(model.distinctRowOf().begin(), model.distinctRowOf().end()));
}

}  // namespace qerdf
