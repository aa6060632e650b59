#include "fit/mixed/leave_one_out/groupmates.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf {
namespace {

// The pairs of a group cost its size squared, while a normal curve's error falls as one over its size.
constexpr std::size_t kLargestGroup = 64;

}  // namespace

Groupmates::Groupmates(const Modes& modes, const NormalPosterior& posterior)
    : modes_(modes),
      posterior_(posterior),
      inverse_(modes.precision),
      withEffects_(inverse_.rowCovariances().withEffects) {
  const std::vector<Groupings::Slot>& slots = modes.groupings.slots();
  for (std::size_t first = 0; first < slots.size(); first += slots[first].term->columns.size()) {
    const RandomTerm& random = *slots[first].term;
    terms_.push_back(
        {random.groups, GroupMembers(random.groups), ((1U << random.columns.size()) - 1) << first});
  }
}

Groupmates::Found Groupmates::of(std::uint32_t row, double much) {
  strong_.clear();
  regressed_ = 0;
  Roughness rest;
  const double own = posterior_.zb[row].variance;
  Slots searched = 0;
  for (const Term& term : terms_) {
    const std::span<const std::uint32_t> members = term.members.of(term.groups.codes[row]);
    if (members.size() > kLargestGroup) continue;
    for (const std::uint32_t other : members) {
      const double repeats = modes_.conditional.weights()[other] - (other == row ? 1 : 0);
      const double variance = posterior_.zb[other].variance;
      const Slots shared = sharedSlots(row, other);
      if ((shared & searched) != 0 || !(repeats > 0) || !(variance > kCertainZb)) continue;
      const double together = covariance(row, other, shared);
      const double correlation = std::clamp(together / std::sqrt(own * variance), -1.0, 1.0);
      const Roughness passed = posterior_.sites[other].roughness.passedOn(repeats, correlation);
      if (passed.size() < much) {
        rest += passed;
      } else {
        strong_.push_back(
            {other, repeats, together / own, std::sqrt(variance * (1 - correlation * correlation))});
      }
    }
    searched |= term.slots;
  }
  limitSlopes(row);
  return {strong_, rest};
}

Indices Groupmates::order() const {
  const std::size_t rows = modes_.groupings.rows();
  const Term* widest = terms_.data();
  for (const Term& term : terms_) {
    if (term.groups.count < widest->groups.count && term.groups.count * kLargestGroup >= rows) widest = &term;
  }
  return widest->members.all();
}

// The sites of the others cannot explain the part of a row's precision that is the prior's. With crossed
// terms the slopes are approximate, and might claim it: the Zb would then have no distribution.
void Groupmates::limitSlopes(std::uint32_t row) {
  double claimed = 0;
  for (const Groupmate& one : strong_)
    claimed += one.repeats * posterior_.sites[one.row].precision * one.slope * one.slope;
  const double room = 1 / posterior_.zb[row].variance - posterior_.sites[row].precision -
                      1 / modes_.groupings.priorVariance(row);
  if (!(claimed > std::max(room, 0.0))) return;
  for (Groupmate& one : strong_) one.slope *= std::sqrt(std::max(room, 0.0) / claimed);
}

Groupmates::Slots Groupmates::sharedSlots(std::uint32_t row, std::uint32_t other) const {
  Slots shared = 0;
  for (const Term& term : terms_)
    shared |= term.groups.codes[row] == term.groups.codes[other] ? term.slots : 0;
  return shared;
}

double Groupmates::covariance(std::uint32_t row, std::uint32_t other, Slots shared) {
  if (shared != regressed_) regressOnEffects(row, shared);
  double sum = 0;
  for (std::size_t s = 0; s < withEffects_.size(); ++s) sum += coefficients_[s] * withEffects_[s][other];
  return sum;
}

// Gauss and Jordan's elimination, on at most a dozen effects whose covariance is positive definite.
void Groupmates::regressOnEffects(std::uint32_t row, Slots shared) {
  const std::size_t size = withEffects_.size();
  const auto isShared = [&](std::size_t s) { return (shared >> s & 1U) != 0; };
  coefficients_.resize(size);
  system_.resize(size * size);
  for (std::size_t s = 0; s < size; ++s) {
    coefficients_[s] = isShared(s) ? withEffects_[s][row] : 0;
    for (std::size_t t = 0; t < size; ++t)
      system_[s * size + t] = isShared(s) && isShared(t) ? inverse_.between(row, s, t) : (s == t ? 1 : 0);
  }
  for (std::size_t s = 0; s < size; ++s) {
    for (std::size_t t = 0; t < size; ++t) {
      if (t == s) continue;
      const double factor = system_[t * size + s] / system_[s * size + s];
      for (std::size_t k = s; k < size; ++k) system_[t * size + k] -= factor * system_[s * size + k];
      coefficients_[t] -= factor * coefficients_[s];
    }
  }
  for (std::size_t s = 0; s < size; ++s) coefficients_[s] /= system_[s * size + s];
  regressed_ = shared;
}

}  // namespace qerdf
