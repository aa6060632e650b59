#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "data/dataset.hpp"
#include "fit/summary.hpp"

namespace qerdf {

enum class Source { Fitted, Given, Supplied };

/// A model and its rows, as the user gave them.
struct Problem {
  const Family* family = nullptr;
  Link link = Link::Log;
  Source source = Source::Fitted;
  Dataset data;
  /// Part by part. Given: all of them. Fitted: starting values with NaN for the unstated, or none.
  std::vector<double> coefficients;
  /// Each row's probability counts as at least this in the likelihood.
  double likelihoodFloor = 0;
};

/// A problem solved: a distribution for each of its distinct rows.
class Model {
 public:
  /// Throws ModelError, whose row counts among the problem's own.
  explicit Model(Problem problem);

  [[nodiscard]] const Dataset& data() const { return problem_.data; }
  [[nodiscard]] Sample sample() const { return {*distributions_, problem_.data.outcomes}; }
  [[nodiscard]] const FitSummary& summary() const { return summary_; }
  [[nodiscard]] double logFloor() const;

  /// For each of the problem's rows: its place among the distinct ones, and its own weight.
  [[nodiscard]] const Indices& distinctRowOf() const { return distinctRowOf_; }
  [[nodiscard]] const std::vector<double>& sourceWeights() const { return sourceWeights_; }
  /// The problem's rows, ascending, that were merged into these distinct ones.
  [[nodiscard]] Indices sourceRows(const Indices& distinctRows) const;

  /// The same kind of model for resampled rows: fitted anew if this one was fitted, else unchanged.
  /// An ordinal category that does not occur in them is removed from `resampled`. Throws ModelError.
  [[nodiscard]] std::unique_ptr<RowDistributions> refit(Dataset& resampled) const;

 private:
  void fit();
  [[nodiscard]] std::unique_ptr<RowDistributions> unfitted(const Dataset& data) const;

  Problem problem_;
  std::vector<double> sourceWeights_;
  Indices distinctRowOf_;
  FitSummary summary_;
  std::unique_ptr<RowDistributions> distributions_;
  /// Where refits begin. A fit at a limit is no place to begin: Newton's method would not leave it.
  std::optional<VectorXd> warmStart_;
};

}  // namespace qerdf
