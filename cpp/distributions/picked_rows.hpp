#pragma once

#include <utility>

#include "distributions/distribution.hpp"
#include "math/order.hpp"

namespace qerdf {

/// Some rows of other distributions, which must outlive this.
class PickedRows final : public RowDistributions {
 public:
  PickedRows(const RowDistributions& all, Indices rows) : all_(all), rows_(std::move(rows)) {}

  [[nodiscard]] Support support(std::size_t row) const override { return all_.support(rows_[row]); }
  [[nodiscard]] Moments moments(std::size_t row) const override { return all_.moments(rows_[row]); }
  std::span<const GridPoint> grid(std::size_t row, const SortedPoints& targets,
                                  std::vector<GridPoint>& buffer) const override {
    return all_.grid(rows_[row], targets, buffer);
  }
  void cumulative(std::size_t row, std::span<const double> outcomes,
                  std::span<double> values) const override {
    all_.cumulative(rows_[row], outcomes, values);
  }
  [[nodiscard]] LogTails logTails(std::size_t row, double k) const override {
    return all_.logTails(rows_[row], k);
  }
  [[nodiscard]] double logProbability(std::size_t row, double k) const override {
    return all_.logProbability(rows_[row], k);
  }
  [[nodiscard]] double quantile(std::size_t row, double probability) const override {
    return all_.quantile(rows_[row], probability);
  }
  [[nodiscard]] std::optional<double> saturatedLogProbability(std::size_t row, double k) const override {
    return all_.saturatedLogProbability(rows_[row], k);
  }

 private:
  const RowDistributions& all_;
  Indices rows_;
};

}  // namespace qerdf
