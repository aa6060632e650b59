#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace qerdf {

/// Factors symmetric matrices of one sparse pattern, in the order given: the caller keeps the fill small.
class SparseCholesky {
 public:
  /// The upper triangle by columns, with every diagonal entry. `firsts` ends with the number of entries.
  SparseCholesky(const std::vector<std::int32_t>& firsts, const std::vector<std::int32_t>& rows);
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
};

}  // namespace qerdf
