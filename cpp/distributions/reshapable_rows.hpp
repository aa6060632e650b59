#pragma once

#include <utility>
#include <vector>

#include "distributions/distribution.hpp"

namespace qerdf {

/// How inflation, a hurdle or truncation reshapes a base count distribution:
/// P(0) = zero, P(1) = extraOne + scale p(1), and P(k) = scale p(k) above.
struct Reshaping {
  double zero;
  double extraOne;
  double scale;
};

/// A scale that stands for exactly 0, where log odds against the base must stay finite.
constexpr double kNoShare = 1e-290;

/// Counts from a base distribution per row, as a wrapper sees them: it needs to know nothing but p(0).
class ReshapableRows : public RowDistributions {
 public:
  [[nodiscard]] std::size_t size() const { return baseZeros_.size(); }
  [[nodiscard]] double baseZero(std::size_t row) const { return baseZeros_[row]; }
  [[nodiscard]] virtual double baseLogZero(std::size_t row) const = 0;

  /// One entry per row. `lowest` is 1 for a zero-truncated model.
  void reshape(std::vector<Reshaping> reshapings, double lowest = 0) {
    reshapings_ = std::move(reshapings);
    lowest_ = lowest;
  }

 protected:
  explicit ReshapableRows(std::vector<double> baseZeros) : baseZeros_(std::move(baseZeros)) {}

  [[nodiscard]] bool isPlain() const { return reshapings_.empty(); }
  [[nodiscard]] double lowest() const { return lowest_; }
  [[nodiscard]] Reshaping reshaping(std::size_t row) const {
    return isPlain() ? Reshaping{baseZeros_[row], 0, 1} : reshapings_[row];
  }

 private:
  std::vector<double> baseZeros_;
  std::vector<Reshaping> reshapings_;
  double lowest_ = 0;
};

}  // namespace qerdf
