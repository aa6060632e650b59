#include "fit/mixed/leave_one_out/mixture_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "math/elementary.hpp"

namespace qerdf {
namespace {

constexpr std::size_t kNodesAtOnce = 1024;
constexpr std::size_t kLongestHead = 128;
constexpr int kKnots = 56;
// A head may leave this much to the geometric tail, and keeps nothing beyond the second.
constexpr double kExtrapolated = 1e-5;
constexpr double kUnkept = 1e-9;
// What a node may leave out, at either end of a wide row.
constexpr double kNodeTail = 1e-7;
constexpr double kNormalReach = 5.2;
// Coefficients of variation under which a wide node has a normal curve's quantiles, or lies near them.
constexpr double kAllButNormal = 0.02;
constexpr double kNearlyNormal = 0.05;
// Above these, a table has enough digits for a logarithm: in its head, and between knots.
constexpr double kExactTail = 1e-4;
constexpr double kInterpolatedTail = 0.02;

/// One row's nodes among those of a batch.
struct Mixture {
  const RowDistributions& nodes;
  std::size_t first;
  std::span<const double> weights;

  [[nodiscard]] Moments moments() const {
    const double origin = nodes.moments(first + weights.size() / 2).mean;
    double gaps = 0;
    double squares = 0;
    for (std::size_t j = 0; j < weights.size(); ++j) {
      const auto [mean, variance] = nodes.moments(first + j);
      gaps += weights[j] * (mean - origin);
      squares += weights[j] * (variance + (mean - origin) * (mean - origin));
    }
    return {origin + gaps, std::max(squares - gaps * gaps, 0.0)};
  }

  /// It widens toward the middle, where no link has underflowed.
  [[nodiscard]] Support support() const {
    Support result{kInfinity, 0};
    for (const std::size_t j : {std::size_t{0}, weights.size() / 2, weights.size() - 1}) {
      const auto [lowest, highest] = nodes.support(first + j);
      result = {std::min(result.lowest, lowest), std::max(result.highest, highest)};
    }
    return result;
  }
};

class Tabulator {
 public:
  explicit Tabulator(std::size_t categories)
      : outcomes_(std::max(categories, kLongestHead)), values_(outcomes_.size()) {
    std::iota(outcomes_.begin(), outcomes_.end(), 0);
  }

  void add(const Mixture& mixture, Moments moments, Tabulated& table) {
    const Support support = mixture.support();
    const double longest = std::clamp(support.highest, 1.0, static_cast<double>(outcomes_.size()));
    const double likely =
        std::min(std::ceil(moments.mean + 9 * std::sqrt(moments.variance) + 6), support.highest);
    knots_.clear();
    if (likely <= longest) {
      const auto isShort = [&](double size) {
        return size < support.highest && head_.back() < 1 - kExtrapolated;
      };
      double size = std::max(likely, 1.0);
      for (fillHead(mixture, size); isShort(size) && size < longest; fillHead(mixture, size))
        size = std::min(2 * size, longest);
      if (isShort(size)) fillKnots(mixture, support.highest);
    } else {
      // Inflation adds to outcomes 0 and 1 alone, so the rest is smooth.
      fillHead(mixture, 2);
      fillKnots(mixture, support.highest);
    }
    while (knots_.empty() && head_.size() > 2 && head_[head_.size() - 2] > 1 - kUnkept) head_.pop_back();
    table.add(support, head_, knots_);
  }

 private:
  void fillHead(const Mixture& mixture, double length) {
    const auto size = static_cast<std::size_t>(length);
    head_.assign(size, 0);
    for (std::size_t j = 0; j < mixture.weights.size(); ++j) {
      mixture.nodes.cumulative(mixture.first + j, std::span(outcomes_).first(size),
                               std::span(values_).first(size));
      const double weight = mixture.weights[j];
      for (std::size_t k = 0; k < size; ++k) head_[k] += weight * values_[k];
    }
    for (double& value : head_) value = std::min(value, 1.0);
  }

  /// Evenly spaced in log k, or in the log odds of a bounded outcome.
  static std::vector<double> placesBetween(double from, double to, double highest) {
    const bool bounded = std::isfinite(highest);
    const auto scale = [&](double k) { return std::log(bounded ? k / (highest - k) : k); };
    std::vector<double> places{from};
    for (int knot = 1; knot <= kKnots; ++knot) {
      const double ratio = std::exp(scale(from) + (scale(to) - scale(from)) * knot / kKnots);
      const double k = std::round(bounded ? highest * ratio / (1 + ratio) : ratio);
      if (k > places.back()) places.push_back(k);
    }
    return places;
  }

  /// The outcomes between which a node has all but `tail` at either end, and its probability before the
  /// knots.
  struct Mass {
    double before;
    double tail;
    double from;
    double to;
    /// Whether `from` and `to` are only outer bounds.
    bool isLoose = false;
  };

  // A node that is nearly normal spares the search for its quantiles.
  [[nodiscard]] Mass massOf(const Mixture& mixture, std::size_t j, double next, double highest) const {
    const std::size_t node = mixture.first + j;
    const double before = head_.back() == 0 ? 0 : mixture.nodes.stepAt(node, next)[0];
    const double tail = std::min(kNodeTail / mixture.weights[j], 0.1);
    if (!(before + tail < 1 - tail)) return {before, tail, next, next - 1};
    const auto [mean, variance] = mixture.nodes.moments(node);
    const double sd = std::sqrt(variance);
    const double variation = sd / std::min(mean, highest - mean);
    if (!(before < tail && sd > 20 && variation < kNearlyNormal))
      return {before, tail, mixture.nodes.quantile(node, before + tail),
              mixture.nodes.quantile(node, 1 - tail)};
    const bool isLoose = variation >= kAllButNormal;
    double reach = kNormalReach;
    if (isLoose) {
      // Cornish and Fisher's first term, for a skewness of twice the variation, as a gamma's is.
      const double z = normalQuantile({std::log1p(-tail), std::log(tail)});
      reach = z + variation * (z * z + 3) / 3;
    }
    return {before, tail, std::floor(mean - reach * sd), std::ceil(mean + reach * sd), isLoose};
  }

  /// Where the row has its mass. Of the loose nodes, only those that could still widen it are searched.
  static Support reachOf(const Mixture& mixture, std::vector<Mass> masses, Support whole) {
    const auto outermost = [&](double Mass::*end, double side) {
      while (true) {
        std::size_t best = 0;
        for (std::size_t j = 0; j < masses.size(); ++j) {
          if (side * (masses[j].*end) > side * (masses[best].*end)) best = j;
        }
        Mass& mass = masses[best];
        if (!std::exchange(mass.isLoose, false)) return mass.*end;
        mass.*end =
            mixture.nodes.quantile(mixture.first + best, side < 0 ? mass.before + mass.tail : 1 - mass.tail);
      }
    };
    for (Mass& mass : masses) {
      if (mass.to < mass.from) mass.from = kInfinity;
    }
    const std::vector<Mass> unsearched = masses;
    whole.lowest = std::min(whole.lowest, outermost(&Mass::from, -1) - 1);
    masses = unsearched;
    whole.highest = std::max(whole.highest, outermost(&Mass::to, 1));
    return whole;
  }

  // A node is asked only for the knots within its own mass, which is little of the row's if it is narrow.
  void fillKnots(const Mixture& mixture, double highest) {
    const auto next = static_cast<double>(head_.size());
    std::vector<Mass> masses;
    for (std::size_t j = 0; j < mixture.weights.size(); ++j)
      masses.push_back(massOf(mixture, j, next, highest));
    const Support whole = reachOf(mixture, masses, {highest - 1, next});
    const double to = std::min(whole.highest, highest - 1);
    const std::vector<double> places = placesBetween(std::clamp(whole.lowest, next, to), to, highest);
    for (const double k : places) knots_.push_back({k, 0});
    // What the nodes add to every knot from this one on.
    std::vector<double> steps(places.size() + 1);
    const auto indexOf = [&](double k) {
      return std::lower_bound(places.begin(), places.end(), k) - places.begin();
    };
    for (std::size_t j = 0; j < masses.size(); ++j) {
      const double weight = mixture.weights[j];
      const auto begin = indexOf(masses[j].from);
      const auto end = indexOf(masses[j].to + 1);
      steps[0] += weight * masses[j].before;
      steps[begin] -= weight * masses[j].before;
      steps[end] += weight;
      mixture.nodes.cumulativeWithin(mixture.first + j, std::span(places).subspan(begin, end - begin),
                                     std::span(values_).subspan(begin, end - begin), masses[j].tail);
      for (auto knot = begin; knot < end; ++knot) knots_[knot].value += weight * values_[knot];
    }
    std::partial_sum(steps.begin(), steps.end(), steps.begin());
    for (std::size_t knot = 0; knot < places.size(); ++knot)
      knots_[knot].value = std::clamp(knots_[knot].value + steps[knot], 0.0, 1.0);
  }

  std::vector<double> outcomes_;
  std::vector<double> values_;
  std::vector<double> head_;
  std::vector<GridPoint> knots_;
};

}  // namespace

MixtureRows::MixtureRows(ConditionalRows rows, QuadratureRules rules, std::size_t count)
    : rows_(std::move(rows)), rules_(std::move(rules)) {
  Tabulator tabulator(rows_.categories());
  moments_.reserve(count);
  Indices owners;
  std::vector<double> zb;
  std::vector<double> weights;
  for (std::uint32_t row = 0; row < count;) {
    owners.clear();
    zb.clear();
    weights.clear();
    for (; row < count && owners.size() < kNodesAtOnce; ++row) {
      const std::span<const float> logWeights = rules_.logWeights(row);
      for (std::size_t j = 0; j < logWeights.size(); ++j) {
        if (logWeights[j] < -kNegligibleNode) continue;
        owners.push_back(row);
        zb.push_back(rules_[row].from + rules_[row].step * static_cast<double>(j));
        weights.push_back(logWeights[j]);
      }
    }
    expEach(weights.data(), weights.data(), weights.size());
    const auto nodes = rows_.at(owners, zb);
    for (std::size_t first = 0, end = 0; first < owners.size(); first = end) {
      double total = 0;
      for (; end < owners.size() && owners[end] == owners[first]; ++end) total += weights[end];
      for (std::size_t j = first; j < end; ++j) weights[j] /= total;
      const Mixture mixture{*nodes, first, std::span(weights).subspan(first, end - first)};
      moments_.push_back(mixture.moments());
      tabulator.add(mixture, moments_.back(), table_);
    }
  }
}

void MixtureRows::cumulative(std::size_t row, std::span<const double> outcomes,
                             std::span<double> values) const {
  for (std::size_t i = 0; i < outcomes.size(); ++i) values[i] = table_.at(row, outcomes[i]);
}

std::unique_ptr<RowDistributions> MixtureRows::nodesOf(std::size_t row,
                                                       std::vector<double>& logWeights) const {
  std::vector<double> zb;
  double total = 0;
  for (const double logWeight : rules_.logWeights(row)) {
    zb.push_back(rules_[row].from + rules_[row].step * static_cast<double>(zb.size()));
    logWeights.push_back(logWeight);
    total += std::exp(logWeight);
  }
  for (double& logWeight : logWeights) logWeight -= std::log(total);
  return rows_.at(Indices(zb.size(), static_cast<std::uint32_t>(row)), zb);
}

LogTails MixtureRows::logTails(std::size_t row, double k) const {
  if (k < support(row).lowest) return {-kInfinity, 0};
  if (k >= support(row).highest) return {0, -kInfinity};
  const double below = table_.at(row, k);
  if (std::min(below, 1 - below) > (table_.isExact(row, k) ? kExactTail : kInterpolatedTail))
    return {std::log(below), std::log1p(-below)};
  std::vector<double> logWeights;
  const auto nodes = nodesOf(row, logWeights);
  double small = -kInfinity;
  for (std::size_t j = 0; j < logWeights.size(); ++j) {
    const LogTails tails = nodes->logTails(j, k);
    small = logSum(small, logWeights[j] + (below < 0.5 ? tails.lower : tails.upper));
  }
  return below < 0.5 ? LogTails{small, logComplement(small)} : LogTails{logComplement(small), small};
}

double MixtureRows::logProbability(std::size_t row, double k) const {
  if (k < support(row).lowest || k > support(row).highest) return -kInfinity;
  const auto [below, upTo] = stepAt(row, k);
  const bool exact = table_.isExact(row, k == support(row).highest ? k - 1 : k);
  // Nodes too far apart for one outcome's probability leave gaps, which the table has smoothed over.
  const bool coarse = rules_[row].count >= 0.9 * kMostNodes && below > kExactTail && upTo < 1 - kExactTail;
  if (upTo - below > (coarse ? 0 : (exact ? kExactTail : kInfinity))) return std::log(upTo - below);
  std::vector<double> logWeights;
  const auto nodes = nodesOf(row, logWeights);
  double sum = -kInfinity;
  for (std::size_t j = 0; j < logWeights.size(); ++j)
    sum = logSum(sum, logWeights[j] + nodes->logProbability(j, k));
  return sum;
}

}  // namespace qerdf
