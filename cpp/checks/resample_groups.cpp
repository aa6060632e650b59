#include "checks/resample_groups.hpp"

#include <algorithm>
#include <utility>

#include "fit/mixed/groupings.hpp"

namespace qerdf {
namespace {

/// The problem's rows, merged within each group, in an order that does not depend on the file's.
struct Cells {
  Groups groups;
  Indices rows;
  std::vector<double> weights;
};

Cells cellsOf(const Model& model, const std::vector<std::int32_t>& codes) {
  const Indices& distinct = model.distinctRowOf();
  const Indices order = sortedByCodes(sortedByCodes(ascendingOrder(model.sourceWeights()), distinct), codes);
  Cells cells;
  std::int32_t last = -1;
  for (const std::uint32_t source : order) {
    const bool isNew = codes[source] < 0 || codes[source] != last;
    last = codes[source];
    if (isNew) ++cells.groups.count;
    if (isNew || cells.rows.back() != distinct[source]) {
      cells.groups.codes.push_back(static_cast<std::int32_t>(cells.groups.count - 1));
      cells.rows.push_back(distinct[source]);
      cells.weights.push_back(0);
    }
    cells.weights.back() += model.sourceWeights()[source];
  }
  return cells;
}

/// Gives each draw groups of its own. A draw's rows are adjacent.
void renumber(Groups& groups, const Indices& drawOfRow) {
  std::vector<std::int32_t> latest(groups.count, -1);
  std::int32_t count = 0;
  std::int32_t firstOfDraw = 0;
  for (std::size_t row = 0; row < drawOfRow.size(); ++row) {
    if (row > 0 && drawOfRow[row] != drawOfRow[row - 1]) firstOfDraw = count;
    std::int32_t& code = latest[groups.codes[row]];
    if (code < firstOfDraw) code = count++;
    groups.codes[row] = code;
  }
  groups.count = count;
}

/// The same for a term, whose copies of a series lie at the same times or places.
void renumber(RandomTerm& term, Groups series, const Indices& drawOfRow) {
  const std::vector<std::int32_t> before = term.groups.codes;
  renumber(term.groups, drawOfRow);
  if (!term.locations) return;
  renumber(series, drawOfRow);
  Indices sources(term.groups.count);
  Groups seriesOfEffect{std::vector<std::int32_t>(term.groups.count), series.count};
  for (std::size_t row = 0; row < before.size(); ++row) {
    sources[term.groups.codes[row]] = before[row];
    seriesOfEffect.codes[term.groups.codes[row]] = series.codes[row];
  }
  term.locations = std::make_shared<Locations>(term.locations->picked(sources, std::move(seriesOfEffect)));
}

}  // namespace

Dataset bootstrapGroups(const Model& model, const std::vector<std::int32_t>& groups, Random& random) {
  const Dataset& data = model.data();
  const Cells cells = cellsOf(model, groups);
  const GroupMembers members(cells.groups);
  Indices picked;
  Indices drawOfRow;
  for (std::uint32_t draw = 0; draw < cells.groups.count; ++draw) {
    const auto group = static_cast<std::size_t>(random.uniform() * static_cast<double>(cells.groups.count));
    for (const std::uint32_t cell : members.of(group)) picked.push_back(cell);
    drawOfRow.resize(picked.size(), draw);
  }
  const Indices rows = gather(cells.rows, picked);
  Dataset result = data.resampled(rows, gather(data.outcomes.y, rows), gather(cells.weights, picked));
  for (std::size_t t = 0; t < data.random.size(); ++t) {
    const Groups own = data.random[t].independentGroups();
    if (Groups{gather(own.codes, cells.rows), own.count}.isNestedIn(cells.groups))
      renumber(result.random[t], {gather(own.codes, rows), own.count}, drawOfRow);
  }
  return result;
}

std::vector<std::int32_t> outermostCodes(const Model& model) {
  return gather(outermostGroups(model.data().random).codes, model.distinctRowOf());
}

}  // namespace qerdf
