#pragma once

#include <memory>
#include <vector>

#include "data/design.hpp"
#include "data/random_term.hpp"
#include "families/family.hpp"

namespace qerdf {

/// One linear predictor's columns. An ordinal model's thresholds have the intercept and nominal terms.
struct PartData {
  Design design;
  /// Empty: none.
  std::vector<double> offset;
};

/// Rows with all that a model needs of them.
struct Dataset {
  Outcomes outcomes;
  /// One per part, shared with simulated copies that differ only in their outcomes.
  std::shared_ptr<std::vector<PartData>> parts = std::make_shared<std::vector<PartData>>();
  /// In place of parts: predictions from elsewhere, a column per part or per category.
  Columns supplied;
  /// They enter the mean.
  std::vector<RandomTerm> random;
  /// Of resampled rows: the row that each was drawn from, so that groups and covariates can follow it.
  Indices origin;

  /// These rows, with other outcomes and weights.
  [[nodiscard]] Dataset resampled(const Indices& rows, std::vector<double> y,
                                  std::vector<double> weight) const;
  /// These rows with weight 0, then those of `other`, which has the same terms and codes its groups alike.
  [[nodiscard]] Dataset weightlessBefore(const Dataset& other) const;
};

/// The way between the user's rows and the distinct ones that they were merged into.
struct MergedRows {
  /// For each of the user's rows: its place among the distinct ones, and its own weight.
  Indices distinctRowOf;
  std::vector<double> sourceWeights;

  /// The user's rows in the order of the distinct ones. Summed so, the order of the file changes no digit.
  [[nodiscard]] Indices inDistinctOrder() const;
  /// The user's rows, ascending, that were merged into these distinct ones.
  [[nodiscard]] Indices sourceRows(const Indices& distinctRows) const;
};

/// Sorts rows by a hash of their contents, and merges equal ones into one of their summed weight. After
/// that nothing can depend on the order of the file, or on whether repeats came as rows or as a frequency:
/// not a rounding error, and not a random stream. Where a random term has very many groups, each group's
/// rows are then put together.
MergedRows mergeRows(Dataset& data);

}  // namespace qerdf
