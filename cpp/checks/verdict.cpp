#include "checks/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "qerdf/distance.hpp"

namespace qerdf {
namespace {

class Records {
 public:
  Records(std::span<const double> values, std::size_t statistics, std::size_t points)
      : values_(values), statistics_(statistics), width_(statistics + points) {}

  /// One field of every record that has it.
  [[nodiscard]] std::vector<double> field(std::size_t place) const {
    std::vector<double> present;
    for (std::size_t i = place; i < values_.size(); i += width_) {
      if (!std::isnan(values_[i])) present.push_back(values_[i]);
    }
    return present;
  }

  [[nodiscard]] Bands bands() const {
    Bands bands;
    for (std::size_t begin = 0; begin < values_.size(); begin += width_) {
      const auto record = values_.subspan(begin, width_);
      if (std::all_of(record.begin(), record.end(), [](double value) { return std::isnan(value); }))
        ++bands.failed;
    }
    const std::size_t succeeded = values_.size() / width_ - bands.failed;
    for (std::size_t place = statistics_; place < width_; ++place) {
      std::vector<double> u = field(place);
      const bool enough = !u.empty() && 2 * u.size() >= succeeded;
      bands.lower.push_back(enough ? percentile(u, 0.025) : kMissing);
      bands.upper.push_back(enough ? percentile(u, 0.975) : kMissing);
    }
    return bands;
  }

 private:
  /// Order statistic share * (B + 1), interpolated: a new draw then falls below it with that probability.
  static double percentile(std::vector<double>& values, double share) {
    const auto count = static_cast<double>(values.size());
    const double place = std::clamp(share * (count + 1) - 1, 0.0, count - 1);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
    std::nth_element(values.begin(), below, values.end());
    const double above = below + 1 == values.end() ? *below : *std::min_element(below + 1, values.end());
    return *below + (place - std::floor(place)) * (above - *below);
  }

  std::span<const double> values_;
  std::size_t statistics_;
  std::size_t width_;
};

double standardDeviation(const std::vector<double>& values) {
  if (values.size() < 2) return kMissing;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (count - 1));
}

/// How many values are at least as large as each; if two-sided, twice the smaller count from either end.
std::vector<std::ptrdiff_t> ranksOf(const std::vector<double>& values, const Statistic& statistic) {
  const double tie = statistic.tie;
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::ptrdiff_t> ranks;
  for (const double value : values) {
    const auto fromTop = sorted.end() - std::lower_bound(sorted.begin(), sorted.end(), value - tie);
    const auto fromBottom = std::upper_bound(sorted.begin(), sorted.end(), value + tie) - sorted.begin();
    ranks.push_back(statistic.sides == Sides::Both ? 2 * std::min(fromTop, fromBottom) : fromTop);
  }
  return ranks;
}

}  // namespace

BootstrapSummary summariseBootstrap(std::span<const double> records, std::size_t points,
                                    std::span<const double> sharedCells) {
  const std::size_t cells = distanceCells().size();
  const auto errorWithin = [&](std::span<const double> within) {
    std::vector<double> distances;
    for (std::size_t begin = 0; begin < records.size(); begin += cells + points) {
      const double distance = l2Distance(records.subspan(begin, cells), within).value;
      if (!std::isnan(distance)) distances.push_back(distance);
    }
    return standardDeviation(distances);
  };
  return {Records(records, cells, points).bands(), errorWithin({}), errorWithin(sharedCells)};
}

TestSummary summariseTest(const Statistics& observed, std::span<const double> records, std::size_t points) {
  const Records replicates(records, observed.size(), points);
  TestSummary summary{.bands = replicates.bands()};
  summary.pValues.assign(observed.size(), kMissing);
  const std::size_t sets = replicates.field(0).size() + 1;
  if (sets == 1) return summary;

  // The best rank and the sum of ranks of each data set; the observed one is last.
  std::vector<std::pair<std::ptrdiff_t, std::ptrdiff_t>> scores(sets, {2 * sets, 0});
  const auto count = static_cast<double>(sets);
  for (std::size_t i = 0; i < observed.size(); ++i) {
    const Statistic& statistic = *allStatistics()[i];
    std::vector<double> values = replicates.field(i);
    values.push_back(observed[i]);
    const std::vector<std::ptrdiff_t> ranks = ranksOf(values, statistic);
    summary.pValues[i] = std::min(static_cast<double>(ranks.back()) / count, 1.0);
    for (std::size_t set = 0; set < sets && statistic.combined; ++set) {
      scores[set] = {std::min(scores[set].first, ranks[set]), scores[set].second + ranks[set]};
    }
  }
  const auto asGood =
      std::count_if(scores.begin(), scores.end(), [&](const auto& score) { return score <= scores.back(); });
  summary.pValue = static_cast<double>(asGood) / count;
  summary.resolution = 1 / count;
  summary.pValueSe = std::sqrt(summary.pValue * (1 - summary.pValue) / count);
  return summary;
}

}  // namespace qerdf
