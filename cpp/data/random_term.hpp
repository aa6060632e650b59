#pragma once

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

 private:
  Indices firsts_;
  Indices rows_;
};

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
