#pragma once

#include <span>
#include <vector>

#include "optimise/fill_order.hpp"

namespace qerdf {

/// Factors symmetric matrices of one sparse pattern as L D L'. Runs of columns with one pattern are worked on
/// together, as dense panels (Ng and Peyton, SIAM J. Sci. Comput., 1993), which Eigen's own does not do.
class SparseCholesky {
 public:
  /// `order` has the columns as they are to be eliminated. Empty: as they stand.
  SparseCholesky(const SparsePattern& pattern, Indices order);

  /// The entries, to be filled in before `factor`.
  [[nodiscard]] std::span<double> entries() { return entries_; }
  /// False unless the matrix is positive definite.
  bool factor();
  /// How many multiplications that takes.
  [[nodiscard]] double work() const;

  [[nodiscard]] double logDeterminant() const;
  void solveInPlace(std::vector<double>& right) const;
  /// The inverse, at the pattern's entries alone. It costs about twice as much as `factor`.
  [[nodiscard]] std::vector<double> selectedInverse() const;

 private:
  void analyse(const SparsePattern& pattern);
  [[nodiscard]] int size() const { return static_cast<int>(firsts_.size()) - 1; }
  [[nodiscard]] const double* pivots() const { return values_.data() + rows_.size(); }
  template <typename Visit>
  void forEachColumnBelow(int last, std::vector<int>& fromEnd, Visit visit) const;

  Indices order_;
  std::vector<double> entries_;
  /// Where each entry lies among `values_`.
  Indices places_;

  /// L below its diagonal, by columns with ascending rows. `values_` goes on with D.
  std::vector<int> firsts_;
  std::vector<int> rows_;
  std::vector<double> values_;
  /// A supernode is a run of columns, each with the rows of the next and that one. By column: its first.
  std::vector<int> supernodeOf_;
  /// Where each panel begins, and then the size.
  std::vector<int> panels_;
  int tallest_ = 0;
};

}  // namespace qerdf
