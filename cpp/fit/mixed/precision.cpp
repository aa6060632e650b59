#include "fit/mixed/precision.hpp"

#include <algorithm>

#include "math/error.hpp"

namespace qerdf {
namespace {

// Multiplications for one factorisation: several times those of the most places that a term may have.
constexpr double kMostFactorWork = 1e10;
// A pass over a row, with its share of a solve, takes about a tenth of this.
constexpr double kCostlyWorkPerRow = 5000;

/// Where each effect of a field stands among the cliques.
class CliqueSeats {
 public:
  explicit CliqueSeats(const Locations& locations) : locations_(locations), seats_(seated()) {}

  [[nodiscard]] std::size_t pairs() const { return firstPairs_.back(); }

  /// Calls visit(other, pair) for itself and each lower effect in its cliques. Pairs run through each
  /// clique's lower triangle.
  template <typename Visit>
  void forEachPair(std::uint32_t effect, Visit visit) const {
    for (const std::uint32_t seat : seats_.of(effect)) {
      const std::uint32_t k = cliqueOfSeat_[seat];
      const std::span<const std::uint32_t> members = locations_.clique(k);
      const std::size_t own = std::find(members.begin(), members.end(), effect) - members.begin();
      for (std::size_t j = 0; j < members.size(); ++j) {
        if (members[j] <= effect) visit(members[j], firstPairs_[k] + pairOf(own, j));
      }
    }
  }

 private:
  Groups seated() {
    Groups effects{{}, locations_.size()};
    for (std::uint32_t k = 0; k < locations_.size(); ++k) {
      const std::span<const std::uint32_t> members = locations_.clique(k);
      for (const std::uint32_t member : members) effects.codes.push_back(static_cast<std::int32_t>(member));
      cliqueOfSeat_.resize(effects.codes.size(), k);
      firstPairs_.push_back(static_cast<std::uint32_t>(pairs() + triangleSize(members.size())));
    }
    return effects;
  }

  const Locations& locations_;
  Indices cliqueOfSeat_;
  Indices firstPairs_{0};
  GroupMembers seats_;
};

}  // namespace

Precision::Precision(const Groupings& groupings)
    : groupings_(groupings), entries_(triangleSize(groupings.slots().size()), Indices(groupings.rows())) {
  const std::vector<Groupings::Slot>& slots = groupings.slots();
  std::vector<std::int32_t> firsts;
  std::vector<std::int32_t> rows;
  // Each effect's entry in the latest column that has one.
  std::vector<std::int32_t> latest(groupings.effects(), -1);
  const auto entryOf = [&](std::int32_t effect) {
    if (latest[effect] < firsts.back()) {
      latest[effect] = static_cast<std::int32_t>(rows.size());
      rows.push_back(effect);
    }
    return static_cast<std::uint32_t>(latest[effect]);
  };
  for (std::size_t begin = 0; begin < slots.size(); begin += slots[begin].term->columns.size()) {
    const RandomTerm& term = *slots[begin].term;
    const GroupMembers members(term.groups);
    const auto seats = term.locations ? std::make_unique<CliqueSeats>(*term.locations) : nullptr;
    if (seats) cliqueEntries_.emplace_back(seats->pairs());
    for (std::uint32_t group = 0; group < term.groups.count; ++group) {
      for (std::size_t second = begin; second < begin + term.columns.size(); ++second) {
        const auto effect = static_cast<std::int32_t>(firsts.size());
        firsts.push_back(static_cast<std::int32_t>(rows.size()));
        for (std::size_t first = 0; first <= second; ++first) {
          Indices& entries = entries_[pairOf(first, second)];
          for (const std::uint32_t row : members.of(group)) entries[row] = entryOf(slots[first].effect[row]);
        }
        if (seats) {
          seats->forEachPair(group, [&](std::uint32_t other, std::size_t pair) {
            cliqueEntries_.back()[pair] =
                entryOf(static_cast<std::int32_t>(slots[begin].firstEffect + other));
          });
        } else {
          diagonal_.push_back(entryOf(effect));
        }
      }
    }
  }
  firsts.push_back(static_cast<std::int32_t>(rows.size()));
  SparsePattern pattern{std::move(firsts), std::move(rows)};
  const std::vector<Prior::Field>& fields = groupings.prior().fields();
  const std::optional<Indices> order =
      fields.empty() ? Indices() : fillReducingOrder(pattern, kMostFactorWork);
  if (!order) {
    throw ModelError(fields[0].term->name +
                     " is crossed with the other random terms in too many ways to fit. Merge groups, take "
                     "coarser times or places, or drop a term");
  }
  cholesky_ = std::make_unique<SparseCholesky>(pattern, *order);
  isCostly_ = cholesky_->work() > kCostlyWorkPerRow * static_cast<double>(groupings.rows());
}

bool Precision::factor(const std::vector<double>& weights) {
  const std::vector<Groupings::Slot>& slots = groupings_.slots();
  const std::span<double> values = cholesky_->entries();
  std::fill(values.begin(), values.end(), 0);
  for (const std::uint32_t entry : diagonal_) values[entry] = 1;
  for (std::size_t f = 0; f < cliqueEntries_.size(); ++f) {
    const std::uint32_t* entry = cliqueEntries_[f].data();
    groupings_.prior().fields()[f].forEachClique(
        [&](auto members, const double* v, const double* /*slopes*/) {
          for (std::size_t b = 0; b < members.size(); ++b) {
            for (std::size_t a = 0; a <= b; ++a) values[*entry++] += v[a] * v[b];
          }
        });
  }
  for (std::size_t second = 0; second < slots.size(); ++second) {
    for (std::size_t first = 0; first <= second; ++first) {
      const Indices& entries = entries_[pairOf(first, second)];
      const double* left = slots[first].loading.data();
      const double* right = slots[second].loading.data();
      for (std::size_t row = 0; row < weights.size(); ++row)
        values[entries[row]] += weights[row] * left[row] * right[row];
    }
  }
  isFactored_ = cholesky_->factor();
  return isFactored_;
}

std::vector<double> Precision::solve(std::vector<double> right) const {
  cholesky_->solveInPlace(right);
  return right;
}

std::vector<double> Precision::explained(const std::vector<double>& rowValues) const {
  return groupings_.zb(solve(groupings_.sums(rowValues)));
}

// Half the trace of H^-1 Q', where Q sums v v' over the cliques.
double Precision::Inverse::determinantSlope(std::size_t field) const {
  const std::uint32_t* entry = precision_.cliqueEntries_[field].data();
  double sum = 0;
  precision_.groupings_.prior().fields()[field].forEachClique(
      [&](auto members, const double* v, const double* slopes) {
        for (std::size_t b = 0; b < members.size(); ++b) {
          for (std::size_t a = 0; a < b; ++a)
            sum += values_[*entry++] * (v[a] * slopes[b] + slopes[a] * v[b]);
          sum += values_[*entry++] * v[b] * slopes[b];
        }
      });
  return sum;
}

Precision::RowCovariances Precision::Inverse::rowCovariances() const {
  const std::vector<Groupings::Slot>& slots = precision_.groupings_.slots();
  const std::size_t rows = precision_.groupings_.rows();
  RowCovariances result{Columns(slots.size()), std::vector<double>(rows)};
  for (std::size_t s = 0; s < slots.size(); ++s) {
    std::vector<double>& sums = result.withEffects[s];
    sums.resize(rows);
    for (std::size_t other = 0; other < slots.size(); ++other) {
      const Indices& entries = precision_.entriesOf(s, other);
      for (std::size_t row = 0; row < rows; ++row)
        sums[row] += values_[entries[row]] * slots[other].loading[row];
    }
    for (std::size_t row = 0; row < rows; ++row) result.variances[row] += sums[row] * slots[s].loading[row];
  }
  return result;
}

}  // namespace qerdf
