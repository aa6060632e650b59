// Three rules take the sum, each to about 1e-15:
// - A bell clear of 0 is summed at every few outcomes around its pivot. For a smooth bell that errs by
//   exp(-2 pi^2 (sd / stride)^2).
// - A series that starts at 0 and ends early is summed whole.
// - One that starts at 0 and runs on, as a geometric does, is split by a smooth step. The head is summed
//   whole, and the rest, being smooth, is an integral, which the trapezoid rule takes in log k.

#include "math/com_series.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "math/elementary.hpp"
#include "math/simd.hpp"
#include "math/special.hpp"

namespace qerdf {
namespace {

// The log probability of 0 is about -nu mean.
constexpr double kClearOfZero = 60;
// Terms this far below the largest, in logs, no longer change a third moment.
constexpr double kNegligible = 52;
constexpr double kLargestNuPerCount = 400;

struct Rung {
  double k;
  double logFactorial;
  double logWidth;
};

constexpr int kHeadRungs = 49;

const std::vector<Rung>& ladder() {
  static const std::vector<Rung> rungs = [] {
    constexpr double kSpacing = 1.0 / 30;
    // The step is a normal distribution function, which is 1e-17 at 16 and as near to 1 at 48.
    const auto step = [](double k) { return (k - 32) / 1.9; };
    std::vector<Rung> all;
    all.reserve(kHeadRungs);
    for (int k = 0; k < kHeadRungs; ++k) all.push_back({1.0 * k, logFactorial(k), logNormalCdf(-step(k))});
    while (all.back().k < 100 * ComSeries::kLargestMean) {
      const double k = 16 * std::exp(kSpacing * static_cast<double>(all.size() - kHeadRungs));
      all.push_back({k, std::lgamma(k + 1), std::log(kSpacing * k) + logNormalCdf(step(k))});
    }
    return all;
  }();
  return rungs;
}

struct WholeNumbers {
  std::array<double, 256> k{};
  std::array<double, 256> log{};
  std::array<double, 256> logFactorial{};
};

const WholeNumbers& wholeNumbers() {
  static const WholeNumbers table = [] {
    WholeNumbers numbers;
    for (std::size_t i = 1; i < numbers.k.size(); ++i) {
      numbers.k[i] = static_cast<double>(i);
      numbers.log[i] = std::log(numbers.k[i]);
      numbers.logFactorial[i] = logFactorial(numbers.k[i]);
    }
    return numbers;
  }();
  return table;
}

double sumOf(Pair pair) { return pair[0] + pair[1]; }

/// Near the truth: the first form is exact for the Poisson and the geometric, and the second for large means.
double guessSlope(double mean, double nu, double pivot) {
  if (nu <= 1 && nu * mean < 2) return nu * std::log1p(mean) - std::log1p(1 / mean);
  const double slope = nu * std::log((mean + 0.5 - 0.5 / nu) / pivot);
  return mean < 1 ? std::min(slope, std::log(mean / (1 - mean))) : slope;
}

}  // namespace

double ComTerms::bend(double k) const {
  if (pivot == 1) return logFactorial(k);
  if (std::min(k, pivot) < 15) return logFactorial(k) - logFactorial(pivot) - (k - pivot) * std::log(pivot);
  const double distance = k - pivot;
  return devianceTerm(k, pivot, distance) + 0.5 * std::log1p(distance / pivot) +
         (stirlingError(k) - stirlingError(pivot));
}

void ComSeries::placeAroundPivot() {
  const auto [nu, pivot, slope] = terms_;
  const double stride = std::max(std::floor(0.5 * std::sqrt(mean_ / nu)), 1.0);
  count_ = 0;
  for (const double direction : {-1.0, 1.0}) {
    // The pivot's neighbours always count: the variance may rest on them alone.
    for (int step = direction < 0 ? 0 : 1; count_ < kMostNodes - 1; ++step) {
      const double k = pivot + direction * step * stride;
      if (k < 0) break;
      const double bend = terms_.bend(k);
      k_[count_] = k;
      bend_[count_++] = bend;
      if (step > 1 && slope * (k - pivot) - nu * bend < -kNegligible) break;
    }
  }
  std::fill_n(logWidth_.begin(), count_, std::log(stride));
}

void ComSeries::placeOnLadder() {
  double largest = -kInfinity;
  count_ = 0;
  for (const Rung& rung : ladder()) {
    k_[count_] = rung.k;
    bend_[count_] = rung.logFactorial;
    logWidth_[count_++] = rung.logWidth;
    const double logTerm = terms_.slope * rung.k - terms_.nu * rung.logFactorial;
    largest = std::max(largest, logTerm);
    if (count_ == kMostNodes ||
        (count_ > kHeadRungs && rung.k > kHeadRungs && logTerm < largest - kNegligible))
      break;
  }
}

bool ComSeries::endsEarly() const {
  constexpr double kEarly = 0.75 * kMostWhole;
  if (mean_ > kEarly) return false;
  const auto logTerm = [&](double k) {
    return terms_.slope * k - terms_.nu * wholeNumbers().logFactorial[static_cast<std::size_t>(k)];
  };
  return logTerm(kEarly) < logTerm(std::floor(mean_)) - kNegligible;
}

void ComSeries::weighPlaced() {
  if (count_ % 2 == 1) {
    k_[count_] = terms_.pivot;
    bend_[count_] = 0;
    logWidth_[count_++] = -kInfinity;
  }
  for (std::size_t j = 0; j < count_; ++j)
    weight_[j] = terms_.slope * (k_[j] - terms_.pivot) - terms_.nu * bend_[j] + logWidth_[j];
  expEach(weight_.data(), weight_.data(), count_);
}

/// Here the weights are relative to that of 0.
void ComSeries::weighWhole() {
  constexpr std::size_t kPowersAtOnce = 8;
  const WholeNumbers& numbers = wholeNumbers();
  if (powersNu_ != terms_.nu) knownPowers_ = 0;
  powersNu_ = terms_.nu;
  const double rate = std::exp(terms_.slope);
  double weight = rate;
  double sum = rate;
  weight_[0] = 1;
  weight_[1] = rate;
  std::size_t k = 2;
  for (; k < kMostWhole && weight >= 1e-20 * sum; k += 2) {
    if (k >= knownPowers_) {
      double* powers = &powers_[knownPowers_];
      for (std::size_t j = 0; j < kPowersAtOnce; ++j) powers[j] = -terms_.nu * numbers.log[knownPowers_ + j];
      expEach(powers, powers, kPowersAtOnce);
      knownPowers_ += kPowersAtOnce;
    }
    const Pair ratios = rate * load(&powers_[k]);
    const Pair weights = weight * (ratios * Pair{1, ratios[0]});
    store(&weight_[k], weights);
    store(&k_[k], load(&numbers.k[k]));
    store(&bend_[k], load(&numbers.logFactorial[k]));
    weight = weights[1];
    sum += weight;
  }
  store(k_.data(), Pair{0, 1});
  store(bend_.data(), both(0));
  count_ = k;
}

// The mean is right where the terms above it balance those below. The log of that ratio is nearly linear in
// the slope, for a bell, for a rare count and for a staircase of means alike, so Halley's method needs
// about two steps.
void ComSeries::findSlope(bool whole) {
  constexpr int kMostSteps = 60;
  // The next step would be about the cube of this.
  constexpr double kLastStep = 2e-5;
  bool found = false;
  for (int step = 0;; ++step) {
    if (whole) {
      weighWhole();
    } else {
      weighPlaced();
    }
    if (found || step == kMostSteps) return;
    std::array<Pair, 3> above{};
    std::array<Pair, 3> below{};
    for (std::size_t j = 0; j < count_; j += 2) {
      const Pair gap = load(&k_[j]) - mean_;
      const Pair pull = load(&weight_[j]) * gap;
      const Pair up = gap > 0 ? pull : both(0);
      const Pair down = up - pull;
      above = {above[0] + up, above[1] + up * gap, above[2] + up * gap * gap};
      below = {below[0] + down, below[1] + down * gap, below[2] + down * gap * gap};
    }
    const double up = sumOf(above[0]);
    const double down = sumOf(below[0]);
    const double upGap = sumOf(above[1]) / up;
    const double downGap = sumOf(below[1]) / down;
    const double imbalance = std::log(up / down);
    const double first = upGap - downGap;
    const double second = sumOf(above[2]) / up - upGap * upGap - sumOf(below[2]) / down + downGap * downGap;
    terms_.slope -= imbalance / first / std::clamp(1 - 0.5 * imbalance * second / (first * first), 0.5, 2.0);
    found = !(std::abs(imbalance) > kLastStep);
  }
}

ComSeries::Solution ComSeries::solve(double mean, double nu) {
  mean_ = mean;
  nu = std::min(nu, kLargestNuPerCount * std::max(mean, 1.0));
  const bool isBell = nu * mean > kClearOfZero;
  const double pivot = isBell ? std::max(std::round(mean), 1.0) : 1;
  terms_ = {nu, pivot, guessSlope(mean, nu, pivot)};
  const bool whole = !isBell && endsEarly();
  if (isBell) {
    placeAroundPivot();
  } else if (!whole) {
    placeOnLadder();
  }
  findSlope(whole);

  // Apart from the first, so that a tiny chance of more than 0 keeps its digits.
  const double first = std::exchange(weight_[0], 0);
  Pair others{};
  Pair squares{};
  for (std::size_t j = 0; j < count_; j += 2) {
    const Pair gap = load(&k_[j]) - mean;
    others += load(&weight_[j]);
    squares += load(&weight_[j]) * gap * gap;
  }
  weight_[0] = first;
  total_ = first + sumOf(others);
  variance_ = (sumOf(squares) + first * (k_[0] - mean) * (k_[0] - mean)) / total_;
  if (whole) {
    const double logZero = -std::log1p(sumOf(others));
    return {terms_, logZero + terms_.slope, logZero, variance_};
  }
  const double logPivot = -std::log(total_);
  return {terms_, logPivot, logPivot + terms_.logTerm(0), variance_};
}

ComSeries::Residuals ComSeries::residuals() const {
  Pair level{};
  Pair covariance{};
  for (std::size_t j = 0; j < count_; j += 2) {
    const Pair weighted = load(&weight_[j]) * load(&bend_[j]);
    level += weighted;
    covariance += weighted * (load(&k_[j]) - mean_);
  }
  const double share = 1 / total_;
  const double intercept = share * sumOf(level);
  const double slope = share * sumOf(covariance) / variance_;
  std::array<Pair, 4> sums{};
  for (std::size_t j = 0; j < count_; j += 2) {
    const Pair d = load(&k_[j]) - mean_;
    const Pair r = load(&bend_[j]) - intercept - slope * d;
    const Pair dd = load(&weight_[j]) * d * d;
    const Pair rr = load(&weight_[j]) * r * r;
    sums = {sums[0] + dd * d, sums[1] + rr, sums[2] + dd * r, sums[3] + rr * d};
  }
  return {intercept,
          slope,
          share * sumOf(sums[0]),
          share * sumOf(sums[1]),
          share * sumOf(sums[2]),
          share * sumOf(sums[3])};
}

}  // namespace qerdf
