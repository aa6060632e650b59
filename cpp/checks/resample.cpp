#include "checks/resample.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "distributions/count_rows.hpp"

namespace qerdf {
namespace {

// Up to this many draws per row are made one by one; more are split binomially, so that a frequency
// in the millions costs little more than one of a hundred.
constexpr double kSingleDraws = 64;

double drawBinomial(double trials, double probability, Random& random) {
  if (trials == 0 || !(probability > 0)) return 0;
  if (probability >= 1) return trials;
  return CountRows({BaseCount::binomial(trials, probability)}).quantile(0, random.uniform());
}

struct Draws {
  Indices rows;
  std::vector<double> y;
  std::vector<double> weight;

  explicit Draws(std::size_t expected) {
    rows.reserve(expected);
    y.reserve(expected);
    weight.reserve(expected);
  }

  void add(std::size_t row, double outcome, double count) {
    if (count == 0) return;
    rows.push_back(static_cast<std::uint32_t>(row));
    y.push_back(outcome);
    weight.push_back(count);
  }

  Dataset from(const Dataset& data) && { return data.resampled(rows, std::move(y), std::move(weight)); }
};

/// Shares out `count` uniform draws among the outcomes whose steps they fall on, by halving intervals.
void drawMany(const RowDistributions& model, std::size_t row, double count, Random& random, Draws& draws) {
  struct Interval {
    double from;
    double to;
    double count;
  };
  std::vector<Interval> pending{{0, 1, count}};
  while (!pending.empty()) {
    const auto [from, to, within] = pending.back();
    pending.pop_back();
    const double middle = 0.5 * (from + to);
    const double k = model.quantile(row, middle);
    const std::array<double, 2> step = model.stepAt(row, k);
    const double lower = std::clamp(step[0], from, middle);
    const double upper = std::clamp(step[1], middle, to);
    const bool divisible = to - from > 1e-15;
    const double below = divisible ? drawBinomial(within, (lower - from) / (to - from), random) : 0;
    const double above = divisible ? drawBinomial(within - below, (to - upper) / (to - lower), random) : 0;
    draws.add(row, k, within - below - above);
    if (below > 0) pending.push_back({from, lower, below});
    if (above > 0) pending.push_back({upper, to, above});
  }
}

std::vector<double> multinomialCounts(const std::vector<double>& weights, Random& random) {
  std::vector<double> counts(weights.size());
  std::partial_sum(weights.begin(), weights.end(), counts.begin());
  const double total = counts.back();
  if (total <= kSingleDraws * static_cast<double>(weights.size())) {
    const SortedPoints ends(std::exchange(counts, std::vector<double>(weights.size())));
    for (auto draw = static_cast<std::int64_t>(total); draw > 0; --draw)
      counts[ends.countBelow(total * random.uniform())] += 1;
    return counts;
  }
  double drawsLeft = total;
  double weightLeft = total;
  for (std::size_t row = 0; row < weights.size(); ++row) {
    counts[row] = drawBinomial(drawsLeft, weights[row] / weightLeft, random);
    drawsLeft -= counts[row];
    weightLeft -= weights[row];
  }
  return counts;
}

}  // namespace

Dataset bootstrapRows(const Dataset& data, Random& random) {
  const std::vector<double> counts = multinomialCounts(data.outcomes.weight, random);
  Draws draws(counts.size());
  for (std::size_t row = 0; row < counts.size(); ++row) draws.add(row, data.outcomes.y[row], counts[row]);
  return std::move(draws).from(data);
}

Dataset simulateOutcomes(const Model& model, Random& random) {
  const auto drawn = model.solution().withDrawnEffects(random);
  const Sample sample{*drawn, model.data().outcomes};
  Draws draws(sample.outcomes.size());
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const double repeats = sample.outcomes.weight[row];
    if (repeats > kSingleDraws) {
      drawMany(sample.model, row, repeats, random, draws);
      continue;
    }
    const std::size_t first = draws.y.size();
    for (int repeat = 0; repeat < static_cast<int>(repeats); ++repeat) {
      const double outcome = sample.model.quantile(row, random.uniform());
      std::size_t same = first;
      while (same < draws.y.size() && draws.y[same] != outcome) ++same;
      if (same < draws.y.size()) {
        draws.weight[same] += 1;
      } else {
        draws.add(row, outcome, 1);
      }
    }
  }
  return std::move(draws).from(model.data());
}

}  // namespace qerdf
