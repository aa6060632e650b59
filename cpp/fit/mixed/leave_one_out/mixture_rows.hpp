#pragma once

#include <vector>

#include "distributions/tabulated.hpp"
#include "fit/mixed/leave_one_out/quadrature_rules.hpp"

namespace qerdf {

/// Each row's distribution averaged over its Zb. The nodes' distributions would take twenty times a
/// regression's memory, so the averages are tabulated, and the nodes made anew only for a far tail.
class MixtureRows final : public RowDistributions {
 public:
  /// Of the first `count` rows.
  MixtureRows(ConditionalRows rows, QuadratureRules rules, std::size_t count);

  [[nodiscard]] Support support(std::size_t row) const override { return table_.support(row); }
  [[nodiscard]] Moments moments(std::size_t row) const override { return moments_[row]; }
  std::span<const GridPoint> grid(std::size_t row, const SortedPoints& targets,
                                  std::vector<GridPoint>& buffer) const override {
    return table_.grid(row, targets, buffer);
  }
  void cumulative(std::size_t row, std::span<const double> outcomes, std::span<double> values) const override;
  [[nodiscard]] LogTails logTails(std::size_t row, double k) const override;
  [[nodiscard]] double logProbability(std::size_t row, double k) const override;
  [[nodiscard]] double quantile(std::size_t row, double probability) const override {
    return table_.quantile(row, probability);
  }
  /// A mixture has no saturated model.
  [[nodiscard]] std::optional<double> saturatedLogProbability(std::size_t /*row*/,
                                                              double /*k*/) const override {
    return std::nullopt;
  }

 private:
  /// All the row's nodes. Their log weights, which sum to 1, go into `logWeights`.
  std::unique_ptr<RowDistributions> nodesOf(std::size_t row, std::vector<double>& logWeights) const;

  ConditionalRows rows_;
  QuadratureRules rules_;
  Tabulated table_;
  std::vector<Moments> moments_;
};

}  // namespace qerdf
