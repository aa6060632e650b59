#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "distributions/count_distribution.hpp"

namespace qerdf {

/// A place in a count distribution that moves by single steps, or by leaps over many outcomes at the
/// cost of a few. It never moves below k = 1, so that wrappers can treat 0 and 1 as they like.
/// `probability` may carry any constant factor; `total` is its running sum.
template <CountDistribution Count>
struct CountCursor {
  const Count* base;
  double k;
  double probability;
  double total;

  void stepUp() {
    probability *= base->ratio(k);
    total += probability;
    k += 1;
  }

  /// Moves up to outcome `target`, or until nothing of the distribution is left.
  void advanceTo(double target);

  /// Moves to the smallest outcome whose total is at least `target`, or until nothing is left.
  void seek(double target);

  /// At 1 <= k <= the mean, where the probability is given. Its total is that of outcomes 1 to k, short of
  /// them by less than `slack` or the last digit.
  static CountCursor summedUpTo(const Count& base, double k, double probability, double slack);
  /// log(p(1) + ... + p(k)), for 1 <= k <= the mean.
  static double logMassFromOne(const Count& base, double k);
  /// log(p(k + 1) + p(k + 2) + ...), for k + 1 >= the mean.
  static double logMassAbove(const Count& base, double k);

 private:
  static constexpr double kShortestLeap = 8;
  // Moving further down would lose the probability to underflow, and with it the way back.
  static constexpr double kLeastMass = 1e-200;
  static constexpr double kLastOutcome = 1e305;

  void stepDown();
  void leap(double length);
  /// Moves toward `distance` outcomes away, by one leap or by a run of steps.
  void moveBy(double distance);
  [[nodiscard]] bool canDescend() const;
  [[nodiscard]] bool isExhausted(double scale) const;
};

template <CountDistribution Count>
void CountCursor<Count>::stepDown() {
  total -= probability;
  k -= 1;
  probability /= base->ratio(k);
}

template <CountDistribution Count>
void CountCursor<Count>::leap(double length) {
  const auto [mass, growth] = base->leap(k, length);
  total += probability * mass;
  probability += probability * growth;
  k += length;
}

template <CountDistribution Count>
void CountCursor<Count>::moveBy(double distance) {
  const double longest = std::abs(distance) <= kShortestReach ? 0 : base->reach(k);
  if (longest > 0) {
    leap(std::clamp(std::trunc(distance), -longest, longest));
    return;
  }
  auto steps = static_cast<int>(std::min(std::abs(distance), kShortestReach));
  // Four at a time, in a copy that can stay in registers. Divisions are most of the cost, so two pairs share
  // one.
  CountCursor here = *this;
  const auto reciprocals = [](Pair a, Pair b) {
    const Pair both = 1 / (a * b);
    return std::array{b * both, a * both};
  };
  const auto ratiosAt = [&](Pair near, Pair far) {
    const auto [overNear, overFar] = reciprocals(near + 1, far + 1);
    return std::array{base->ratios(near, overNear), base->ratios(far, overFar)};
  };
  for (; distance > 0 && steps >= 4; steps -= 4, here.k += 4) {
    const auto [first, second] = ratiosAt(here.k + Pair{0, 2}, here.k + Pair{1, 3});
    const Pair growth = first * second;
    const Pair mass = first + growth;
    here.total += here.probability * (mass[0] + growth[0] * mass[1]);
    here.probability *= growth[0] * growth[1];
  }
  for (; distance < 0 && steps >= 4 && here.k > 4; steps -= 4, here.k -= 4) {
    const auto [first, second] = ratiosAt(here.k - Pair{1, 3}, here.k - Pair{2, 4});
    const Pair growth = 1 / (first * second);
    const Pair mass = 1 + second * growth;
    if (!(here.probability * growth[0] * growth[1] > kLeastMass)) break;
    here.total -= here.probability * (mass[0] + growth[0] * mass[1]);
    here.probability *= growth[0] * growth[1];
  }
  *this = here;
  for (int i = 0; i < steps; ++i) {
    if (distance > 0) {
      stepUp();
    } else if (canDescend()) {
      stepDown();
    }
  }
}

template <CountDistribution Count>
bool CountCursor<Count>::isExhausted(double scale) const {
  if (k >= base->highest() || k > kLastOutcome) return true;
  return k >= base->mean && probability <= scale * base->negligible();
}

template <CountDistribution Count>
void CountCursor<Count>::advanceTo(double target) {
  target = std::min(target, base->highest());
  while (k < target && !isExhausted(1)) moveBy(target - k);
}

template <CountDistribution Count>
bool CountCursor<Count>::canDescend() const {
  return k > 1 && probability * k > kLeastMass;
}

template <CountDistribution Count>
void CountCursor<Count>::seek(double target) {
  const auto isShort = [&] { return total < target && !isExhausted(1); };
  const auto isPast = [&] { return total - probability >= target && canDescend(); };
  // Newton's method by leaps, then single steps over the last few outcomes.
  while (isShort() || isPast()) {
    // Where a step is too small to change the total, this is as near as one can get.
    if (probability < 1e-15 * target && std::abs(target - total) < 1e-14 * target) return;
    const double distance = (target - total) / probability;
    const double longest = std::abs(distance) < kShortestLeap ? 0 : base->reach(k);
    if (longest > 0) {
      leap(std::clamp(std::trunc(distance), -longest, longest));
    } else if (distance > 0) {
      for (int i = 0; i < kShortestReach && total < target && k < base->highest(); ++i) stepUp();
    } else {
      for (int i = 0; i < kShortestReach && isPast(); ++i) stepDown();
    }
  }
}

template <CountDistribution Count>
CountCursor<Count> CountCursor<Count>::summedUpTo(const Count& base, double k, double probability,
                                                  double slack) {
  // Moving down takes each probability off the total, so the total counts down from 0.
  CountCursor cursor{&base, k, 1, 0};
  const double least = slack / probability;
  while (cursor.k > 1 && cursor.probability * cursor.k > std::max(least, -1e-17 * cursor.total))
    cursor.moveBy(1 - cursor.k);
  return {&base, k, probability, probability * (cursor.probability - cursor.total)};
}

template <CountDistribution Count>
double CountCursor<Count>::logMassFromOne(const Count& base, double k) {
  return base.logProbability(k) + std::log(summedUpTo(base, k, 1, 0).total);
}

template <CountDistribution Count>
double CountCursor<Count>::logMassAbove(const Count& base, double k) {
  if (k >= base.highest()) return -kInfinity;
  CountCursor cursor{&base, k + 1, 1, 1};
  while (!cursor.isExhausted(cursor.total)) cursor.moveBy(base.highest() - cursor.k);
  return base.logProbability(k + 1) + std::log(cursor.total);
}

}  // namespace qerdf
