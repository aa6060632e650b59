#pragma once

#include <vector>

#include "distributions/base_count.hpp"
#include "distributions/count_cursor.hpp"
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

/// Counts from a base distribution per row, reshaped or not.
class CountRows final : public RowDistributions {
 public:
  /// `reshapings` is empty, or has one entry per row. `lowest` is 1 for a zero-truncated model.
  explicit CountRows(std::vector<BaseCount> bases, std::vector<Reshaping> reshapings = {}, double lowest = 0);

  [[nodiscard]] Support support(std::size_t row) const override;
  [[nodiscard]] Moments moments(std::size_t row) const override;
  std::span<const GridPoint> grid(std::size_t row, const SortedPoints& targets,
                                  std::vector<GridPoint>& buffer) const override;
  void cumulative(std::size_t row, std::span<const double> outcomes, std::span<double> values) const override;
  [[nodiscard]] LogTails logTails(std::size_t row, double k) const override;
  [[nodiscard]] double logProbability(std::size_t row, double k) const override;
  [[nodiscard]] double quantile(std::size_t row, double probability) const override;
  [[nodiscard]] std::optional<double> saturatedLogProbability(std::size_t row, double k) const override;

 private:
  [[nodiscard]] Reshaping reshaping(std::size_t row) const {
    return reshapings_.empty() ? Reshaping{baseZeros_[row], 0, 1} : reshapings_[row];
  }
  [[nodiscard]] CountCursor cursorAtOne(std::size_t row) const;
  /// For rows whose probability lies so far from 0 that walking there would be slow, or would underflow.
  [[nodiscard]] CountCursor cursorAtMean(std::size_t row) const;

  std::vector<BaseCount> bases_;
  std::vector<double> baseZeros_;
  std::vector<Reshaping> reshapings_;
  double lowest_;
};

/// p(0) of each base.
std::vector<double> zeroProbabilities(const std::vector<BaseCount>& bases);

}  // namespace qerdf
