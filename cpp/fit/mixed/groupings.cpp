#include "fit/mixed/groupings.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "math/error.hpp"

namespace qerdf {
namespace {

/// The term with the most groups, then those that it nests in, outward: in that order nothing fills in.
/// The crossed ones follow. Returns how many are not crossed.
std::size_t eliminationOrder(const std::vector<RandomTerm>& terms, Indices& order) {
  std::vector<double> keys(terms.size());
  for (std::size_t t = 0; t < terms.size(); ++t) keys[t] = -static_cast<double>(terms[t].groups.count);
  Indices crossed;
  for (const std::uint32_t t : ascendingOrder(keys)) {
    const bool nests = order.empty() || terms[order.back()].groups.isNestedIn(terms[t].groups);
    (nests ? order : crossed).push_back(t);
  }
  order.insert(order.end(), crossed.begin(), crossed.end());
  return order.size() - crossed.size();
}

}  // namespace

Groupings::Groupings(const std::vector<RandomTerm>& terms) {
  std::vector<std::size_t> firstThetas;
  for (const RandomTerm& term : terms) {
    firstThetas.push_back(lambdaSize_);
    lambdaSize_ += triangleSize(term.columns.size());
  }
  Indices order;
  const std::size_t nested = eliminationOrder(terms, order);
  std::size_t effects = 0;
  std::size_t firstCrossedSlot = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const RandomTerm& term = terms[order[place]];
    const std::size_t width = term.columns.size();
    for (std::size_t column = 0; column < width; ++column) {
      std::vector<std::int32_t> effect = term.groups.codes;
      for (std::int32_t& code : effect) code = static_cast<std::int32_t>(effects + code * width + column);
      slots_.push_back({&term, column, firstThetas[order[place]], effects, std::move(effect), {}});
    }
    if (term.locations) prior_.add(term, effects, firstThetas[order[place]], thetaSize());
    effects += width * term.groups.count;
    if (place < nested) firstCrossedSlot = slots_.size();
  }
  findBlocks(effects);
  // With a field the order is found later, and its cost with it.
  if (firstCrossedSlot < slots_.size() && prior_.fields().empty()) limitCrossing(firstCrossedSlot);
}

// Union and find, where a set's root is its last effect.
void Groupings::findBlocks(std::size_t effects) {
  Indices parent(effects);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::uint32_t effect) {
    while (parent[effect] != effect) effect = parent[effect] = parent[parent[effect]];
    return effect;
  };
  const auto join = [&](std::size_t one, std::size_t other) {
    const std::uint32_t a = root(static_cast<std::uint32_t>(one));
    const std::uint32_t b = root(static_cast<std::uint32_t>(other));
    parent[std::min(a, b)] = std::max(a, b);
  };
  for (std::size_t s = 1; s < slots_.size(); ++s) {
    for (std::size_t row = 0; row < rows(); ++row) join(slots_[0].effect[row], slots_[s].effect[row]);
  }
  for (const Prior::Field& field : prior_.fields()) {
    field.forEachClique([&](auto members, const double* /*weights*/, const double* /*slopes*/) {
      join(field.firstEffect + members.front(), field.firstEffect + members.back());
    });
  }
  blockOf_.resize(effects);
  for (std::size_t effect = effects; effect-- > 0;)
    blockOf_[effect] =
        parent[effect] == effect ? static_cast<std::uint32_t>(blocks_++) : blockOf_[parent[effect]];
  for (const std::int32_t effect : slots_[0].effect) blockOfRow_.push_back(blockOf_[effect]);
}

void Groupings::limitCrossing(std::size_t firstCrossedSlot) const {
  const Slot& crossed = slots_[firstCrossedSlot];
  std::vector<double> sizes(blocks_);
  for (std::size_t effect = crossed.firstEffect; effect < effects(); ++effect) sizes[blockOf_[effect]] += 1;
  double work = 0;
  for (const double size : sizes) work += size * size * size;
  constexpr auto kMost = static_cast<double>(kMostCrossedEffects);
  if (work <= kMost * kMost * kMost) return;
  throw ModelError(
      crossed.term->name + " is crossed with " + slots_[0].term->name +
      ". Crossed groupings other than the largest may have " + std::to_string(kMostCrossedEffects) +
      " effects in all, and these have " + std::to_string(effects() - crossed.firstEffect) +
      ". If one lies within the other, write (1 | outer/inner); if not, merge groups or drop a term");
}

void Groupings::setTheta(const double* theta) {
  prior_.setTheta(theta);
  for (Slot& slot : slots_) {
    slot.loading.assign(rows(), 0);
    for (std::size_t later = slot.column; later < slot.term->columns.size(); ++later) {
      const double lambda = theta[slot.thetaAt(later)];
      const double* values = slot.term->columns[later].data();
      double* loading = slot.loading.data();
      for (std::size_t row = 0, n = rows(); row < n; ++row) loading[row] += lambda * values[row];
    }
  }
}

double Groupings::priorVariance(std::size_t row) const {
  double sum = 0;
  for (const Slot& slot : slots_) sum += slot.loading[row] * slot.loading[row];
  return sum;
}

std::vector<double> Groupings::zb(const std::vector<double>& effects) const {
  std::vector<double> result(rows());
  for (const Slot& slot : slots_) {
    for (std::size_t row = 0; row < result.size(); ++row)
      result[row] += slot.loading[row] * effects[slot.effect[row]];
  }
  return result;
}

std::vector<double> Groupings::sums(const std::vector<double>& rowValues) const {
  std::vector<double> result(effects());
  for (const Slot& slot : slots_) {
    for (std::size_t row = 0; row < rowValues.size(); ++row)
      result[slot.effect[row]] += slot.loading[row] * rowValues[row];
  }
  return result;
}

Groups outermostGroups(const std::vector<RandomTerm>& terms) {
  std::vector<Groups> all;
  all.reserve(terms.size());
  for (const RandomTerm& term : terms) all.push_back(term.independentGroups());
  for (const Groups& outer : all) {
    const auto nests = [&](const Groups& inner) { return inner.isNestedIn(outer); };
    if (outer.count > 1 && std::all_of(all.begin(), all.end(), nests)) return outer;
  }
  return {};
}

}  // namespace qerdf
