#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "math/order.hpp"

namespace qerdf {

/// The upper triangle of a symmetric matrix by columns, with every diagonal entry.
struct SparsePattern {
  /// It ends with the number of entries.
  std::vector<std::int32_t> firsts;
  std::vector<std::int32_t> rows;

  [[nodiscard]] int size() const { return static_cast<int>(firsts.size()) - 1; }
  /// With its rows and columns in this order. `moved` gets the new place of each entry.
  [[nodiscard]] SparsePattern reordered(const Indices& order, Indices& moved) const;
};

/// An order of the columns in which the Cholesky factor stays sparse: empty if it does as they stand, and
/// otherwise Eigen's approximate minimum degree (Amestoy, Davis and Duff, SIAM J. Matrix Anal. Appl., 1996).
/// None if factoring would still take more multiplications than `mostWork`.
std::optional<Indices> fillReducingOrder(const SparsePattern& pattern, double mostWork);

}  // namespace qerdf
