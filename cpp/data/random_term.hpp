#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "families/family.hpp"
#include "math/order.hpp"

namespace qerdf {

/// Each row's group, from 0 to `count` - 1. A group may have no rows.
struct Groups {
  std::vector<std::int32_t> codes;
  std::size_t count = 0;

  /// Whether each of these groups lies within one of `outer`.
  [[nodiscard]] bool isNestedIn(const Groups& outer) const;
};

/// The rows of each group, ascending.
class GroupMembers {
 public:
  explicit GroupMembers(const Groups& groups);

  [[nodiscard]] std::span<const std::uint32_t> of(std::size_t group) const {
    return std::span(rows_).subspan(firsts_[group], firsts_[group + 1] - firsts_[group]);
  }
  /// Group after group.
  [[nodiscard]] const Indices& all() const { return rows_; }

 private:
  Indices firsts_;
  Indices rows_;
};

/// These rows by ascending code, and otherwise as they stand. Codes are -1 or more.
template <typename Code>
Indices sortedByCodes(const Indices& rows, const std::vector<Code>& codes) {
  Groups groups{std::vector<std::int32_t>(rows.size())};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    groups.codes[i] = static_cast<std::int32_t>(codes[rows[i]]) + 1;
    groups.count = std::max(groups.count, static_cast<std::size_t>(groups.codes[i]) + 1);
  }
  return gather(rows, GroupMembers(groups).all());
}

class Locations;

/// A term such as (x | g): each group has a normal effect per column, and these may be correlated.
struct RandomTerm {
  /// The grouping's, for messages.
  std::string name;
  Groups groups;
  Columns columns;
  /// Of a term with one column, whose groups are times or places and resemble their neighbours. Else null.
  std::shared_ptr<const Locations> locations;

  /// The sets of rows between which the term's effects are independent: its groups, or else its series.
  [[nodiscard]] Groups independentGroups() const;
  [[nodiscard]] RandomTerm withRows(const Indices& rows) const;
};

}  // namespace qerdf
