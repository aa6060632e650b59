#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "math/simd.hpp"
#include "math/sorted_points.hpp"

namespace qerdf {

/// Sums over rows at one s, with K the kernel weight of the row's nearest grid point H.
struct WeightSums {
  double weight = 0;    // K
  double covered = 0;   // K 1[y <= k]
  double value = 0;     // K H
  double square = 0;    // K^2
  double variance = 0;  // K^2 H (1 - H)
  /// The weight of the rows that passed through the running totals behind these sums. Their rounding
  /// error is proportional to it.
  double traffic = 0;
  /// The weight of the rows in reach; a whole number, and so exact.
  double rows = 0;
};

/// The sums at every s in O(grid points + s points). A grid point serves an interval of s on which the
/// kernel (1 - t^2)^Power is a polynomial, so its powers of H go into difference arrays at the two ends.
///
/// Powers of H itself would cancel at small bandwidths. So the s are cut into groups no wider than the
/// kernel's reach, each with its own origin and array, and a point joins the group of its first s.
template <std::size_t Power>
class KernelSums {
 public:
  KernelSums(const SortedPoints& s, double reach) : s_(s), reach_(reach), groupOf_(s.size()) {
    std::size_t cells = 0;
    for (std::size_t first = 0; first < s.size();) {
      const std::size_t next = std::max(s.countBelow(s[first] + reach), first + 1);
      const std::size_t end = std::min(s.countBelow(s[next - 1] + 2 * reach) + 1, s.size());
      std::fill(&groupOf_[first], &groupOf_[next - 1] + 1, static_cast<std::uint32_t>(groups_.size()));
      groups_.push_back({s[first] + 0.75 * reach, first, end, cells - first, 0});
      cells += end - first + 1;
      first = next;
    }
    differences_.resize(cells);
  }

  /// Adds a row's grid point, which is its nearest for the s from `begin` up to `end`.
  void add(double value, std::size_t begin, std::size_t end, double weight, double coveredWeight) {
    begin = std::max(begin, s_.countBelow(value - reach_));
    end = std::min(end, s_.countBelow(value + reach_));
    if (begin >= end) return;
    Group& group = groups_[groupOf_[begin]];
    group.traffic += weight;
    Cell& opening = differences_[group.shift + begin];
    Cell& closing = differences_[group.shift + end];
    const double t = (value - group.origin) * inverseReach_;
    const Pair square = both(t * t);
    Pair powers{1, t};
    for (std::size_t j = 0; j < kAllPairs; ++j) {
      opening.all[j] += weight * powers;
      closing.all[j] -= weight * powers;
      if (j < kCoveredPairs) {
        opening.covered[j] += coveredWeight * powers;
        closing.covered[j] -= coveredWeight * powers;
      }
      powers *= square;
    }
  }

  [[nodiscard]] std::vector<WeightSums> finish() const {
    std::vector<WeightSums> sums(s_.size());
    for (const Group& group : groups_) {
      if (group.traffic == 0) continue;
      Cell running{};
      for (std::size_t i = group.first; i < group.end; ++i) {
        const Cell& cell = differences_[group.shift + i];
        for (std::size_t j = 0; j < kAllPairs; ++j) running.all[j] += cell.all[j];
        for (std::size_t j = 0; j < kCoveredPairs; ++j) running.covered[j] += cell.covered[j];
        if (running.all[0][0] > 0) addGroup(group, running, (s_[i] - group.origin) * inverseReach_, sums[i]);
      }
    }
    return sums;
  }

 private:
  // K^2 H (1 - H) has degree 4 Power + 2, and K has degree 2 Power.
  static constexpr std::size_t kAllPairs = 2 * Power + 2;
  static constexpr std::size_t kCoveredPairs = Power + 1;

  /// Weighted sums of the powers of t = (H - origin) / reach, two to a register.
  struct Cell {
    std::array<Pair, kAllPairs> all;
    std::array<Pair, kCoveredPairs> covered;
  };

  struct Group {
    double origin;
    /// The s that the group's points can serve.
    std::size_t first;
    std::size_t end;
    /// Added to the index of an s, it gives the group's cell. It may wrap around.
    std::size_t shift;
    double traffic;
  };

  /// Turns the sums of t^j into sums of t^j K(t - centre), of which there are 2 Power fewer.
  template <std::size_t N>
  static void applyKernel(std::array<double, N>& moments, double centre) {
    for (std::size_t pass = 0; pass < Power; ++pass) {
      for (std::size_t j = 0; j + 2 < N; ++j) {
        moments[j] = (1 - centre * centre) * moments[j] + 2 * centre * moments[j + 1] - moments[j + 2];
      }
    }
  }

  void addGroup(const Group& group, const Cell& running, double centre, WeightSums& sums) const {
    auto all = __builtin_bit_cast(std::array<double, 2 * kAllPairs>, running.all);
    auto covered = __builtin_bit_cast(std::array<double, 2 * kCoveredPairs>, running.covered);
    const double origin = group.origin;
    sums.rows += all[0];
    sums.traffic += group.traffic;
    applyKernel(covered, centre);
    applyKernel(all, centre);
    sums.covered += covered[0];
    sums.weight += all[0];
    sums.value += origin * all[0] + reach_ * all[1];
    applyKernel(all, centre);
    sums.square += all[0];
    sums.variance += origin * (1 - origin) * all[0] + reach_ * ((1 - 2 * origin) * all[1] - reach_ * all[2]);
  }

  const SortedPoints& s_;
  double reach_;
  double inverseReach_ = 1 / reach_;
  std::vector<Group> groups_;
  std::vector<std::uint32_t> groupOf_;
  std::vector<Cell> differences_;
};

}  // namespace qerdf
