// A row's Zb given the others is its cavity distribution, times the factorised correction of Cseke and Heskes
// (JMLR, 2011): for each groupmate, the mean of its true likelihood over its site, given this Zb. That
// restores the skewness of sparse counts, and with a single effect it would be exact.

#include <algorithm>
#include <cmath>

#include "fit/mixed/leave_one_out/groupmates.hpp"
#include "math/elementary.hpp"

namespace qerdf {
namespace {

// A groupmate that changes a probability by about this much is integrated. For the others a series will do.
constexpr double kIntegratedChange = 5e-4;
// A groupmate whose Zb is this well known, in its own standard deviations, needs one node, not three.
constexpr double kTiedSpread = 0.05;
// In variances. Past this, the sites are no guide to where a row's Zb lies.
constexpr double kFarMoved = 4;
// Gauss and Hermite's rule of three nodes, for the standard normal.
constexpr double kSideNode = 1.7320508075688772;
constexpr double kSideWeight = 1.0 / 6;

class CorrectedRules {
 public:
  CorrectedRules(Modes& modes, const NormalPosterior& posterior)
      : modes_(modes), posterior_(posterior), groupmates_(modes, posterior) {}

  [[nodiscard]] Indices order() const { return groupmates_.order(); }

  /// A normal curve near the row's Zb given the others, on which to lay its nodes. An outlier has drawn
  /// the others' sites far toward itself, so Newton's method finds the way back.
  Gaussian guess(std::uint32_t row) {
    turnTo(row);
    Gaussian guess = cavity_;
    if (!(guess.variance > kCertainZb && moved() > kFarMoved)) return guess;
    findMates(1);
    for (int attempt = 0; attempt < 50; ++attempt) {
      const double step = std::min(std::sqrt(guess.variance), 0.5);
      logWeights_.clear();
      insert({guess.mean, step, -1, 1}, 0);
      const double precision = (2 * logWeights_[1] - logWeights_[0] - logWeights_[2]) / (step * step);
      guess.variance = 1 / std::max(precision, 1 / modes_.groupings.priorVariance(row));
      const double change = guess.variance * (logWeights_[2] - logWeights_[0]) / (2 * step);
      if (!std::isfinite(change)) return cavity_;
      guess.mean += std::clamp(change, -1.0, 1.0);
      if (change * change < 0.1 * guess.variance) break;
    }
    return guess;
  }

  void set(std::uint32_t row, Gaussian guess, double spacing, double seen, QuadratureRules& rules) {
    turnTo(row);
    if (!(cavity_.variance > kCertainZb)) return rules.setNormal(row, guess, spacing, seen);
    findMates(widestSpacing(guess) / spacing);

    // The weights are smooth, so they are found at every few nodes where the row's outcome asks for many.
    Nodes nodes = normalNodes(guess, spacing, seen);
    const int stride = std::max(static_cast<int>(widestSpacing(guess) / nodes.step), 1);
    Nodes knots{nodes.centre, nodes.step * stride, -(stride - 1 - nodes.lowest) / stride,
                (stride - 1 + nodes.highest) / stride};
    logWeights_.clear();
    insert(knots, 0);
    const double least = *std::max_element(logWeights_.begin(), logWeights_.end()) - kNegligibleNode;
    const int farthest = kFarthestNode / stride;
    while (logWeights_.front() > least && knots.lowest > -farthest) insert(knots.growDown(), 0);
    while (logWeights_.back() > least && knots.highest < farthest) insert(knots.growUp(), logWeights_.size());
    rules.set(row, knots.at(knots.lowest), nodes.step, stride == 1 ? logWeights_ : interpolated(stride));
  }

 private:
  void turnTo(std::uint32_t row) {
    row_ = row;
    cavity_ = posterior_.sites[row].cavity(posterior_.zb[row]);
  }

  /// How far taking the row out moves its Zb from where the sites were matched: in variances.
  [[nodiscard]] double moved() const {
    const Gaussian with = posterior_.zb[row_];
    return (cavity_.mean - with.mean) * (cavity_.mean - with.mean) / with.variance;
  }

  /// They matter more as the row has moved, and as its outcome depends on its Zb, which shows in how many
  /// times closer it wants its nodes.
  void findMates(double refinement) {
    const double leverage = moved() + cavity_.variance / 4 + (refinement * refinement - 1);
    const auto [strong, rest] =
        groupmates_.of(row_, 4 * kIntegratedChange / (leverage * std::sqrt(leverage)));
    mates_ = strong;
    rest_ = rest;
    const auto isLoose = [&](const Groupmate& one) {
      return one.spread * one.spread > kTiedSpread * kTiedSpread * posterior_.zb[one.row].variance;
    };
    loose_ = std::partition(mates_.begin(), mates_.end(), isLoose) - mates_.begin();
  }

  /// Puts the log weights of these knots before place `place`.
  void insert(Nodes knots, std::size_t place) {
    const std::size_t count = knots.size();
    findLogRatios(knots);
    averageLoose(count * loose_);
    const Gaussian with = posterior_.zb[row_];
    const double perSd = 1 / std::sqrt(with.variance);
    double* out = &*logWeights_.insert(logWeights_.begin() + static_cast<std::ptrdiff_t>(place), count, 0);
    for (std::size_t knot = 0; knot < count; ++knot) {
      const double rowZb = knots.at(knots.lowest + static_cast<int>(knot));
      out[knot] = rest_.logRatio((rowZb - with.mean) * perSd) -
                  0.5 * (rowZb - cavity_.mean) * (rowZb - cavity_.mean) / cavity_.variance;
      for (std::size_t j = 0; j < mates_.size(); ++j)
        out[knot] += ratios_[2 * count * loose_ + j * count + knot];
    }
  }

  /// The log of likelihood over site, by groupmate and knot: for the loose groupmates at either side node,
  /// and then for all at the middle one.
  void findLogRatios(Nodes knots) {
    rows_.clear();
    zb_.clear();
    ratios_.clear();
    for (const double node : {-kSideNode, kSideNode, 0.0}) {
      for (const Groupmate& one : mates_.first(node == 0 ? mates_.size() : loose_)) {
        const double origin =
            posterior_.zb[one.row].mean + node * one.spread - one.slope * posterior_.zb[row_].mean;
        rows_.insert(rows_.end(), knots.size(), one.row);
        ratios_.insert(ratios_.end(), knots.size(), one.repeats);
        for (int knot = knots.lowest; knot <= knots.highest; ++knot)
          zb_.push_back(origin + one.slope * knots.at(knot));
      }
    }
    forEachBatch(rows_.size(), [&](RowRange range) {
      const Lane& value =
          modes_.conditional.at(std::span(rows_).subspan(range.begin, range.count), &zb_[range.begin]).value;
      for (std::size_t i = 0, cell = range.begin; i < range.count; ++i, ++cell)
        ratios_[cell] *= boundedLog(value[i]) - posterior_.sites[rows_[cell]].at(zb_[cell]);
    });
  }

  /// Replaces the middle node's log ratio by that of the mean over the three.
  void averageLoose(std::size_t cells) {
    double* const below = ratios_.data();
    double* const above = below + cells;
    double* const middle = above + cells;
    double* const largest = zb_.data();
    for (std::size_t i = 0; i < cells; ++i) {
      largest[i] = std::max({below[i], above[i], middle[i]});
      for (double* node : {below, above, middle}) node[i] -= largest[i];
    }
    expEach(below, below, 3 * cells);
    for (std::size_t i = 0; i < cells; ++i)
      middle[i] = kSideWeight * (below[i] + above[i]) + (1 - 2 * kSideWeight) * middle[i];
    logEach(middle, middle, cells);
    for (std::size_t i = 0; i < cells; ++i) middle[i] += largest[i];
  }

  /// Cubic, and held down where the weights fall off a cliff.
  [[nodiscard]] std::vector<double> interpolated(int stride) const {
    const int last = static_cast<int>(logWeights_.size()) - 1;
    std::vector<double> fine{logWeights_[0]};
    for (int knot = 0; knot < last; ++knot) {
      const int first = std::clamp(knot - 1, 0, last - 3);
      const double* y = &logWeights_[first];
      const double ceiling = std::max(logWeights_[knot], logWeights_[knot + 1]) + 1;
      for (int node = 1; node <= stride; ++node) {
        const double t = knot - first + static_cast<double>(node) / stride;
        const double cubic = t * (t - 3) * (y[1] * (t - 2) - y[2] * (t - 1)) / 2 +
                             (t - 1) * (t - 2) * (y[3] * t - y[0] * (t - 3)) / 6;
        fine.push_back(std::min(cubic, ceiling));
      }
    }
    return fine;
  }

  Modes& modes_;
  const NormalPosterior& posterior_;
  Groupmates groupmates_;

  // Of the row at hand. Of its strong groupmates, the loose ones come first.
  std::uint32_t row_ = 0;
  Gaussian cavity_;
  std::span<Groupmate> mates_;
  std::size_t loose_ = 0;
  Roughness rest_;
  std::vector<double> logWeights_;
  Indices rows_;
  std::vector<double> zb_;
  std::vector<double> ratios_;
};

}  // namespace

void setCorrectedRules(Modes& modes, const NormalPosterior& posterior, const ConditionalRows& rows,
                       const std::vector<double>& seen, QuadratureRules& rules) {
  CorrectedRules corrected(modes, posterior);
  std::vector<Gaussian> guesses(rows.size());
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    if (!std::isnan(seen[row])) guesses[row] = corrected.guess(row);
  }
  const std::vector<double> spacings = rows.spacings(guesses);
  for (const std::uint32_t row : corrected.order()) {
    if (!std::isnan(seen[row])) corrected.set(row, guesses[row], spacings[row], seen[row], rules);
  }
}

}  // namespace qerdf
