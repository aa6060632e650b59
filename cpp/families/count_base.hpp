#pragma once

#include <optional>

#include "distributions/reshapable_rows.hpp"
#include "families/family.hpp"

namespace qerdf {

/// The primitives of a count distribution with a mean and perhaps a dispersion. CountFamily makes a
/// regression of them, and inflation, hurdles and truncation wrap any.
class CountBase {
 public:
  virtual ~CountBase() = default;

  [[nodiscard]] virtual std::optional<Part> dispersion() const = 0;

  /// The log density at `y` without -log y!, with derivatives in the log mean (predictor 0) and in the log
  /// dispersion (predictor 1).
  virtual void density(const double* y, const Lane& logMean, const Lane& logDispersion, std::size_t count,
                       Derivatives& out) const = 0;

  /// `logDispersion` is empty where there is none, and infinite where it has vanished. Throws ModelError.
  [[nodiscard]] virtual std::unique_ptr<ReshapableRows> rows(std::vector<double> mean,
                                                             std::vector<double> logDispersion) const = 0;
};

}  // namespace qerdf
