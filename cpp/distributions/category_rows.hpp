#pragma once

#include <vector>

#include "distributions/distribution.hpp"

namespace qerdf {

/// Outcomes 0 to categories - 1, from each row's probabilities.
class CategoryRows final : public RowDistributions {
 public:
  /// `probabilities` holds row after row, each summing to 1.
  CategoryRows(std::vector<double> probabilities, std::size_t categories);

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
  [[nodiscard]] std::span<const double> of(std::size_t row) const {
    return {&probabilities_[row * categories_], categories_};
  }

  std::vector<double> probabilities_;
  std::size_t categories_;
};

}  // namespace qerdf
