#include "checks/directed/dependence.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf {
namespace {

struct Total {
  double score = 0;
  double variance = 0;

  void add(const MeanScores& rows, std::size_t row) {
    score += rows.repeats[row] * rows.score[row];
    variance += rows.repeats[row] * rows.variance[row];
  }
};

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

}  // namespace qerdf
