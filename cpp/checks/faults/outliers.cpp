// A row's surprise is minus the log of the chance of an outcome as extreme as its own. Among n rows of a
// right model the greatest is about log n. In a heavy tail the greatest are large too, but follow one
// another closely. Outliers stand apart.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "checks/faults/faults.hpp"
#include "checks/faults/thresholds.hpp"
#include "checks/totals.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

// Tails are costly, so only the least probable outcomes get theirs computed.
constexpr std::size_t kScreened = 40;

struct Surprise {
  double value;
  std::uint32_t row;
};

double surpriseOf(const RowDistributions& model, std::size_t row, double y) {
  return -std::min(model.logTails(row, y).lower, model.logTails(row, y - 1).upper);
}

double factorOff(Sample sample, std::size_t row) {
  const double ratio = (sample.outcomes.y[row] + 0.5) / (sample.model.moments(row).mean + 0.5);
  return std::max(ratio, 1 / ratio);
}

/// The greatest first. Rows without weight are left out.
std::vector<Surprise> greatestSurprises(Sample sample) {
  const auto isGreater = [](const Surprise& a, const Surprise& b) { return a.value > b.value; };
  std::vector<Surprise> heap;
  for (std::uint32_t row = 0; row < sample.outcomes.size(); ++row) {
    if (sample.outcomes.weight[row] == 0) continue;
    const double value = -sample.model.logProbability(row, sample.outcomes.y[row]);
    if (heap.size() == kScreened) {
      if (!(value > heap.front().value)) continue;
      std::pop_heap(heap.begin(), heap.end(), isGreater);
      heap.pop_back();
    }
    heap.push_back({value, row});
    std::push_heap(heap.begin(), heap.end(), isGreater);
  }
  for (auto& [value, row] : heap) value = surpriseOf(sample.model, row, sample.outcomes.y[row]);
  std::make_heap(heap.begin(), heap.end(), isGreater);
  std::sort_heap(heap.begin(), heap.end(), isGreater);
  return heap;
}

/// The rows above the last wide step down in surprise that leaves them few.
Indices suspectsOf(Sample sample, double rows) {
  const std::vector<Surprise> surprises = greatestSurprises(sample);
  const double most = std::clamp(outlying::kMostShare * rows, double{outlying::kFew}, outlying::kMost);
  const double step = rows < outlying::kFewRows ? outlying::kSuspect : outlying::kApartFromFittingRest;
  std::size_t count = 0;
  double weight = 0;
  for (std::size_t i = 0; i + 1 < surprises.size(); ++i) {
    weight += sample.outcomes.weight[surprises[i].row];
    if (weight > most || weight > outlying::kMostShareOfFew * rows ||
        surprises[i].value < std::log(outlying::kOneTableIn * rows))
      break;
    if (surprises[i].value >= step * surprises[i + 1].value) count = i + 1;
  }
  Indices suspects(count);
  for (std::size_t i = 0; i < count; ++i) suspects[i] = surprises[i].row;
  return suspects;
}

/// A family with a long tail stretches to reach one huge count, which then surprises no more than the rest.
Indices dwarfingRows(const Outcomes& outcomes, double rows) {
  Indices largest;
  const auto isLarger = [&](std::uint32_t a, std::uint32_t b) { return outcomes.y[a] > outcomes.y[b]; };
  for (std::uint32_t row = 0; row < outcomes.size(); ++row) {
    if (outcomes.weight[row] == 0 || (largest.size() > outlying::kFew && !isLarger(row, largest.back())))
      continue;
    largest.insert(std::upper_bound(largest.begin(), largest.end(), row, isLarger), row);
    if (largest.size() > outlying::kFew + 1) largest.pop_back();
  }
  std::size_t count = 0;
  double weight = 0;
  for (std::size_t i = 0; i + 1 < largest.size(); ++i) {
    weight += outcomes.weight[largest[i]];
    if (weight > outlying::kFew || weight > outlying::kMostShareOfFew * rows) break;
    if (outcomes.y[largest[i]] >= outlying::kDwarfs * (outcomes.y[largest[i + 1]] + 1)) count = i + 1;
  }
  largest.resize(count);
  return largest;
}

std::optional<Outliers> convict(const Model& model, const Indices& suspects) {
  const Outcomes& outcomes = model.data().outcomes;
  Indices every(outcomes.size());
  std::iota(every.begin(), every.end(), 0);
  std::vector<double> weight = outcomes.weight;
  for (const std::uint32_t row : suspects) weight[row] = 0;
  Dataset others = model.data().resampled(every, outcomes.y, std::move(weight));
  const auto refitted = model.refit(others);
  const Sample rest{*refitted, others.outcomes};

  const double rows = rest.outcomes.rows();
  Outliers outliers{.restDispersion = pearsonSquares(rest) / rows};
  const Surprise worst = greatestSurprises(rest).front();
  const double usual = std::max(worst.value, std::log(rows));
  const bool restFits =
      outliers.restDispersion < outlying::kFittingDispersion + outlying::kFittingZ * std::sqrt(2 / rows);
  const double least = usual * (restFits ? outlying::kApartFromFittingRest : outlying::kApartFromAnyRest);
  for (const std::uint32_t row : suspects) {
    if (!(surpriseOf(*refitted, row, outcomes.y[row]) >= least)) continue;
    // An error that all rows share in proportion surprises most where the mean is largest.
    if (factorOff(rest, row) < outlying::kFurtherOff * (restFits ? 1 : factorOff(rest, worst.row))) continue;
    outliers.rows.push_back(row);
    outliers.means.push_back(refitted->moments(row).mean);
  }
  if (outliers.rows.empty()) return std::nullopt;
  return outliers;
}

}  // namespace

std::optional<Outliers> findOutliers(const Model& model) {
  const Sample sample = model.sample();
  const double rows = sample.outcomes.rows();
  Indices suspects = dwarfingRows(sample.outcomes, rows);
  for (const std::uint32_t row : suspectsOf(sample, rows))
    if (std::find(suspects.begin(), suspects.end(), row) == suspects.end()) suspects.push_back(row);
  if (suspects.empty()) return std::nullopt;
  try {
    return convict(model, suspects);
  } catch (const ModelError&) {
    return std::nullopt;
  }
}

}  // namespace qerdf
