#include "optimise/fill_order.hpp"

#include <Eigen/OrderingMethods>
#include <algorithm>
#include <numeric>

namespace qerdf {
namespace {

// Multiplications per entry under which no other order is worth seeking. A series takes under 1.
constexpr double kLittleWork = 4;

bool isWorkWithin(const SparsePattern& pattern, double mostWork) {
  FactorRows rows(pattern);
  std::vector<int> counts(pattern.size());
  double work = 0;
  for (int k = 0; k < pattern.size() && work <= mostWork; ++k)
    rows.forEachColumn(k, [&](int j) { work += ++counts[j]; });
  return work <= mostWork;
}

Indices minimumDegreeOrder(const SparsePattern& pattern) {
  // Eigen's own wrapper would compile sums and transposes of sparse matrices, only to fill in both triangles.
  Eigen::SparseMatrix<double> whole(pattern.size(), pattern.size());
  whole.resizeNonZeros(2 * std::ssize(pattern.rows) - pattern.size());
  int* ends = whole.outerIndexPtr();
  const auto forEachEntry = [&](auto visit) {
    for (int k = 0; k < pattern.size(); ++k) {
      for (int entry = pattern.firsts[k]; entry < pattern.firsts[k + 1]; ++entry) {
        visit(pattern.rows[entry], k);
        if (pattern.rows[entry] != k) visit(k, pattern.rows[entry]);
      }
    }
  };
  forEachEntry([&](int /*row*/, int column) { ++ends[column]; });
  std::partial_sum(ends, ends + pattern.size() + 1, ends);
  forEachEntry([&](int row, int column) { whole.innerIndexPtr()[--ends[column]] = row; });
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
  Eigen::internal::minimum_degree_ordering(whole, order);
  return {order.indices().data(), order.indices().data() + pattern.size()};
}

}  // namespace

SparsePattern SparsePattern::reordered(const Indices& order, Indices& moved) const {
  std::vector<std::int32_t> placeOf(size());
  for (int j = 0; j < size(); ++j) placeOf[order[j]] = j;
  SparsePattern result{std::vector<std::int32_t>(firsts.size()), rows};
  for (int k = 0; k < size(); ++k) {
    for (int entry = firsts[k]; entry < firsts[k + 1]; ++entry)
      ++result.firsts[std::max(placeOf[k], placeOf[rows[entry]])];
  }
  std::partial_sum(result.firsts.begin(), result.firsts.end(), result.firsts.begin());
  moved.resize(rows.size());
  for (int k = 0; k < size(); ++k) {
    for (int entry = firsts[k]; entry < firsts[k + 1]; ++entry) {
      const auto [row, column] = std::minmax(placeOf[k], placeOf[rows[entry]]);
      moved[entry] = --result.firsts[column];
      result.rows[moved[entry]] = row;
    }
  }
  return result;
}

std::optional<Indices> fillReducingOrder(const SparsePattern& pattern, double mostWork) {
  if (isWorkWithin(pattern, kLittleWork * static_cast<double>(pattern.rows.size()))) return Indices();
  Indices order = minimumDegreeOrder(pattern);
  Indices moved;
  if (!isWorkWithin(pattern.reordered(order, moved), mostWork)) return std::nullopt;
  return order;
}

}  // namespace qerdf
