#pragma once

#include <cstdint>
#include <vector>

#include "checks/directed/row_scores.hpp"

namespace qerdf {

/// Sets of rows that might each have an effect of their own: groups, times or places.
struct Units {
  /// By row of the problem, from 0. A row with a negative one is in none.
  std::vector<std::int32_t> ofRow;
  Index count = 0;
  /// What the effect multiplies in each row, for a slope. Empty: 1.
  std::vector<double> values;
  /// The part of the family whose predictor it would enter.
  std::size_t part = 0;
};

/// The score for each unit's effect, and the scores' covariance S once all that was fitted is allowed for.
/// S is dense, and is never formed: a product with it costs one pass over the rows.
class UnitScores {
 public:
  /// Refers to `rows`.
  UnitScores(const RowScores& rows, const Units& units);

  [[nodiscard]] const VectorXd& scores() const { return scores_; }
  [[nodiscard]] VectorXd covarianceTimes(const VectorXd& effects) const;
  /// The mean size of a score's variance, before any allowance.
  [[nodiscard]] double scale() const { return scale_; }

  /// The sum of p' M p over the probes p is the trace of M, exactly where each unit has a probe to itself.
  /// Otherwise units far apart share one, with signs that make their entries cancel on average (Bekas,
  /// Kokiopoulou and Saad, Applied Numerical Mathematics 57, 2007).
  [[nodiscard]] Index probes() const { return probes_; }
  [[nodiscard]] VectorXd probe(Index number) const;

  /// The entries of S for these pairs of units, by the same probes.
  [[nodiscard]] std::vector<double> covariances(const std::vector<std::int32_t>& first,
                                                const std::vector<std::int32_t>& second) const;

 private:
  [[nodiscard]] VectorXd sums(const std::vector<double>& rowValues) const;

  const RowScores& rows_;
  /// With its rows in the order of `rows_`.
  Units units_;
  VectorXd scores_;
  double scale_;
  Index probes_;
};

}  // namespace qerdf
