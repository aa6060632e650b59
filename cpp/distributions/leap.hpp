#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace qerdf {

/// A move over many outcomes at once, in units of the probability where it starts.
struct Leap {
  /// What the running total gains, and what the probability gains.
  double mass;
  double growth;
};

/// Below this length, single steps are cheaper than a leap.
constexpr double kShortestReach = 32;

/// The longest leap from k that converges quickly, or 0. Over `scale` outcomes, log p changes by about 1
/// through its slope or through its curvature.
inline double reachWithin(double k, double highest, double scale) {
  const double length = std::min(0.25 * std::min(k, highest - k), scale);
  return length < kShortestReach ? 0 : std::floor(length);
}

/// Newton's forward series: with D(j) the j-th difference of p at k,
///   p(k + m) = sum C(m, j) D(j)   and   p(k) + ... + p(k + m - 1) = sum C(m, j + 1) D(j).
/// `nextDifference(j, D(j), D(j - 1))` gives D(j + 1). Each D(j) is scaled up by m^j, and C(m, j) down by as
/// much, so that neither overflows.
template <typename NextDifference>
Leap forwardSeries(double length, NextDifference nextDifference) {
  constexpr int kMostTerms = 60;
  static constexpr auto kReciprocals = [] {
    std::array<double, kMostTerms + 1> values{};
    for (int j = 1; j <= kMostTerms; ++j) values[j] = 1.0 / j;
    return values;
  }();
  const double inverseLength = 1 / length;
  double previous = 0;
  double difference = 1;
  double choose = 1;
  double growth = 0;
  double mass = 0;
  for (int j = 0; j < kMostTerms; ++j) {
    const double next = nextDifference(j, difference, previous);
    choose *= (1 - j * inverseLength) * kReciprocals[j + 1];
    mass += choose * difference;
    growth += choose * next;
    previous = difference;
    difference = next;
    if (std::abs(choose) * (std::abs(previous) + std::abs(difference)) < 1e-17) break;
  }
  return {length * mass + growth, growth};
}

}  // namespace qerdf
