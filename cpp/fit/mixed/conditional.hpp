#pragma once

#include <vector>

#include "fit/objective.hpp"

namespace qerdf {

/// The rows' likelihood given the random effects, which add Zb to the mean's predictor. Nothing is weighted.
class Conditional {
 public:
  /// Refers to `objective`.
  explicit Conditional(const Objective& objective);

  void setParameters(const VectorXd& parameters, VanishedParts vanished);

  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] const std::vector<double>& weights() const { return outcomes_.weight; }
  [[nodiscard]] std::size_t predictors() const { return eta_.size(); }
  [[nodiscard]] std::size_t mean() const { return objective_.meanPredictor(); }

  // Both take a Zb per row of the batch. Their result lasts until the next call.
  Derivatives& at(RowRange range, const double* zb);
  /// Any rows, at most kBatchRows of them.
  Derivatives& at(std::span<const std::uint32_t> rows, const double* zb);

 private:
  Derivatives& evaluate(std::size_t count, const double* zb);

  const Objective& objective_;
  const Outcomes& outcomes_;
  Columns eta_;
  Batch batch_;
  Lane y_{};
  Lane trials_{};
  Lane constants_{};
  Derivatives derivatives_{};
};

}  // namespace qerdf
