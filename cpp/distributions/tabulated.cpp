#include "distributions/tabulated.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf {
namespace {

constexpr double kAllButOne = 1 - 1e-14;
// Between two knots with no more outcomes than this for each target, all cost less than a search for some.
constexpr std::size_t kPointsPerTarget = 3;

}  // namespace

/// Hermite's cubic between two knots.
class Tabulated::Cubic {
 public:
  Cubic(const Knot& from, const Knot& to)
      : from_(from),
        to_(to),
        width_(to.outcome - from.outcome),
        rise_(to.value - from.value),
        leaving_(from.slope * width_ - rise_),
        arriving_(to.slope * width_ - rise_) {}

  [[nodiscard]] double at(double k) const {
    const double t = (k - from_.outcome) / width_;
    return from_.value + t * (rise_ + (1 - t) * bend(t));
  }

  /// The outcomes on either side of a probability that lies between the knots'.
  [[nodiscard]] std::array<GridPoint, 2> bracket(double probability) const {
    GridPoint below{from_.outcome, from_.value};
    GridPoint above{to_.outcome, to_.value};
    const auto narrowAt = [&](double k) {
      if (!(k > below.outcome && k < above.outcome)) return false;
      const GridPoint middle{k, at(k)};
      (middle.value < probability ? below : above) = middle;
      return true;
    };
    // The cubic is nearly straight, so the chord's guess, corrected for the bend there, all but hits.
    const double inverseRise = 1 / rise_;
    const double chord = (probability - from_.value) * inverseRise;
    const double guess =
        std::floor(from_.outcome + width_ * chord * (1 - (1 - chord) * bend(chord) * inverseRise));
    narrowAt(guess);
    narrowAt(guess + 1);
    // Halving bounds the worst case.
    for (int attempt = 0; above.outcome - below.outcome > 1; ++attempt) {
      const double share = attempt % 4 == 3 ? 0.5 : (probability - below.value) / (above.value - below.value);
      const double steps = std::max(std::floor(share * (above.outcome - below.outcome)), 1.0);
      if (!narrowAt(std::min(below.outcome + steps, above.outcome - 1))) break;
    }
    return {below, above};
  }

 private:
  [[nodiscard]] double bend(double t) const { return (1 - t) * leaving_ - t * arriving_; }

  Knot from_;
  Knot to_;
  double width_;
  double rise_;
  double leaving_;
  double arriving_;
};

void Tabulated::add(Support support, std::span<const double> head, std::span<const GridPoint> knots) {
  const auto count = [](std::size_t size) { return static_cast<std::uint32_t>(size); };
  Row row{support, 0, count(values_.size()), count(head.size()), count(knots_.size()), 0};
  values_.insert(values_.end(), head.begin(), head.end());
  GridPoint last{static_cast<double>(head.size()) - 1, head.back()};
  GridPoint before{last.outcome - 1, head.size() > 1 ? head[head.size() - 2] : 0};
  if (!knots.empty()) {
    row.knotCount = count(knots.size() + 1);
    knots_.push_back({last.outcome, last.value, 0});
  }
  for (const GridPoint& next : knots) {
    // The parabola's slope, held to what keeps both cubics monotone.
    const double value = std::max(next.value, last.value);
    const double left = (last.value - before.value) / (last.outcome - before.outcome);
    const double right = (value - last.value) / (next.outcome - last.outcome);
    const double share = (last.outcome - before.outcome) / (next.outcome - before.outcome);
    knots_.back().slope = std::min({left + share * (right - left), 3 * left, 3 * right});
    knots_.push_back({next.outcome, value, 0});
    before = last;
    last = {next.outcome, value};
  }
  const bool goesOn =
      last.value < kAllButOne && last.value > before.value && last.outcome + 1 < support.highest;
  row.decay =
      goesOn ? std::log((1 - before.value) / (1 - last.value)) / (last.outcome - before.outcome) : kInfinity;
  rows_.push_back(row);
}

GridPoint Tabulated::lastOf(const Row& row) const {
  if (row.knotCount == 0) return {row.headSize - 1.0, values_[row.firstValue + row.headSize - 1]};
  const Knot& knot = knots_[row.firstKnot + row.knotCount - 1];
  return {knot.outcome, knot.value};
}

double Tabulated::at(std::size_t row, double k) const {
  const Row& own = rows_[row];
  if (k < 0) return 0;
  if (k >= own.support.highest) return 1;
  if (k < own.headSize) return values_[own.firstValue + static_cast<std::size_t>(k)];
  const GridPoint last = lastOf(own);
  if (k == last.outcome) return last.value;
  if (k > last.outcome) return 1 - (1 - last.value) * std::exp(-own.decay * (k - last.outcome));
  const Knot* first = &knots_[own.firstKnot];
  const Knot* next =
      std::partition_point(first, first + own.knotCount, [&](const Knot& knot) { return knot.outcome <= k; });
  return Cubic(next[-1], *next).at(k);
}

std::array<GridPoint, 2> Tabulated::bracket(std::size_t row, double probability, std::uint32_t& knot) const {
  const Row& own = rows_[row];
  const GridPoint last = lastOf(own);
  if (probability > last.value) {
    const double steps = std::log((1 - last.value) / (1 - std::min(probability, kAllButOne))) / own.decay;
    const double k = std::min(last.outcome + (steps > 1 ? std::ceil(steps) : 1), own.support.highest);
    return {{{k - 1, at(row, k - 1)}, {k, at(row, k)}}};
  }
  const Knot* knots = &knots_[own.firstKnot];
  while (knots[knot + 1].value < probability) ++knot;
  return Cubic(knots[knot], knots[knot + 1]).bracket(probability);
}

double Tabulated::quantile(std::size_t row, double probability) const {
  const Row& own = rows_[row];
  const double* head = &values_[own.firstValue];
  const double* found = std::lower_bound(head, head + own.headSize, probability);
  if (found != head + own.headSize) return std::max(static_cast<double>(found - head), own.support.lowest);
  std::uint32_t knot = 0;
  return bracket(row, probability, knot)[1].outcome;
}

std::span<const GridPoint> Tabulated::grid(std::size_t row, const SortedPoints& targets,
                                           std::vector<GridPoint>& buffer) const {
  const Row& own = rows_[row];
  const auto [lowest, highest] = own.support;
  if (lowest >= highest) return {};
  const std::size_t capacity = own.headSize + 1 + (kPointsPerTarget + 2) * targets.size();
  if (buffer.size() < capacity) buffer.resize(capacity);
  GridPoint* out = buffer.data();
  const double enough = targets.last();
  *out++ = {lowest, at(row, lowest)};
  const auto end = static_cast<std::uint32_t>(std::min<double>(own.headSize, highest));
  for (auto k = static_cast<std::uint32_t>(std::min<double>(lowest + 1, end));
       k < end && out[-1].value < enough; ++k)
    *out++ = {static_cast<double>(k), values_[own.firstValue + k]};
  if (out[-1].outcome + 1 >= highest) return {buffer.data(), out};

  std::uint32_t knot = 0;
  for (std::size_t i = targets.countBelow(out[-1].value); i < targets.size(); ++i) {
    if (targets[i] <= out[-1].value) continue;
    for (const GridPoint& point : bracket(row, targets[i], knot)) {
      if (point.outcome >= highest) return {buffer.data(), out};
      if (point.outcome > out[-1].outcome) *out++ = point;
    }
    if (own.knotCount == 0) continue;
    const Knot* from = &knots_[own.firstKnot + knot];
    const double left = from[1].outcome - out[-1].outcome;
    if (left < 1 || left > static_cast<double>(kPointsPerTarget * (targets.countBelow(from[1].value) - i)))
      continue;
    const Cubic cubic(from[0], from[1]);
    for (double k = out[-1].outcome + 1; k < from[1].outcome; ++k) *out++ = {k, cubic.at(k)};
    *out++ = {from[1].outcome, from[1].value};
  }
  return {buffer.data(), out};
}

}  // namespace qerdf
