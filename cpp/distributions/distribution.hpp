#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "math/sorted_points.hpp"
#include "math/special.hpp"

namespace qerdf {

/// A diverging fit can extrapolate a mean to infinity, in rows that have no say in it. It is cut off here.
constexpr double kLargestMean = 1e300;

/// One value F(k | x) of a row's distribution function.
struct GridPoint {
  double outcome;
  double value;
};

struct Moments {
  double mean;
  double variance;
};

/// The smallest and largest outcomes that can occur; `highest` is infinite for unbounded counts.
struct Support {
  double lowest;
  double highest;
};

/// A model is a distribution per row. Fitted, given and supplied models all end in this interface, and
/// the curve, residuals, counts and simulation are written against it alone.
/// No call costs more for a mean of a billion than for a mean of a million, beyond a logarithm.
class RowDistributions {
 public:
  virtual ~RowDistributions() = default;

  [[nodiscard]] virtual Support support(std::size_t row) const = 0;
  [[nodiscard]] virtual Moments moments(std::size_t row) const = 0;

  /// Ascending points of the row's grid: its lowest, and for every target the nearest on either side.
  /// Others may be there or not. Values that are 0 or 1 by construction are no grid points.
  /// The result lives in `buffer`, which callers reuse from row to row.
  virtual std::span<const GridPoint> grid(std::size_t row, const SortedPoints& targets,
                                          std::vector<GridPoint>& buffer) const = 0;

  /// F at strictly ascending outcomes, accurate in absolute terms.
  virtual void cumulative(std::size_t row, std::span<const double> outcomes,
                          std::span<double> values) const = 0;
  /// The same, but it may fall short by `slack` where that saves work.
  virtual void cumulativeWithin(std::size_t row, std::span<const double> outcomes, std::span<double> values,
                                double /*slack*/) const {
    cumulative(row, outcomes, values);
  }

  /// log F(k) and log(1 - F(k)), accurate however far out k lies.
  [[nodiscard]] virtual LogTails logTails(std::size_t row, double k) const = 0;
  [[nodiscard]] virtual double logProbability(std::size_t row, double k) const = 0;

  /// The smallest outcome with F(k) >= probability. Of a uniform draw, it is a draw from the row.
  [[nodiscard]] virtual double quantile(std::size_t row, double probability) const = 0;

  /// The log probability of k with the mean moved to k, where the family has such a saturated model.
  [[nodiscard]] virtual std::optional<double> saturatedLogProbability(std::size_t row, double k) const = 0;

  /// F(k - 1) and F(k).
  [[nodiscard]] std::array<double, 2> stepAt(std::size_t row, double k) const {
    const std::array<double, 2> outcomes{k - 1, k};
    std::array<double, 2> values{};
    cumulative(row, outcomes, values);
    return values;
  }
};

/// What was observed. A weight acts exactly as that many repeats of its row.
struct Outcomes {
  std::vector<double> y;
  std::vector<double> weight;
  /// Binomial models only.
  std::vector<double> trials;
  /// Ordinal models and supplied probabilities only.
  std::size_t categories = 0;

  [[nodiscard]] std::size_t size() const { return y.size(); }
  /// With their repeats.
  [[nodiscard]] double rows() const { return std::accumulate(weight.begin(), weight.end(), 0.0); }
  [[nodiscard]] bool isBinary() const {
    if (categories > 0) return categories == 2;
    return !trials.empty() && std::all_of(trials.begin(), trials.end(), [](double n) { return n == 1; });
  }
};

/// A model beside the outcomes that it is checked against.
struct Sample {
  const RowDistributions& model;
  const Outcomes& outcomes;
};

}  // namespace qerdf
