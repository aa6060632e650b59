#pragma once

#include <memory>
#include <vector>

#include "fit/mixed/groupings.hpp"
#include "optimise/sparse_cholesky.hpp"

namespace qerdf {

/// H = Q + A' W A, for the prior's Q and a weight per row: the inverse of the effects' covariance given the
/// data.
class Precision {
 public:
  struct RowCovariances {
    /// By slot and row: H^-1 a at the slot's effect, for the row a of A.
    Columns withEffects;
    /// a' H^-1 a: the variance of the row's Zb.
    std::vector<double> variances;
  };

  /// H^-1 between the effects of each row, as it was last factored.
  class Inverse {
   public:
    explicit Inverse(const Precision& precision)
        : precision_(precision), values_(precision.cholesky_->selectedInverse()) {}

    /// Between the row's effects in two slots.
    [[nodiscard]] double between(std::size_t row, std::size_t slot, std::size_t other) const {
      return values_[precision_.entriesOf(slot, other)[row]];
    }
    [[nodiscard]] RowCovariances rowCovariances() const;
    /// The derivative of half the log determinant in the correlation of the prior's field at this place.
    [[nodiscard]] double determinantSlope(std::size_t field) const;

   private:
    const Precision& precision_;
    std::vector<double> values_;
  };

  /// Refers to `groupings`. Throws ModelError if the factor would cost too much.
  explicit Precision(const Groupings& groupings);

  /// At the groupings' present theta. False unless H is positive definite.
  bool factor(const std::vector<double>& weights);
  /// Whether there is a factor, and a new one would cost many times a solve and a pass over the rows.
  [[nodiscard]] bool isWorthReusing() const { return isFactored_ && isCostly_; }

  [[nodiscard]] double logDeterminant() const { return cholesky_->logDeterminant(); }
  [[nodiscard]] std::vector<double> solve(std::vector<double> right) const;
  /// A H^-1 A' v: what the effects can take up of a weighted column.
  [[nodiscard]] std::vector<double> explained(const std::vector<double>& rowValues) const;

 private:
  [[nodiscard]] const Indices& entriesOf(std::size_t slot, std::size_t other) const {
    return entries_[pairOf(slot, other)];
  }

  const Groupings& groupings_;
  /// By pairOf two slots: the entry of H that each row adds to.
  std::vector<Indices> entries_;
  /// The entries where Q is that of the identity; and by field, those of each clique's lower triangle.
  Indices diagonal_;
  std::vector<Indices> cliqueEntries_;
  std::unique_ptr<SparseCholesky> cholesky_;
  bool isCostly_ = false;
  bool isFactored_ = false;
};

}  // namespace qerdf
