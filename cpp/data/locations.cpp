#include "data/locations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/special.hpp"

namespace qerdf {
namespace {

// With so few places a fit is quick anyway, and the more neighbours keep its log-likelihood within about 0.1.
constexpr std::size_t kFewPlaces = 1000;
constexpr std::size_t kNeighboursOfFew = 24;
constexpr std::size_t kNeighboursOfMany = 12;

// At the least range, all but a twentieth of the effects are correlated under exp(-10) with their nearest.
constexpr double kCloseShare = 0.05;
constexpr double kLeastRangeInGaps = 0.1;
// A correlation of 0.7 between typical neighbours.
constexpr double kModerateRangeInGaps = 3;
constexpr double kPatchInExtents = 0.1;
// At the greatest, the two ends of a series have a correlation of 0.999.
constexpr double kMostRangeInExtents = 1000;

}  // namespace

/// Of the fitted positions: the gap from each to its nearest earlier one, and the reach of a series.
struct Locations::Spacing {
  std::vector<Weighted> gaps;
  double extent = 0;

  void add(double gap, double fromFirst) {
    if (gap > 0) gaps.push_back({gap, 1});
    extent = std::max(extent, fromFirst);
  }
};

Locations::Locations(Positions positions) : positions_(std::move(positions)) {
  const GroupMembers members(positions_.series);
  Spacing spacing;
  for (std::size_t series = 0; series < positions_.series.count; ++series) {
    Indices effects(members.of(series).begin(), members.of(series).end());
    if (positions_.axes.size() == 1) {
      addTimes(std::move(effects), spacing);
    } else {
      addPlaces(std::move(effects), spacing);
    }
  }
  if (spacing.gaps.empty()) spacing.add(1, 1);
  ranges_ = {kLeastRangeInGaps * weightedQuantile(spacing.gaps, kCloseShare),
             kModerateRangeInGaps * weightedQuantile(spacing.gaps, 0.5),
             kMostRangeInExtents * spacing.extent};
  // Many places are mostly a finer look at the same patches, while a long series only has more of them.
  if (positions_.axes.size() > 1)
    ranges_.moderate =
        std::max(ranges_.moderate, std::sqrt(ranges_.moderate * kPatchInExtents * spacing.extent));
}

Locations Locations::picked(const Indices& effects, Groups series) const {
  Positions positions{{}, std::move(series), effects.size(), positions_.hasWholeSteps};
  for (const std::vector<double>& axis : positions_.axes) positions.axes.push_back(gather(axis, effects));
  Locations result(std::move(positions));
  result.ranges_ = ranges_;
  return result;
}

void Locations::addTimes(Indices effects, Spacing& spacing) {
  const std::vector<double>& times = positions_.axes[0];
  effects = gather(effects, ascendingOrder(gather(times, effects)));
  double first = kInfinity;
  double last = kInfinity;
  for (std::size_t k = 0; k < effects.size(); ++k) {
    addClique(k == 0 ? std::span(effects).first(1) : std::span(effects).subspan(k - 1, 2));
    if (effects[k] >= positions_.fitted) continue;
    const double time = times[effects[k]];
    first = std::min(first, time);
    spacing.add(time - std::exchange(last, time), time - first);
  }
}

// The next place is the one farthest from all earlier ones. Those only predicted come last, so that they
// leave the fitted ones' distribution as it was.
void Locations::addPlaces(Indices effects, Spacing& spacing) {
  const std::size_t count = effects.size();
  const auto fitted = static_cast<std::size_t>(
      std::lower_bound(effects.begin(), effects.end(), positions_.fitted) - effects.begin());
  const std::size_t wanted = fitted <= kFewPlaces ? kNeighboursOfFew : kNeighboursOfMany;
  Columns axes;
  for (const std::vector<double>& axis : positions_.axes) axes.push_back(gather(axis, effects));
  std::vector<double> toEarlier(count, kInfinity);
  std::vector<double> squares(count);
  std::vector<double> nearest;
  Indices clique;
  for (std::size_t k = 0; k < count; ++k) {
    const double* candidates = toEarlier.data();
    const auto next =
        std::max_element(candidates + k, candidates + (k < fitted ? fitted : count)) - candidates;
    std::swap(effects[k], effects[next]);
    std::swap(toEarlier[k], toEarlier[next]);
    std::fill(squares.begin(), squares.end(), 0);
    for (std::vector<double>& axis : axes) {
      std::swap(axis[k], axis[next]);
      const double here = axis[k];
      for (std::size_t j = 0; j < count; ++j) squares[j] += (axis[j] - here) * (axis[j] - here);
    }
    for (std::size_t j = k + 1; j < count; ++j) toEarlier[j] = std::min(toEarlier[j], squares[j]);

    nearest.clear();
    clique.clear();
    for (std::size_t j = 0; j < k; ++j) {
      if (nearest.size() == wanted && squares[j] >= nearest.back()) continue;
      const auto place = std::upper_bound(nearest.begin(), nearest.end(), squares[j]) - nearest.begin();
      nearest.insert(nearest.begin() + place, squares[j]);
      clique.insert(clique.begin() + place, effects[j]);
      nearest.resize(std::min(nearest.size(), wanted));
      clique.resize(nearest.size());
    }
    if (k > 0 && k < fitted) spacing.add(distance(clique[0], effects[k]), distance(effects[0], effects[k]));
    clique.push_back(effects[k]);
    addClique(clique);
  }
}

void Locations::addClique(std::span<const std::uint32_t> members) {
  for (std::size_t b = 0; b < members.size(); ++b) {
    members_.push_back(members[b]);
    for (std::size_t a = 0; a < b; ++a) distances_.push_back(distance(members[a], members[b]));
  }
  firsts_.push_back(static_cast<std::uint32_t>(members_.size()));
}

double Locations::distance(std::uint32_t a, std::uint32_t b) const {
  double apart = 0;
  double together = 0;
  for (const std::vector<double>& axis : positions_.axes) {
    apart += (axis[a] - axis[b]) * (axis[a] - axis[b]);
    together += (axis[a] + axis[b]) * (axis[a] + axis[b]);
  }
  if (positions_.axes.size() < 3) return std::sqrt(apart);
  // The diameter, times half the angle between the two.
  return std::sqrt(apart + together) * std::atan2(std::sqrt(apart), std::sqrt(together));
}

}  // namespace qerdf
