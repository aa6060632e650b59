#pragma once

#include <array>
#include <span>
#include <vector>

#include "distributions/distribution.hpp"
#include "math/even_points.hpp"
#include "math/simd.hpp"

namespace qerdf {

/// At every s and for several reaches at once: the sum over rows of some terms of the row's nearest grid
/// point, if that is in reach. Between two neighbouring points a row's terms pass from one to the other
/// at the middle. That is one entry in a difference array, which all the reaches that span the gap share.
///
/// `Terms::of` gives a grid point's terms, as powers of t, its steps from the middle s. With one origin for
/// all s they cancel more than those of KernelSums, so callers must doubt a sum that is small beside the
/// rest.
template <typename Terms, std::size_t Reaches>
class NearestSums {
 public:
  using Cell = typename Terms::Cell;

  struct Total {
    Cell terms{};
    /// The weight of the rows in reach; a whole number, and so exact.
    double rows = 0;
  };

  /// `reaches` are in steps of s, and ascending.
  NearestSums(EvenPoints s, std::array<double, Reaches> reaches)
      : s_(s), reaches_(reaches), middles_(Reaches * (s.count + 1)), rims_(middles_.size()) {}

  [[nodiscard]] EvenPoints s() const { return s_; }
  [[nodiscard]] double reach(std::size_t index) const { return reaches_[index]; }
  [[nodiscard]] double origin() const { return 0.5 * (s_.count - 1); }

  [[gnu::always_inline]] void add(std::span<const GridPoint> grid, double y, double weight) {
    // Copies, which the stores below cannot be taken to change.
    const EvenPoints s = s_;
    const std::array<double, Reaches> reaches = reaches_;
    const double scale = inverseStep_;
    const double centre = origin();
    Cell* const middles = middles_.data();
    Total* const rims = rims_.data();
    const auto atRim = [&](std::size_t r, double place) -> Total& {
      return rims[Reaches * s.countBelow(place) + r];
    };

    const double lowest = s.first - reaches.back() * s.step;
    const GridPoint* point = grid.data();
    const GridPoint* const end = point + grid.size();
    while (point != end && point->value <= lowest) ++point;
    if (point == end) return;

    double left = (point->value - s.first) * scale;
    Cell leftTerms = Terms::of(*point, left - centre, y, weight);
    for (std::size_t r = 0; r < Reaches; ++r) enter(atRim(r, left - reaches[r]), leftTerms, weight);
    const double last = s.count - 1 + EvenPoints::kTie;
    while (++point != end) {
      const double right = (point->value - s.first) * scale;
      const double middle = 0.5 * (left + right);
      if (middle > last) break;
      const Cell rightTerms = Terms::of(*point, right - centre, y, weight);
      for (std::size_t r = 0; r < Reaches; ++r) {
        if (right - middle < reaches[r]) {
          Cell& cell = middles[Reaches * s.countBelow(middle) + r];
          for (std::size_t j = 0; j < cell.size(); ++j) cell[j] += rightTerms[j] - leftTerms[j];
          break;
        }
        leave(atRim(r, left + reaches[r]), leftTerms, weight);
        enter(atRim(r, right - reaches[r]), rightTerms, weight);
      }
      left = right;
      leftTerms = rightTerms;
    }
    for (std::size_t r = 0; r < Reaches && left + reaches[r] <= last; ++r)
      leave(atRim(r, left + reaches[r]), leftTerms, weight);
  }

  [[nodiscard]] std::vector<Total> totals(std::size_t reach) const {
    std::vector<Total> totals(s_.count);
    Total running;
    for (std::size_t i = 0; i < totals.size(); ++i) {
      enter(running, rims_[Reaches * i + reach].terms, rims_[Reaches * i + reach].rows);
      for (std::size_t r = 0; r <= reach; ++r) enter(running, middles_[Reaches * i + r], 0);
      totals[i] = running;
    }
    return totals;
  }

 private:
  static void enter(Total& total, const Cell& terms, double weight) {
    for (std::size_t j = 0; j < terms.size(); ++j) total.terms[j] += terms[j];
    total.rows += weight;
  }

  static void leave(Total& total, const Cell& terms, double weight) {
    for (std::size_t j = 0; j < terms.size(); ++j) total.terms[j] -= terms[j];
    total.rows -= weight;
  }

  EvenPoints s_;
  double inverseStep_ = 1 / s_.step;
  std::array<double, Reaches> reaches_;
  /// By the first s past a gap's middle, then by the narrowest reach that spans the gap.
  std::vector<Cell> middles_;
  /// By the first s past the place where a point comes into reach or leaves it, then by reach.
  std::vector<Total> rims_;
};

}  // namespace qerdf
