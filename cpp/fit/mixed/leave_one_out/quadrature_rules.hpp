#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fit/mixed/conditional_rows.hpp"

namespace qerdf {

/// A node this far below the heaviest, in log weight, is negligible.
constexpr double kNegligibleNode = 16;
/// Half the width of a rule for a normal Zb, in standard deviations.
constexpr double kRuleReach = 5.7;
/// Across that width, a rule has no more nodes than this. Only counts in the thousands ask for more.
constexpr double kMostNodes = 200;
/// A Zb with less variance is certain.
constexpr double kCertainZb = 1e-14;

/// No rule grows past this many nodes from its centre.
constexpr int kFarthestNode = 250;

/// A log-likelihood, kept from minus infinity so that the difference of two is a number.
inline double boundedLog(double value) { return value > -1e12 ? value : -1e12; }

/// The places centre + step * (lowest ... highest).
struct Nodes {
  double centre;
  double step;
  int lowest;
  int highest;

  [[nodiscard]] double at(int node) const { return centre + step * node; }
  [[nodiscard]] std::size_t size() const { return highest - lowest + 1; }

  // Both add a few nodes, and return those. A skewed posterior outruns a normal guess on one side.
  Nodes growDown() {
    lowest -= kGrowth;
    return {centre, step, lowest, lowest + kGrowth - 1};
  }
  Nodes growUp() {
    highest += kGrowth;
    return {centre, step, highest - kGrowth + 1, highest};
  }

 private:
  static constexpr int kGrowth = 3;
};

/// For a normal Zb that is not certain. They also reach the Zb `seen`, if that is near, so that the
/// row's own outcome has a true tail.
Nodes normalNodes(Gaussian rowZb, double spacing, double seen);

/// A quadrature rule per row, for its Zb given the other rows. The nodes are evenly spaced.
class QuadratureRules {
 public:
  struct Rule {
    double from = 0;
    double step = 0;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };

  explicit QuadratureRules(std::size_t rows) : rules_(rows) {}

  /// The log weights need only be right up to a constant.
  void set(std::size_t row, double from, double step, std::span<const double> logWeights);
  /// On `normalNodes`.
  void setNormal(std::size_t row, Gaussian rowZb, double spacing, double seen);

  [[nodiscard]] const Rule& operator[](std::size_t row) const { return rules_[row]; }
  [[nodiscard]] Gaussian moments(std::size_t row) const;
  /// The heaviest is 0.
  [[nodiscard]] std::span<const float> logWeights(std::size_t row) const {
    return {&logWeights_[rules_[row].first], rules_[row].count};
  }

 private:
  std::vector<Rule> rules_;
  std::vector<float> logWeights_;
};

}  // namespace qerdf
