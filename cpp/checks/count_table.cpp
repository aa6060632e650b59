#include "checks/count_table.hpp"

#include <algorithm>
#include <cmath>

#include "math/order.hpp"

namespace qerdf {
namespace {

constexpr int kCells = 20;
constexpr double kMostListedTrials = 40;
// With more of the rows than this in "19 or more", that cell would hide the distribution.
constexpr double kMostInLastCell = 0.25;

/// The highest outcome of every cell but the last.
std::vector<double> cellTops(const Outcomes& outcomes, Support support) {
  double rows = 0;
  double large = 0;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    rows += outcomes.weight[i];
    if (outcomes.y[i] >= kCells - 1) large += outcomes.weight[i];
  }
  const bool listAll = outcomes.categories > 0 || support.highest <= kMostListedTrials;
  std::vector<double> tops;
  if (listAll || large <= kMostInLastCell * rows) {
    const int count = listAll ? static_cast<int>(support.highest) : kCells - 1;
    for (auto k = static_cast<int>(std::min<double>(support.lowest, count)); k < count; ++k)
      tops.push_back(k);
    return tops;
  }
  std::vector<Weighted> values(outcomes.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = {outcomes.y[i], outcomes.weight[i]};
  for (int cell = 1; cell < kCells; ++cell) {
    const double top = weightedQuantile(values, static_cast<double>(cell) / kCells);
    if (top < support.highest && (tops.empty() || top > tops.back())) tops.push_back(top);
  }
  return tops;
}

void absorb(CountCell& cell, const CountCell& next) {
  cell = {cell.from, next.to, cell.observed + next.observed, cell.expected + next.expected};
}

template <typename ShouldJoin>
std::vector<CountCell> joinNeighbours(const std::vector<CountCell>& cells, ShouldJoin shouldJoin) {
  std::vector<CountCell> joined;
  for (const CountCell& cell : cells) {
    if (!joined.empty() && shouldJoin(joined.back().expected, cell.expected)) {
      absorb(joined.back(), cell);
    } else {
      joined.push_back(cell);
    }
  }
  return joined;
}

/// Small cells are pooled with each other. Only a pool that stays tiny, and whose term would swamp the
/// sum, disturbs a cell that could stand alone.
std::vector<CountCell> poolSmallCells(const std::vector<CountCell>& cells) {
  const auto pooled = joinNeighbours(cells, [](double left, double right) { return left < 1 && right < 1; });
  return joinNeighbours(pooled, [](double left, double right) { return left < 0.5 || right < 0.5; });
}

}  // namespace

CountTable countTable(Sample sample) {
  const Outcomes& outcomes = sample.outcomes;
  Support support{kInfinity, 0};
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const auto [lowest, highest] = sample.model.support(row);
    support = {std::min({support.lowest, lowest, outcomes.y[row]}),
               std::max({support.highest, highest, outcomes.y[row]})};
  }
  const std::vector<double> tops = cellTops(outcomes, support);

  std::vector<double> values(tops.size());
  std::vector<double> expectedUpTo(tops.size() + 1);
  std::vector<double> observed(tops.size() + 1);
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const double weight = outcomes.weight[row];
    sample.model.cumulative(row, tops, values);
    for (std::size_t c = 0; c < tops.size(); ++c) expectedUpTo[c] += weight * values[c];
    expectedUpTo.back() += weight;
    std::size_t cell = 0;
    while (cell < tops.size() && tops[cell] < outcomes.y[row]) ++cell;
    observed[cell] += weight;
  }

  std::vector<CountCell> cells;
  for (std::size_t c = 0; c <= tops.size(); ++c) {
    cells.push_back({.from = c == 0 ? support.lowest : tops[c - 1] + 1,
                     .to = c < tops.size() ? tops[c] : support.highest,
                     .observed = observed[c],
                     .expected = expectedUpTo[c] - (c == 0 ? 0 : expectedUpTo[c - 1])});
  }
  CountTable table{poolSmallCells(cells)};
  for (const CountCell& cell : table.cells)
    table.chiSquare += std::pow(cell.observed - cell.expected, 2) / cell.expected;
  return table;
}

}  // namespace qerdf
