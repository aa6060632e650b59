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

/// Where the Cholesky factor has its entries, found row after row along the elimination tree (Liu, SIAM J.
/// Matrix Anal. Appl., 1990).
class FactorRows {
 public:
  /// Refers to `pattern`.
  explicit FactorRows(const SparsePattern& pattern)
      : pattern_(pattern), parent_(pattern.size(), -1), seenBy_(pattern.size()) {}

  /// Calls visit(column) for the entries left of the diagonal. Rows must be asked for in order.
  template <typename Visit>
  void forEachColumn(int row, Visit visit) {
    seenBy_[row] = row;
    for (int entry = pattern_.firsts[row]; entry < pattern_.firsts[row + 1]; ++entry) {
      for (int j = pattern_.rows[entry]; seenBy_[j] != row; j = parent_[j]) {
        if (parent_[j] < 0) parent_[j] = row;
        seenBy_[j] = row;
        visit(j);
      }
    }
  }

 private:
  const SparsePattern& pattern_;
  std::vector<int> parent_;
  std::vector<int> seenBy_;
};

/// An order of the columns in which the Cholesky factor stays sparse: empty if it does as they stand, and
/// otherwise Eigen's approximate minimum degree (Amestoy, Davis and Duff, SIAM J. Matrix Anal. Appl., 1996).
/// None if factoring would still take more multiplications than `mostWork`.
std::optional<Indices> fillReducingOrder(const SparsePattern& pattern, double mostWork);

}  // namespace qerdf
