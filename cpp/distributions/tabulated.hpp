#pragma once

#include <cstdint>
#include <vector>

#include "distributions/distribution.hpp"

namespace qerdf {

/// Distribution functions that are costly to compute, kept as tables. Each is exact from outcome 0 on, then a
/// monotone cubic through some knots if it is wide, and geometric in the last of its tail.
class Tabulated {
 public:
  /// The next row. `head` is F(0), F(1), ...; `knots` ascend from beyond it, and may be empty.
  void add(Support support, std::span<const double> head, std::span<const GridPoint> knots);

  [[nodiscard]] Support support(std::size_t row) const { return rows_[row].support; }
  /// Whether F(k) is in the head.
  [[nodiscard]] bool isExact(std::size_t row, double k) const { return k < rows_[row].headSize; }

  [[nodiscard]] double at(std::size_t row, double k) const;
  [[nodiscard]] double quantile(std::size_t row, double probability) const;
  std::span<const GridPoint> grid(std::size_t row, const SortedPoints& targets,
                                  std::vector<GridPoint>& buffer) const;

 private:
  struct Knot {
    double outcome;
    double value;
    double slope;
  };
  class Cubic;
  struct Row {
    Support support;
    /// Past the last entry, log(1 - F) falls by this much per outcome.
    double decay;
    std::uint32_t firstValue;
    std::uint32_t headSize;
    /// The first knot is the head's last entry.
    std::uint32_t firstKnot;
    std::uint32_t knotCount;
  };

  [[nodiscard]] GridPoint lastOf(const Row& row) const;
  /// The smallest outcome with F >= probability, and the one before. It is known to lie beyond the head, and
  /// beyond the row's `knot`, which moves up to the last one before it.
  std::array<GridPoint, 2> bracket(std::size_t row, double probability, std::uint32_t& knot) const;

  std::vector<Row> rows_;
  std::vector<double> values_;
  std::vector<Knot> knots_;
};

}  // namespace qerdf
