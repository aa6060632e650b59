#include "checks/directed/dependence.hpp"

#include <algorithm>
#include <cmath>

#include "math/order.hpp"

namespace qerdf {
namespace {

constexpr std::size_t kLags = 10;
constexpr double kDecay = 0.7;

struct Total {
  double score = 0;
  double variance = 0;

  void add(const MeanScores& rows, std::size_t row) {
    score += rows.repeats[row] * rows.score[row];
    variance += rows.repeats[row] * rows.variance[row];
  }
};

struct Step {
  std::int32_t group;
  double time;
  Total total;
};

std::vector<Step> stepsInOrder(const MeanScores& rows, const std::vector<double>& times,
                               const std::vector<std::int32_t>& groups) {
  Indices order;
  for (std::uint32_t row = 0; row < times.size(); ++row) {
    if (!std::isnan(times[row]) && (groups.empty() || groups[row] >= 0)) order.push_back(row);
  }
  order = gather(order, ascendingOrder(gather(times, order)));
  if (!groups.empty()) {
    const std::vector<std::int32_t> ordered = gather(groups, order);
    order = gather(order, ascendingOrder(std::vector<double>(ordered.begin(), ordered.end())));
  }
  std::vector<Step> steps;
  for (const std::uint32_t row : order) {
    const std::int32_t group = groups.empty() ? 0 : groups[row];
    if (steps.empty() || steps.back().group != group || steps.back().time != times[row])
      steps.push_back({group, times[row], {}});
    steps.back().total.add(rows, row);
  }
  return steps;
}

}  // namespace

double MeanScores::excess() const {
  double squares = 0;
  double variances = 0;
  for (std::size_t row = 0; row < score.size(); ++row) {
    squares += repeats[row] * score[row] * score[row];
    variances += repeats[row] * variance[row];
  }
  return variances > 0 ? std::max(squares / variances, 1.0) : 1;
}

Significance clusterTest(const MeanScores& rows, const std::vector<std::int32_t>& groups) {
  std::vector<Total> earlier(*std::max_element(groups.begin(), groups.end()) + 1);
  Total pairs;
  for (std::size_t row = 0; row < groups.size(); ++row) {
    if (groups[row] < 0) continue;
    Total& group = earlier[groups[row]];
    const double repeats = rows.repeats[row];
    pairs.score += repeats * rows.score[row] * (group.score + (repeats - 1) / 2 * rows.score[row]);
    pairs.variance +=
        repeats * rows.variance[row] * (group.variance + (repeats - 1) / 2 * rows.variance[row]);
    group.add(rows, row);
  }
  return upperTailTest(pairs.score / std::sqrt(pairs.variance), rows.excess());
}

Significance serialTest(const MeanScores& rows, const std::vector<double>& times,
                        const std::vector<std::int32_t>& groups) {
  const std::vector<Step> steps = stepsInOrder(rows, times, groups);
  Total pairs;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    double weight = 1;
    for (std::size_t lag = 1; lag <= std::min(kLags, i) && steps[i - lag].group == steps[i].group; ++lag) {
      weight *= kDecay;
      pairs.score += weight * steps[i].total.score * steps[i - lag].total.score;
      pairs.variance += weight * weight * steps[i].total.variance * steps[i - lag].total.variance;
    }
  }
  return upperTailTest(pairs.score / std::sqrt(pairs.variance), rows.excess());
}

}  // namespace qerdf
