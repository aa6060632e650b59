#include "distributions/count_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/elementary.hpp"
#include "math/simd.hpp"

namespace qerdf {
namespace {

// Up to this outcome a grid is walked whole, which costs less than asking which points are wanted.
constexpr int kWalkedOutcomes = 33;
constexpr double kAllButOne = 1 - 1e-14;

constexpr auto kReciprocals = [] {
  std::array<double, kWalkedOutcomes + 3> values{};
  for (std::size_t k = 1; k < values.size(); ++k) values[k] = 1.0 / static_cast<double>(k);
  return values;
}();

bool isFarFromZero(const BaseCount& base) { return base.logZero < -60; }

/// Appends the grid points after k = 1, two at a time, until `enough` is reached or outcome `last`.
GridPoint* walk(CountCursor& cursor, double enough, int last, GridPoint* out) {
  const BaseCount& base = *cursor.base;
  if (base.highest() <= last) last = static_cast<int>(base.highest()) - 1;
  Pair outcomes{1, 2};
  double probability = cursor.probability;
  double total = cursor.total;
  int k = 1;
  for (; k + 2 <= last && total < enough; k += 2) {
    const Pair ratios = (base.size + base.sign * outcomes) * (base.factor * load(&kReciprocals[k + 1]));
    const Pair next = probability * (ratios * Pair{1, ratios[0]});
    const Pair totals = total + (next + Pair{0, next[0]});
    *out++ = {outcomes[1], totals[0]};
    outcomes += 2;
    *out++ = {outcomes[0], totals[1]};
    probability = next[1];
    total = totals[1];
  }
  cursor = {&base, static_cast<double>(k), probability, total};
  return out;
}

/// Appends the points on either side of each target that lies above the last point in `out`.
GridPoint* bracketTargets(CountCursor cursor, const SortedPoints& targets, GridPoint* out) {
  const double highest = cursor.base->highest();
  for (std::size_t i = targets.countBelow(out[-1].value); i < targets.size(); ++i) {
    if (targets[i] <= out[-1].value) continue;
    cursor.seek(targets[i]);
    const GridPoint last = out[-1];
    if (cursor.k - 1 > last.outcome)
      *out++ = {cursor.k - 1, std::max(cursor.total - cursor.probability, last.value)};
    if (cursor.k >= highest) break;
    if (cursor.k > last.outcome) *out++ = {cursor.k, std::max(cursor.total, last.value)};
  }
  return out;
}

}  // namespace

std::vector<double> zeroProbabilities(const std::vector<BaseCount>& bases) {
  std::vector<double> zeros(bases.size());
  std::transform(bases.begin(), bases.end(), zeros.begin(),
                 [](const BaseCount& base) { return base.logZero; });
  expEach(zeros.data(), zeros.data(), zeros.size());
  return zeros;
}

CountRows::CountRows(std::vector<BaseCount> bases, std::vector<Reshaping> reshapings, double lowest)
    : bases_(std::move(bases)),
      baseZeros_(zeroProbabilities(bases_)),
      reshapings_(std::move(reshapings)),
      lowest_(lowest) {}

CountCursor CountRows::cursorAtOne(std::size_t row) const {
  const BaseCount& base = bases_[row];
  const auto [zero, extraOne, scale] = reshaping(row);
  const double probability = scale * (baseZeros_[row] * base.factor * base.size);
  return {&base, 1, probability, zero + extraOne + probability};
}

CountCursor CountRows::cursorAtMean(std::size_t row) const {
  const BaseCount& base = bases_[row];
  const auto [zero, extraOne, scale] = reshaping(row);
  const double k = std::max(std::floor(base.mean), 1.0);
  return {&base, k, scale * std::exp(base.logProbability(k)),
          zero + extraOne + scale * std::exp(CountCursor::logMassFromOne(base, k))};
}

Support CountRows::support(std::size_t row) const {
  const BaseCount& base = bases_[row];
  if (reshapings_.empty() && base.isCertain()) return {std::round(base.mean), std::round(base.mean)};
  return {lowest_, base.highest()};
}

Moments CountRows::moments(std::size_t row) const {
  const BaseCount& base = bases_[row];
  const double baseVariance = base.mean / base.decay;
  if (reshapings_.empty()) return {base.mean, baseVariance};
  const auto [zero, extraOne, scale] = reshapings_[row];
  const double scaledMean = scale * base.mean;
  const double variance = scale * baseVariance + scaledMean * base.mean * (1 - scale) +
                          extraOne * (1 - extraOne - 2 * scaledMean);
  return {extraOne + scaledMean, std::max(variance, 0.0)};
}

std::span<const GridPoint> CountRows::grid(std::size_t row, const SortedPoints& targets,
                                           std::vector<GridPoint>& buffer) const {
  const BaseCount& base = bases_[row];
  if (reshapings_.empty() && base.isCertain()) return {};
  const std::size_t capacity = kWalkedOutcomes + 1 + 2 * targets.size();
  if (buffer.size() < capacity) buffer.resize(capacity);
  GridPoint* out = buffer.data();
  const double enough = targets.last();
  if (lowest_ == 0) {
    *out++ = {0, reshaping(row).zero};
    if (base.highest() == 1 || out[-1].value >= enough) return {buffer.data(), out};
  }
  CountCursor cursor = cursorAtOne(row);
  *out++ = {1, cursor.total};
  const bool far = isFarFromZero(base);
  if (!far) out = walk(cursor, enough, kWalkedOutcomes, out);
  if (cursor.total < enough) out = bracketTargets(far ? cursorAtMean(row) : cursor, targets, out);
  return {buffer.data(), out};
}

void CountRows::cumulative(std::size_t row, std::span<const double> outcomes,
                           std::span<double> values) const {
  const BaseCount& base = bases_[row];
  const bool far = isFarFromZero(base);
  CountCursor cursor = cursorAtOne(row);
  std::size_t i = 0;
  if (!far && outcomes.size() > 2 && outcomes[0] == 0 &&
      outcomes.back() + 1 == static_cast<double>(outcomes.size())) {
    // Every outcome from 0 on, as a count table asks: that is the grid's own walk.
    std::array<GridPoint, kWalkedOutcomes + 1> walked;
    walked[0].value = reshaping(row).zero;
    walked[1].value = cursor.total;
    const int last = static_cast<int>(std::min<std::size_t>(outcomes.size() - 1, kWalkedOutcomes));
    const GridPoint* end = walk(cursor, kAllButOne, last, &walked[2]);
    for (const GridPoint* point = walked.data(); point != end; ++point) values[i++] = point->value;
  }
  for (; i < outcomes.size(); ++i) {
    const double k = outcomes[i];
    if (k < 1) {
      values[i] = k < 0 ? 0 : reshaping(row).zero;
    } else if (k >= base.highest() || (!far && cursor.total >= kAllButOne)) {
      std::fill(values.begin() + static_cast<std::ptrdiff_t>(i), values.end(), 1.0);
      return;
    } else if (far) {
      values[i] = std::exp(logTails(row, k).lower);
    } else {
      if (k == cursor.k + 1) {
        cursor.stepUp();
      } else if (k > cursor.k) {
        cursor.advanceTo(k);
      }
      values[i] = std::min(cursor.total, 1.0);
    }
  }
}

LogTails CountRows::logTails(std::size_t row, double k) const {
  const BaseCount& base = bases_[row];
  const Support range = support(row);
  if (k < range.lowest) return {-kInfinity, 0};
  if (k >= range.highest) return {0, -kInfinity};
  const auto [zero, extraOne, scale] = reshaping(row);
  const double logScale = std::log(scale);
  if (k == 0)
    return {logProbability(row, 0), logSum(std::log(extraOne), logScale + logComplement(base.logZero))};
  if (k >= base.mean) {
    const double upper = logScale + CountCursor::logMassAbove(base, k);
    return {logComplement(upper), upper};
  }
  const double logMiddle = CountCursor::logMassFromOne(base, k);
  const double logHead = logSum(logProbability(row, 0), std::log(extraOne));
  const double logPositive = logComplement(base.logZero);
  return {logSum(logHead, logScale + logMiddle),
          logScale + logPositive + logComplement(logMiddle - logPositive)};
}

double CountRows::logProbability(std::size_t row, double k) const {
  const BaseCount& base = bases_[row];
  if (reshapings_.empty()) {
    if (base.isCertain()) return k == std::round(base.mean) ? 0 : -kInfinity;
    return base.logProbability(k);
  }
  const auto [zero, extraOne, scale] = reshapings_[row];
  // A zero that underflows can only be the base's own.
  if (k == 0) return zero == 0 && scale == 1 && lowest_ == 0 ? base.logZero : std::log(zero);
  // The base is ruled out if it has no share, or a mean of 0 that truncation has not scaled up to a 1.
  const bool ruledOut = scale <= kNoShare || (base.isCertain() && (k > 1 || scale <= 1));
  const double scaled = ruledOut ? -kInfinity : std::log(scale) + base.logProbability(k);
  return k == 1 && extraOne > 0 ? logSum(std::log(extraOne), scaled) : scaled;
}

double CountRows::quantile(std::size_t row, double probability) const {
  const BaseCount& base = bases_[row];
  if (probability <= reshaping(row).zero) return lowest_;
  CountCursor cursor = cursorAtOne(row);
  if (probability <= cursor.total || base.highest() == 1) return 1;
  if (isFarFromZero(base)) cursor = cursorAtMean(row);
  cursor.seek(probability);
  return cursor.k;
}

std::optional<double> CountRows::saturatedLogProbability(std::size_t row, double k) const {
  if (!reshapings_.empty()) return std::nullopt;
  return k == 0 || k == bases_[row].highest() ? 0 : bases_[row].withMean(k).logProbability(k);
}

}  // namespace qerdf
