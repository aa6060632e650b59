#pragma once

#include <memory>
#include <vector>

#include "fit/regression.hpp"

namespace qerdf {

/// A normal distribution of one row's Zb.
struct Gaussian {
  double mean = 0;
  double variance = 0;
};

/// How far apart the nodes of a trapezoid rule may lie, where `sharpness` is how fast the normal score of the
/// row's outcome moves with its Zb.
double widestSpacing(Gaussian rowZb, double sharpness = 0);

/// The rows' distributions given the random effects. It keeps its own copy of what it needs.
class ConditionalRows {
 public:
  ConditionalRows(const Regression& regression, const VectorXd& parameters, VanishedParts vanished);

  [[nodiscard]] std::size_t size() const { return eta_[0].size(); }
  [[nodiscard]] std::size_t categories() const { return categories_; }

  /// A distribution for each pair of a row and a Zb. Throws ModelError.
  [[nodiscard]] std::unique_ptr<RowDistributions> at(const Indices& rows,
                                                     const std::vector<double>& zb) const;

  /// By row, how far apart the nodes of a trapezoid rule may lie, to average its distribution over such a
  /// Zb. They must resolve both the Zb's density and the probability of each likely outcome.
  [[nodiscard]] std::vector<double> spacings(const std::vector<Gaussian>& zb) const;

  /// Moves the Zb of the first rows to where each has the same mean as in `target`.
  void matchMeans(const RowDistributions& target, std::vector<double>& zb) const;

 private:
  void addSharpness(const std::vector<Gaussian>& zb, double side, std::vector<double>& sharpness) const;

  const Family* family_;
  Link link_;
  Columns eta_;
  std::size_t meanColumn_;
  std::vector<double> trials_;
  std::size_t categories_;
};

}  // namespace qerdf
