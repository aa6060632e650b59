#include "data/dataset.hpp"

#include <algorithm>
#include <utility>

#include "math/random.hpp"

namespace qerdf {
namespace {

constexpr unsigned kIgnoredBits = 28;
// Not a half, so that short binary fractions do not lie on the edge between two hashes.
constexpr std::uint64_t kRoundingOffset = 0x7654321;

/// Every column that tells rows apart.
struct RowContents {
  std::vector<const double*> numbers;
  std::vector<const std::int32_t*> codes;

  explicit RowContents(const Dataset& data) {
    const auto add = [&](const std::vector<double>& column) {
      if (!column.empty()) numbers.push_back(column.data());
    };
    add(data.outcomes.y);
    add(data.outcomes.trials);
    for (const auto& column : data.supplied) add(column);
    for (const PartData& part : *data.parts) {
      add(part.offset);
      for (const Block& block : part.design.blocks()) {
        add(block.values);
        if (!block.codes.empty()) codes.push_back(block.codes.data());
      }
    }
    for (const RandomTerm& term : data.random) {
      codes.push_back(term.groups.codes.data());
      for (const auto& column : term.columns) add(column);
    }
  }

  /// Whole numbers below 2^52, evenly spread. They ignore the low half of each number's digits: engines
  /// round log and exp differently, and that must not reshuffle the rows and with them every random draw.
  [[nodiscard]] std::vector<double> hashes(std::size_t rows) const {
    std::vector<double> result(rows);
    forEachBatch(rows, [&](RowRange range) {
      std::array<std::uint64_t, kBatchRows> state{};
      const auto mixIn = [&](std::size_t i, std::uint64_t bits) {
        const std::uint64_t mixed = (state[i] ^ bits ^ (bits >> 32U)) * 0x9e3779b97f4a7c15;
        state[i] = mixed ^ (mixed >> 29U);
      };
      for (const double* column : numbers) {
        for (std::size_t i = 0; i < range.count; ++i) {
          const auto bits = __builtin_bit_cast(std::uint64_t, column[range.begin + i] + 0.0);  // -0 + 0 is 0.
          mixIn(i, (bits + kRoundingOffset) >> kIgnoredBits);
        }
      }
      for (const std::int32_t* column : codes) {
        for (std::size_t i = 0; i < range.count; ++i)
          mixIn(i, static_cast<std::uint32_t>(column[range.begin + i]));
      }
      for (std::size_t i = 0; i < range.count; ++i) {
        result[range.begin + i] = static_cast<double>(static_cast<std::int64_t>(scramble(state[i]) >> 12U));
      }
    });
    return result;
  }

  /// Negative if row a comes before row b, and 0 if they are equal.
  [[nodiscard]] int compare(std::size_t a, std::size_t b) const {
    for (const double* column : numbers) {
      if (column[a] != column[b]) return column[a] < column[b] ? -1 : 1;
    }
    for (const std::int32_t* column : codes) {
      if (column[a] != column[b]) return column[a] - column[b];
    }
    return 0;
  }
};

bool isEveryRow(const Indices& rows, std::size_t count) {
  if (rows.size() != count) return false;
  for (std::size_t i = 0; i < count; ++i) {
    if (rows[i] != i) return false;
  }
  return true;
}

/// The effects of so many groups outgrow the cache, so each group's rows are kept together.
Indices groupsTogether(const Dataset& data, Indices order) {
  constexpr std::size_t kManyGroups = 8192;
  const Groups* finest = nullptr;
  for (const RandomTerm& term : data.random) {
    if (term.groups.count > (finest == nullptr ? kManyGroups : finest->count)) finest = &term.groups;
  }
  if (finest != nullptr) order = sortedByCodes(order, finest->codes);
  return order;
}

}  // namespace

Dataset Dataset::resampled(const Indices& rows, std::vector<double> y, std::vector<double> weight) const {
  Dataset result{.origin = rows};
  result.outcomes = {std::move(y), std::move(weight), gather(outcomes.trials, rows), outcomes.categories};
  for (const auto& column : supplied) result.supplied.push_back(gather(column, rows));
  for (const RandomTerm& term : random) result.random.push_back(term.withRows(rows));
  if (isEveryRow(rows, outcomes.size())) {
    result.parts = parts;
  } else {
    for (const PartData& part : *parts)
      result.parts->push_back({part.design.withRows(rows), gather(part.offset, rows)});
  }
  return result;
}

Dataset Dataset::weightlessBefore(const Dataset& other) const {
  Dataset joint = *this;
  joint.parts = std::make_shared<std::vector<PartData>>(*parts);
  joint.outcomes.weight.assign(outcomes.size(), 0);
  extend(joint.outcomes.y, other.outcomes.y);
  extend(joint.outcomes.weight, other.outcomes.weight);
  extend(joint.outcomes.trials, other.outcomes.trials);
  for (std::size_t p = 0; p < parts->size(); ++p) {
    (*joint.parts)[p].design.appendRows((*other.parts)[p].design);
    extend((*joint.parts)[p].offset, (*other.parts)[p].offset);
  }
  for (std::size_t t = 0; t < random.size(); ++t) {
    RandomTerm& term = joint.random[t];
    term.groups.count = std::max(term.groups.count, other.random[t].groups.count);
    extend(term.groups.codes, other.random[t].groups.codes);
    for (std::size_t j = 0; j < term.columns.size(); ++j) extend(term.columns[j], other.random[t].columns[j]);
  }
  return joint;
}

Indices MergedRows::inDistinctOrder() const {
  return GroupMembers({{distinctRowOf.begin(), distinctRowOf.end()}, distinctRowOf.size()}).all();
}

Indices MergedRows::sourceRows(const Indices& distinctRows) const {
  if (distinctRows.empty()) return {};
  std::vector<bool> wanted(distinctRowOf.size());
  for (const std::uint32_t row : distinctRows) wanted[row] = true;
  Indices sources;
  for (std::uint32_t source = 0; source < distinctRowOf.size(); ++source) {
    if (wanted[distinctRowOf[source]]) sources.push_back(source);
  }
  return sources;
}

MergedRows mergeRows(Dataset& data) {
  Outcomes& outcomes = data.outcomes;
  const RowContents contents(data);
  const std::vector<double> hashes = contents.hashes(outcomes.size());
  Indices mergedRowOf(outcomes.size());
  Indices distinct;
  std::vector<double> weight;
  distinct.reserve(outcomes.size());
  weight.reserve(outcomes.size());
  Indices order = groupsTogether(data, ascendingOrder(hashes));
  for (auto run = order.begin(); run != order.end();) {
    const std::uint32_t first = *run;
    const auto end =
        std::find_if(run + 1, order.end(), [&](std::uint32_t row) { return hashes[row] != hashes[first]; });
    const bool allEqual =
        std::all_of(run + 1, end, [&](std::uint32_t row) { return contents.compare(row, first) == 0; });
    if (!allEqual)
      std::sort(run, end, [&](std::uint32_t a, std::uint32_t b) { return contents.compare(a, b) < 0; });
    for (const auto begin = run; run != end; ++run) {
      if (run == begin || (!allEqual && contents.compare(*run, distinct.back()) != 0)) {
        distinct.push_back(*run);
        weight.push_back(0);
      }
      weight.back() += outcomes.weight[*run];
      mergedRowOf[*run] = static_cast<std::uint32_t>(distinct.size() - 1);
    }
  }

  MergedRows merged{std::move(mergedRowOf), std::move(outcomes.weight)};
  outcomes = {gather(outcomes.y, distinct), std::move(weight), gather(outcomes.trials, distinct),
              outcomes.categories};
  for (auto& column : data.supplied) column = gather(column, distinct);
  for (PartData& part : *data.parts) {
    part.design.keepRows(distinct);
    part.offset = gather(part.offset, distinct);
  }
  for (RandomTerm& term : data.random) term = term.withRows(distinct);
  data.origin = gather(data.origin, distinct);
  return merged;
}

}  // namespace qerdf
