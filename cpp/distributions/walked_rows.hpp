#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "distributions/reshapable_rows.hpp"
#include "distributions/walking.hpp"

namespace qerdf {

/// Counts from a base distribution per row, reshaped or not, by walking the ratio of its probabilities.
template <CountDistribution Count>
class WalkedRows final : public ReshapableRows {
 public:
  explicit WalkedRows(std::vector<Count> bases);

  [[nodiscard]] double baseLogZero(std::size_t row) const override { return bases_[row].logZero; }
  [[nodiscard]] Support support(std::size_t row) const override;
  [[nodiscard]] Moments moments(std::size_t row) const override;
  std::span<const GridPoint> grid(std::size_t row, const SortedPoints& targets,
                                  std::vector<GridPoint>& buffer) const override;
  void cumulative(std::size_t row, std::span<const double> outcomes,
                  std::span<double> values) const override {
    cumulativeWithin(row, outcomes, values, 1 - walking::kAllButOne);
  }
  void cumulativeWithin(std::size_t row, std::span<const double> outcomes, std::span<double> values,
                        double slack) const override;
  [[nodiscard]] LogTails logTails(std::size_t row, double k) const override;
  [[nodiscard]] double logProbability(std::size_t row, double k) const override;
  [[nodiscard]] double quantile(std::size_t row, double probability) const override;
  [[nodiscard]] std::optional<double> saturatedLogProbability(std::size_t row, double k) const override;

 private:
  using Cursor = CountCursor<Count>;

  [[nodiscard]] Cursor cursorAtOne(std::size_t row) const;
  /// At 1 <= k <= the mean, where the base has the log probability `logBase`.
  [[nodiscard]] Cursor cursorAt(std::size_t row, double k, double logBase, double slack) const;
  /// For rows whose probability lies so far from 0 that walking there would be slow, or would underflow.
  [[nodiscard]] Cursor cursorAtMean(std::size_t row) const;

  std::vector<Count> bases_;
};

template <CountDistribution Count>
WalkedRows<Count>::WalkedRows(std::vector<Count> bases)
    : ReshapableRows(walking::zeroProbabilities(bases)), bases_(std::move(bases)) {}

template <CountDistribution Count>
CountCursor<Count> WalkedRows<Count>::cursorAtOne(std::size_t row) const {
  const Count& base = bases_[row];
  const auto [zero, extraOne, scale] = reshaping(row);
  const double probability = scale * (baseZero(row) * base.ratio(0));
  return {&base, 1, probability, zero + extraOne + probability};
}

template <CountDistribution Count>
CountCursor<Count> WalkedRows<Count>::cursorAt(std::size_t row, double k, double logBase,
                                               double slack) const {
  const auto [zero, extraOne, scale] = reshaping(row);
  Cursor cursor = Cursor::summedUpTo(bases_[row], k, scale * std::exp(logBase), slack);
  cursor.total += zero + extraOne;
  return cursor;
}

template <CountDistribution Count>
CountCursor<Count> WalkedRows<Count>::cursorAtMean(std::size_t row) const {
  const Count& base = bases_[row];
  const double k = std::max(std::floor(base.mean), 1.0);
  return cursorAt(row, k, base.logProbability(k), 1 - walking::kAllButOne);
}

template <CountDistribution Count>
Support WalkedRows<Count>::support(std::size_t row) const {
  const Count& base = bases_[row];
  if (isPlain() && base.isCertain()) return {std::round(base.mean), std::round(base.mean)};
  return {lowest(), base.highest()};
}

template <CountDistribution Count>
Moments WalkedRows<Count>::moments(std::size_t row) const {
  const Count& base = bases_[row];
  const double baseVariance = base.variance();
  if (isPlain()) return {base.mean, baseVariance};
  const auto [zero, extraOne, scale] = reshaping(row);
  const double scaledMean = scale * base.mean;
  const double variance = scale * baseVariance + scaledMean * base.mean * (1 - scale) +
                          extraOne * (1 - extraOne - 2 * scaledMean);
  return {extraOne + scaledMean, std::max(variance, 0.0)};
}

template <CountDistribution Count>
std::span<const GridPoint> WalkedRows<Count>::grid(std::size_t row, const SortedPoints& targets,
                                                   std::vector<GridPoint>& buffer) const {
  const Count& base = bases_[row];
  if (isPlain() && base.isCertain()) return {};
  const std::size_t capacity = walking::kWalkedOutcomes + 1 + 2 * targets.size();
  if (buffer.size() < capacity) buffer.resize(capacity);
  GridPoint* out = buffer.data();
  const double enough = targets.last();
  if (lowest() == 0) {
    *out++ = {0, reshaping(row).zero};
    if (base.highest() == 1 || out[-1].value >= enough) return {buffer.data(), out};
  }
  Cursor cursor = cursorAtOne(row);
  *out++ = {1, cursor.total};
  const bool far = walking::isFarFromZero(base);
  if (!far) out = walking::walk(cursor, enough, walking::kWalkedOutcomes, out);
  if (cursor.total < enough) out = walking::bracketTargets(far ? cursorAtMean(row) : cursor, targets, out);
  return {buffer.data(), out};
}

template <CountDistribution Count>
void WalkedRows<Count>::cumulativeWithin(std::size_t row, std::span<const double> outcomes,
                                         std::span<double> values, double slack) const {
  const Count& base = bases_[row];
  bool far = walking::isFarFromZero(base);
  Cursor cursor = cursorAtOne(row);
  std::size_t i = 0;
  if (!far && outcomes.size() > 2 && outcomes[0] == 0 &&
      outcomes.back() + 1 == static_cast<double>(outcomes.size())) {
    // Every outcome from 0 on, as a count table asks: that is the grid's own walk.
    std::array<GridPoint, walking::kWalkedOutcomes + 1> walked;
    walked[0].value = reshaping(row).zero;
    walked[1].value = cursor.total;
    const int last = static_cast<int>(std::min<std::size_t>(outcomes.size() - 1, walking::kWalkedOutcomes));
    const GridPoint* end = walking::walk(cursor, walking::kAllButOne, last, &walked[2]);
    for (const GridPoint* point = walked.data(); point != end; ++point) values[i++] = point->value;
  }
  for (; i < outcomes.size(); ++i) {
    const double k = outcomes[i];
    if (k < 1) {
      values[i] = k < 0 ? 0 : reshaping(row).zero;
    } else if (k >= base.highest() || (!far && cursor.total >= walking::kAllButOne)) {
      std::fill(values.begin() + static_cast<std::ptrdiff_t>(i), values.end(), 1.0);
      return;
    } else if (far && k > 1) {
      // Once within the mass, walking on costs far less than summing each further tail.
      const double logHere = outcomes.size() > 2 && k < base.mean ? base.logProbability(k) : -kInfinity;
      far = logHere < walking::kLogWithinMass;
      if (!far) cursor = cursorAt(row, k, logHere, slack);
      values[i] = far ? std::exp(logTails(row, k).lower) : cursor.total;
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

template <CountDistribution Count>
LogTails WalkedRows<Count>::logTails(std::size_t row, double k) const {
  const Count& base = bases_[row];
  const Support range = support(row);
  if (k < range.lowest) return {-kInfinity, 0};
  if (k >= range.highest) return {0, -kInfinity};
  const auto [zero, extraOne, scale] = reshaping(row);
  const double logScale = std::log(scale);
  if (k == 0)
    return {logProbability(row, 0), logSum(std::log(extraOne), logScale + logComplement(base.logZero))};
  if (k >= base.mean) {
    const double upper = logScale + Cursor::logMassAbove(base, k);
    return {logComplement(upper), upper};
  }
  const double logMiddle = Cursor::logMassFromOne(base, k);
  const double logHead = logSum(logProbability(row, 0), std::log(extraOne));
  const double logPositive = logComplement(base.logZero);
  return {logSum(logHead, logScale + logMiddle),
          logScale + logPositive + logComplement(logMiddle - logPositive)};
}

template <CountDistribution Count>
double WalkedRows<Count>::logProbability(std::size_t row, double k) const {
  const Count& base = bases_[row];
  if (isPlain()) {
    if (base.isCertain()) return k == std::round(base.mean) ? 0 : -kInfinity;
    return base.logProbability(k);
  }
  const auto [zero, extraOne, scale] = reshaping(row);
  // A zero that underflows can only be the base's own.
  if (k == 0) return zero == 0 && scale == 1 && lowest() == 0 ? base.logZero : std::log(zero);
  // The base is ruled out if it has no share, or a mean of 0 that truncation has not scaled up to a 1.
  const bool ruledOut = scale <= kNoShare || (base.isCertain() && base.mean < 0.5 && (k > 1 || scale <= 1));
  const double scaled = ruledOut ? -kInfinity : std::log(scale) + base.logProbability(k);
  return k == 1 && extraOne > 0 ? logSum(std::log(extraOne), scaled) : scaled;
}

template <CountDistribution Count>
double WalkedRows<Count>::quantile(std::size_t row, double probability) const {
  const Count& base = bases_[row];
  if (probability <= reshaping(row).zero) return lowest();
  Cursor cursor = cursorAtOne(row);
  if (probability <= cursor.total || base.highest() == 1) return 1;
  if (walking::isFarFromZero(base)) cursor = cursorAtMean(row);
  cursor.seek(probability);
  return cursor.k;
}

template <CountDistribution Count>
std::optional<double> WalkedRows<Count>::saturatedLogProbability(std::size_t row, double k) const {
  if (!isPlain()) return std::nullopt;
  return bases_[row].saturatedLogProbability(k);
}

}  // namespace qerdf
