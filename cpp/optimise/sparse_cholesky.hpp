#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "optimise/fill_order.hpp"

namespace qerdf {

/// Factors symmetric matrices of one sparse pattern.
class SparseCholesky {
 public:
  /// `order` has the columns as they are to be eliminated. Empty: as they stand.
  SparseCholesky(const SparsePattern& pattern, Indices order);
  ~SparseCholesky();

  /// The entries, to be filled in before `factor`.
  [[nodiscard]] std::span<double> entries();
  /// False unless the matrix is positive definite.
  bool factor();

  [[nodiscard]] double logDeterminant() const;
  void solveInPlace(std::vector<double>& x) const;
  /// The inverse, at the pattern's entries alone. It costs about as much as `factor`.
  [[nodiscard]] std::vector<double> selectedInverse();

 private:
  class Factor;
  std::unique_ptr<Factor> factor_;
  Indices order_;
  /// Under an order: the caller's entries, and where each lies among the reordered ones.
  std::vector<double> entries_;
  Indices moved_;
};

}  // namespace qerdf
