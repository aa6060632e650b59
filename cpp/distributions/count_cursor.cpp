#include "distributions/count_cursor.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace qerdf {
namespace {

constexpr double kShortestLeap = 8;
constexpr double kShortestReach = 32;
constexpr int kMostTerms = 60;
// Moving further down would lose the probability to underflow, and with it the way back.
constexpr double kLeastMass = 1e-200;
constexpr double kLastOutcome = 1e305;

constexpr auto kReciprocals = [] {
  std::array<double, kMostTerms + 1> values{};
  for (int j = 1; j <= kMostTerms; ++j) values[j] = 1.0 / j;
  return values;
}();

}  // namespace

void CountCursor::stepDown() {
  total -= probability;
  k -= 1;
  probability /= base->ratio(k);
}

double CountCursor::reach() const {
  const double room = 0.25 * std::min(k, base->highest() - k);
  if (room < kShortestReach) return 0;
  // Over a leap, log p may change by about 1 through its slope and through its curvature.
  const double slope = std::abs(base->decay * (base->mean - k) - 1);
  const double curvature = std::sqrt(base->factor * std::abs(base->size - base->sign));
  const double length = std::min(room, 0.75 * (k + 1) / std::max({slope, curvature, 1.0}));
  return length < kShortestReach ? 0 : std::floor(length);
}

// Newton's forward series: with D(j) the j-th difference of p at k,
//   p(k + m) = sum C(m, j) D(j)   and   p(k) + ... + p(k + m - 1) = sum C(m, j + 1) D(j).
// Differencing the ratio of successive probabilities gives the D(j) by
//   (k + 1 + j) D(j + 1) = (decay (mean - k) - 1 - j (1 + decay)) D(j) - j decay D(j - 1).
// Below, D(j) is scaled up by m^j and C(m, j) down by as much, so that neither overflows.
void CountCursor::leap(double length) {
  const double decay = base->decay;
  const double drift = decay * (base->mean - k) - 1;
  const double inverseLength = 1 / length;
  double previous = 0;
  double difference = 1;
  double choose = 1;
  double growth = 0;
  double mass = 0;
  for (int j = 0; j < kMostTerms; ++j) {
    const double next =
        ((drift - j * (1 + decay)) * difference - j * decay * length * previous) * (length / (k + 1 + j));
    choose *= (1 - j * inverseLength) * kReciprocals[j + 1];
    mass += choose * difference;
    growth += choose * next;
    previous = difference;
    difference = next;
    if (std::abs(choose) * (std::abs(previous) + std::abs(difference)) < 1e-17) break;
  }
  total += probability * (length * mass + growth);
  probability += probability * growth;
  k += length;
}

void CountCursor::moveBy(double distance) {
  const double longest = std::abs(distance) < kShortestLeap ? 0 : reach();
  if (longest > 0) {
    leap(std::clamp(std::trunc(distance), -longest, longest));
    return;
  }
  const auto steps = static_cast<int>(std::min(std::abs(distance), kShortestReach));
  for (int i = 0; i < steps; ++i) {
    if (distance > 0) {
      stepUp();
    } else if (canDescend()) {
      stepDown();
    }
  }
}

bool CountCursor::isExhausted(double scale) const {
  if (k >= base->highest() || k > kLastOutcome) return true;
  // Past the mean, what is left is at most a few standard deviations' worth of this probability.
  return k >= base->mean && probability <= 1e-21 * scale * std::min(base->decay, 1.0);
}

void CountCursor::advanceTo(double target) {
  target = std::min(target, base->highest());
  while (k < target && !isExhausted(1)) moveBy(target - k);
}

bool CountCursor::canDescend() const { return k > 1 && probability * k > kLeastMass; }

void CountCursor::seek(double target) {
  const auto isShort = [&] { return total < target && !isExhausted(1); };
  const auto isPast = [&] { return total - probability >= target && canDescend(); };
  // Newton's method by leaps, then single steps over the last few outcomes.
  while (isShort() || isPast()) {
    // Where a step is too small to change the total, this is as near as one can get.
    if (probability < 1e-15 * target && std::abs(target - total) < 1e-14 * target) return;
    const double distance = (target - total) / probability;
    const double longest = std::abs(distance) < kShortestLeap ? 0 : reach();
    if (longest > 0) {
      leap(std::clamp(std::trunc(distance), -longest, longest));
    } else if (distance > 0) {
      for (int i = 0; i < kShortestReach && total < target && k < base->highest(); ++i) stepUp();
    } else {
      for (int i = 0; i < kShortestReach && isPast(); ++i) stepDown();
    }
  }
}

double CountCursor::logMassFromOne(const BaseCount& base, double k) {
  // Moving down takes each probability off the total, so the total counts down from 0.
  CountCursor cursor{&base, k, 1, 0};
  while (cursor.k > 1 && cursor.probability * cursor.k > -1e-17 * cursor.total) cursor.moveBy(1 - cursor.k);
  return base.logProbability(k) + std::log(cursor.probability - cursor.total);
}

double CountCursor::logMassAbove(const BaseCount& base, double k) {
  if (k >= base.highest()) return -kInfinity;
  CountCursor cursor{&base, k + 1, 1, 1};
  while (!cursor.isExhausted(cursor.total)) cursor.moveBy(base.highest() - cursor.k);
  return base.logProbability(k + 1) + std::log(cursor.total);
}

}  // namespace qerdf
