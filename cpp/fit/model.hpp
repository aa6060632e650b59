#pragma once

#include <memory>
#include <vector>

#include "fit/solution.hpp"

namespace qerdf {

/// A problem solved: a distribution for each of its distinct rows, and the way back to the user's.
class Model {
 public:
  /// Throws ModelError, whose row counts among the problem's own.
  explicit Model(Problem problem);

  [[nodiscard]] const Solution& solution() const { return *solution_; }
  // Each of these two is for a model of that source alone.
  [[nodiscard]] const Fitted& fitted() const { return dynamic_cast<const Fitted&>(*solution_); }
  [[nodiscard]] const Unfitted& unfitted() const { return dynamic_cast<const Unfitted&>(*solution_); }

  /// Its rows are the distinct ones. If it was fitted, its designs are conditioned: the working columns.
  [[nodiscard]] const Problem& problem() const { return solution_->problem(); }
  [[nodiscard]] const Dataset& data() const { return problem().data; }
  [[nodiscard]] Regression regression() const { return problem().regression(); }
  [[nodiscard]] Sample sample() const { return {*solution_->distributions(), data().outcomes}; }
  [[nodiscard]] const FitSummary& summary() const { return solution_->summary(); }
  /// See Solution::refit.
  [[nodiscard]] std::unique_ptr<RowDistributions> refit(Dataset& resampled) const {
    return solution_->refit(resampled);
  }

  [[nodiscard]] const MergedRows& merged() const { return merged_; }
  [[nodiscard]] const Indices& distinctRowOf() const { return merged_.distinctRowOf; }
  [[nodiscard]] const std::vector<double>& sourceWeights() const { return merged_.sourceWeights; }
  [[nodiscard]] Indices sourceRows(const Indices& distinctRows) const {
    return merged_.sourceRows(distinctRows);
  }

  /// value(sample, distinct row) for each of the problem's rows. Reading the distributions in their own
  /// order, and then placing the results, is several times quicker on a large table than the other way round.
  template <typename Value>
  [[nodiscard]] auto bySource(Value value) const {
    const Sample rows = sample();
    std::vector<decltype(value(rows, std::size_t{}))> values(rows.outcomes.size());
    for (std::size_t row = 0; row < values.size(); ++row) values[row] = value(rows, row);
    return gather(values, distinctRowOf());
  }

 private:
  MergedRows merged_;
  std::unique_ptr<Solution> solution_;
};

}  // namespace qerdf
