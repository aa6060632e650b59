// With one scalar effect u per group, a row's weight at a node is the group's posterior there over the row's
// own likelihood. So one grid of nodes in u serves a whole group, at a cost linear in its rows.

#include <algorithm>
#include <cmath>

#include "fit/mixed/leave_one_out/leave_one_out.hpp"

namespace qerdf {
namespace {

// In the posterior's standard deviations: the shared grid is no finer, and is planned no wider, than this.
constexpr double kFinestShared = 0.25;
constexpr double kWidestShared = 24;
// A row that the shared grid cannot serve gets one of its own, unless so many others inform the effect that
// a normal curve does as well.
constexpr std::size_t kManyMembers = 100;

class GroupIntegrals {
 public:
  GroupIntegrals(Modes& modes, const ConditionalRows& rows)
      : modes_(modes),
        loading_(modes.groupings.slots()[0].loading),
        rules_(rows.size()),
        guesses_(rows.size()) {
    const Groupings::Slot& slot = modes.groupings.slots()[0];
    const std::vector<double>& repeats = modes.conditional.weights();
    precisions_.assign(modes.effects.size(), 1);
    const auto share = [&](std::size_t row) {
      return std::max(modes.weights()[row], 0.0) * loading_[row] * loading_[row];
    };
    for (std::size_t row = 0; row < rows.size(); ++row) precisions_[slot.effect[row]] += share(row);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const double one = repeats[row] > 0 ? 1 / repeats[row] : 0;
      const double variance =
          loading_[row] * loading_[row] / std::max(precisions_[slot.effect[row]] - one * share(row), 1.0);
      guesses_[row] = {modes.zb[row] - variance * one * modes.scores[modes.conditional.mean()][row],
                       variance};
    }
    spacings_ = rows.spacings(guesses_);
  }

  QuadratureRules run() && {
    const Groups& groups = modes_.groupings.slots()[0].term->groups;
    const GroupMembers members(groups);
    for (std::size_t group = 0; group < groups.count; ++group) {
      members_ = members.of(group);
      integrate(modes_.effects[group], 1 / std::sqrt(precisions_[group]));
    }
    return std::move(rules_);
  }

 private:
  /// A member whose rule is wanted, and how many of its repeats are yet to be taken out.
  struct Wanted {
    std::size_t member;
    double removed;
  };

  void integrate(double mode, double sd) {
    double step = kInfinity;
    double below = kRuleReach * sd;
    double above = below;
    wanted_.clear();
    repeats_.clear();
    Indices alone;
    for (std::uint32_t member = 0; member < members_.size(); ++member) {
      const std::uint32_t row = members_[member];
      repeats_.push_back(modes_.conditional.weights()[row]);
      const auto [mean, variance] = guesses_[row];
      const double scale = 1 / std::abs(loading_[row]);
      const double away = mean / loading_[row] - mode;
      const double reach = kRuleReach * std::sqrt(variance) * scale;
      const bool varies = variance > kCertainZb;
      if (varies && spacings_[row] * scale >= kFinestShared * sd &&
          std::abs(away) + reach <= kWidestShared * sd) {
        wanted_.push_back({member, std::min(repeats_.back(), 1.0)});
        step = std::min({step, spacings_[row] * scale, 1.2 * sd});
        below = std::max(below, reach - away);
        above = std::max(above, reach + away);
      } else if (varies && (members_.size() <= kManyMembers || reach > 2 * kRuleReach * sd)) {
        alone.push_back(member);
      } else {
        rules_.setNormal(row, guesses_[row], spacings_[row], modes_.zb[row]);
      }
    }
    if (!wanted_.empty())
      setRules({mode, step, -static_cast<int>(std::ceil(below / step)),
                static_cast<int>(std::ceil(above / step))});
    for (const std::uint32_t member : alone) {
      const double kept = repeats_[member];
      repeats_[member] = std::max(kept - 1, 0.0);
      wanted_.assign(1, {member, 0});
      setRules(ownGrid(members_[member], mode));
      repeats_[member] = kept;
    }
  }

  /// Around the mode of the posterior without the row, which may lie far from the one with it.
  Nodes ownGrid(std::size_t row, double mode) {
    double sd = 1;
    for (int attempt = 0; attempt < 50; ++attempt) {
      double score = -mode;
      double precision = 1;
      double steepest = 0;
      const std::size_t mean = modes_.conditional.mean();
      visit({mode, 0, 0, 0}, [&](std::size_t place, Derivatives& rows, std::size_t i) {
        if (repeats_[place] == 0) return;
        const double loading = loading_[members_[place]];
        score += repeats_[place] * loading * rows.score[mean][i];
        precision += repeats_[place] * loading * loading * std::max(rows.information(mean, mean)[i], 0.0);
        steepest = std::max(steepest, std::abs(loading));
      });
      const double change = score / precision;
      sd = 1 / std::sqrt(precision);
      mode += change / std::max(std::abs(change) * steepest, 1.0);
      if (!(std::abs(change) > 0.1 * sd)) break;
    }
    const double step =
        std::clamp(spacings_[row] / std::abs(loading_[row]), 2 * kRuleReach * sd / kMostNodes, sd);
    const auto half = static_cast<int>(std::ceil(kRuleReach * sd / step));
    return {mode, step, -half, half};
  }

  /// Calls take(place, derivatives, lane) for every node and member, members running fastest.
  template <typename Take>
  void visit(Nodes grid, Take take) {
    std::array<std::uint32_t, kBatchRows> rows{};
    Lane zb;
    std::size_t member = 0;
    int node = grid.lowest;
    forEachBatch(grid.size() * members_.size(), [&](RowRange range) {
      for (std::size_t i = 0; i < range.count; ++i) {
        rows[i] = members_[member];
        zb[i] = loading_[rows[i]] * grid.at(node);
        if (++member < members_.size()) continue;
        member = 0;
        ++node;
      }
      Derivatives& derivatives = modes_.conditional.at(std::span(rows).first(range.count), zb.data());
      for (std::size_t i = 0; i < range.count; ++i) take(range.begin + i, derivatives, i);
    });
  }

  /// Puts these nodes into the tables, before node `place` of them.
  void insert(Nodes nodes, std::size_t place) {
    const std::size_t count = nodes.size();
    const std::size_t size = members_.size();
    double* values =
        &*values_.insert(values_.begin() + static_cast<std::ptrdiff_t>(place * size), count * size, 0);
    visit(nodes, [&](std::size_t cell, Derivatives& rows, std::size_t i) {
      values[cell] = boundedLog(rows.value[i]);
    });
    double* totals = &*totals_.insert(totals_.begin() + static_cast<std::ptrdiff_t>(place), count, 0);
    for (std::size_t node = 0; node < count; ++node) {
      const double u = nodes.at(nodes.lowest + static_cast<int>(node));
      totals[node] = -0.5 * u * u;
      for (std::size_t member = 0; member < size; ++member)
        totals[node] += repeats_[member] * values[node * size + member];
    }
  }

  /// Fills `logWeights_`, and returns the level below which they are negligible.
  double weigh(Wanted row) {
    logWeights_.resize(totals_.size());
    double heaviest = -kInfinity;
    for (std::size_t node = 0; node < totals_.size(); ++node) {
      logWeights_[node] = totals_[node] - row.removed * values_[node * members_.size() + row.member];
      if (logWeights_[node] > heaviest) heaviest = logWeights_[node];
    }
    return heaviest - kNegligibleNode;
  }

  void setRules(Nodes grid) {
    values_.clear();
    totals_.clear();
    insert(grid, 0);
    for (const Wanted row : wanted_) {
      double least = weigh(row);
      for (; logWeights_.front() > least && grid.lowest > -kFarthestNode; least = weigh(row))
        insert(grid.growDown(), 0);
      for (; logWeights_.back() > least && grid.highest < kFarthestNode; least = weigh(row))
        insert(grid.growUp(), totals_.size());
      // The nodes that matter with the row stay too: they carry the tail in which an outlier lies.
      const double leastWith = totals_[-grid.lowest] - kNegligibleNode / 2;
      const auto isIdle = [&](std::size_t node) {
        return logWeights_[node] < least && totals_[node] < leastWith;
      };
      std::size_t first = 0;
      std::size_t end = totals_.size();
      while (isIdle(first)) ++first;
      while (isIdle(end - 1)) --end;
      const std::uint32_t own = members_[row.member];
      const double from = grid.at(grid.lowest + static_cast<int>(first));
      rules_.set(own, loading_[own] * from, loading_[own] * grid.step,
                 std::span(logWeights_).subspan(first, end - first));
    }
  }

  Modes& modes_;
  const std::vector<double>& loading_;
  QuadratureRules rules_;
  /// By row: its Zb without it, from the normal approximation at the modes.
  std::vector<Gaussian> guesses_;
  std::vector<double> spacings_;
  std::vector<double> precisions_;

  // Of the group at hand.
  std::span<const std::uint32_t> members_;
  std::vector<double> repeats_;
  std::vector<Wanted> wanted_;
  /// Log-likelihoods by node and member, and the log posterior by node.
  std::vector<double> values_;
  std::vector<double> totals_;
  std::vector<double> logWeights_;
};

}  // namespace

QuadratureRules integrateGroups(Modes& modes, const ConditionalRows& rows) {
  return GroupIntegrals(modes, rows).run();
}

}  // namespace qerdf
