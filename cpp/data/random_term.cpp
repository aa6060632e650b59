#include "data/random_term.hpp"

#include <numeric>

#include "data/locations.hpp"

namespace qerdf {

bool Groups::isNestedIn(const Groups& outer) const {
  std::vector<std::int32_t> within(count, -1);
  for (std::size_t row = 0; row < codes.size(); ++row) {
    std::int32_t& known = within[codes[row]];
    if (known >= 0 && known != outer.codes[row]) return false;
    known = outer.codes[row];
  }
  return true;
}

GroupMembers::GroupMembers(const Groups& groups) : firsts_(groups.count + 1), rows_(groups.codes.size()) {
  for (const std::int32_t code : groups.codes) ++firsts_[code];
  std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
  for (auto row = static_cast<std::uint32_t>(rows_.size()); row-- > 0;)
    rows_[--firsts_[groups.codes[row]]] = row;
}

Groups RandomTerm::independentGroups() const {
  if (!locations) return groups;
  const Groups& series = locations->positions().series;
  return {gather(series.codes, Indices(groups.codes.begin(), groups.codes.end())), series.count};
}

RandomTerm RandomTerm::withRows(const Indices& rows) const {
  RandomTerm picked{name, {gather(groups.codes, rows), groups.count}, {}, locations};
  for (const std::vector<double>& column : columns) picked.columns.push_back(gather(column, rows));
  return picked;
}

}  // namespace qerdf
