#include "optimise/sparse_cholesky.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "math/elementary.hpp"
#include "math/simd.hpp"

namespace qerdf {
namespace {

// A panel of so many columns, and a thousand rows, stays in the second-level cache.
constexpr int kWidestPanel = 24;

/// out[i] = the sum over the columns c of weights[c] * columns[c][i].
void combineColumns(const double* const* columns, const double* weights, int width, int count, double* out) {
  int i = 0;
  for (; i + 8 <= count; i += 8) {
    std::array<Pair, 4> sums{};
    for (int c = 0; c < width; ++c) {
      for (std::size_t pair = 0; pair < sums.size(); ++pair)
        sums[pair] += weights[c] * load(columns[c] + i + 2 * pair);
    }
    for (std::size_t pair = 0; pair < sums.size(); ++pair) store(out + i + 2 * pair, sums[pair]);
  }
  for (; i < count; ++i) {
    double sum = 0;
    for (int c = 0; c < width; ++c) sum += weights[c] * columns[c][i];
    out[i] = sum;
  }
}

/// Takes one column of a symmetric matrix, with its mirror image, times `lower` off `inverse`. Both begin at
/// the column's diagonal, and `below` has its `count` entries under that.
void subtractSymmetric(double diagonal, const double* below, int count, const double* lower,
                       double* inverse) {
  const double own = *lower++;
  double* rest = inverse + 1;
  Pair sums{};
  int i = 0;
  for (; i + 2 <= count; i += 2) {
    sums += load(lower + i) * load(below + i);
    store(rest + i, load(rest + i) - own * load(below + i));
  }
  if (i < count) {
    sums[0] += lower[i] * below[i];
    rest[i] -= own * below[i];
  }
  *inverse -= own * diagonal + sums[0] + sums[1];
}

}  // namespace

SparseCholesky::SparseCholesky(const SparsePattern& pattern, Indices order)
    : order_(std::move(order)), entries_(pattern.rows.size()) {
  if (order_.empty()) {
    analyse(pattern);
    return;
  }
  Indices moved;
  analyse(pattern.reordered(order_, moved));
  places_ = gather(places_, moved);
}

void SparseCholesky::analyse(const SparsePattern& pattern) {
  firsts_.resize(pattern.firsts.size());
  FactorRows counted(pattern);
  for (int k = 0; k < size(); ++k) counted.forEachColumn(k, [&](int j) { ++firsts_[j + 1]; });
  tallest_ = *std::max_element(firsts_.begin(), firsts_.end());
  std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
  rows_.resize(firsts_.back());
  values_.resize(rows_.size() + size());

  std::vector<int> ends = firsts_;
  FactorRows filled(pattern);
  for (int k = 0; k < size(); ++k) {
    filled.forEachColumn(k, [&](int j) { rows_[ends[j]++] = k; });
    for (int entry = pattern.firsts[k]; entry < pattern.firsts[k + 1]; ++entry) {
      const int j = pattern.rows[entry];
      places_.push_back(j == k ? firsts_.back() + k : ends[j] - 1);
    }
  }
  for (int j = 0; j < size(); ++j) {
    const bool continues =
        j > 0 && firsts_[j] - firsts_[j - 1] == firsts_[j + 1] - firsts_[j] + 1 && rows_[firsts_[j - 1]] == j;
    supernodeOf_.push_back(continues ? supernodeOf_.back() : j);
    if (!continues || j - panels_.back() == kWidestPanel) panels_.push_back(j);
  }
  panels_.push_back(size());
}

/// Calls visit(k, left, places) for each row k of column `last`, after which `left` rows remain. They all
/// occur in column k, at these places from its end, which are the same throughout a supernode.
template <typename Visit>
void SparseCholesky::forEachColumnBelow(int last, std::vector<int>& fromEnd, Visit visit) const {
  const int* below = rows_.data() + firsts_[last + 1];
  int known = -1;
  for (int left = firsts_[last + 1] - firsts_[last]; left-- > 0;) {
    const int k = below[-left - 1];
    int* found = fromEnd.data() + tallest_;
    if (left > 0 && supernodeOf_[k] != known) {
      known = supernodeOf_[k];
      const int* end = rows_.data() + firsts_[k + 1];
      const bool isFull = firsts_[k + 1] - firsts_[k] == size() - 1 - k;
      const int* row = rows_.data() + firsts_[k];
      for (int b = -left; b < 0; ++b) {
        if (isFull) row = end - (size() - below[b]);
        while (*row < below[b]) ++row;
        found[b] = static_cast<int>(row - end);
      }
    }
    visit(k, left, found - left);
  }
}

bool SparseCholesky::factor() {
  std::fill(values_.begin(), values_.end(), 0);
  for (std::size_t entry = 0; entry < entries_.size(); ++entry) values_[places_[entry]] = entries_[entry];
  double* const lower = values_.data();
  double* const diagonal = lower + rows_.size();
  std::vector<int> fromEnd(tallest_);
  std::vector<double> update(tallest_);
  std::array<const double*, kWidestPanel> columns{};
  std::array<double, kWidestPanel> weights{};
  for (std::size_t panel = 0; panel + 1 < panels_.size(); ++panel) {
    const int first = panels_[panel];
    // Takes the panel's first `width` columns out of column k, whose row has `left` more below it.
    const auto updateOf = [&](int width, int k, int left) {
      for (int c = 0; c < width; ++c) {
        columns[c] = lower + firsts_[first + c + 1] - left;
        weights[c] = columns[c][-1] * diagonal[first + c];
        diagonal[k] -= weights[c] * columns[c][-1];
      }
      if (left > 0) combineColumns(columns.data(), weights.data(), width, left, update.data());
    };
    const int end = panels_[panel + 1];
    for (int j = first; j < end; ++j) {
      double* column = lower + firsts_[j];
      const int count = firsts_[j + 1] - firsts_[j];
      if (j > first) {
        updateOf(j - first, j, count);
        for (int i = 0; i < count; ++i) column[i] -= update[i];
      }
      if (!(diagonal[j] > 0)) return false;
      const double scale = 1 / diagonal[j];
      for (int i = 0; i < count; ++i) column[i] *= scale;
    }
    forEachColumnBelow(end - 1, fromEnd, [&](int k, int left, const int* places) {
      updateOf(end - first, k, left);
      double* columnEnd = lower + firsts_[k + 1];
      for (int i = 0; i < left; ++i) columnEnd[places[i]] -= update[i];
    });
  }
  return true;
}

double SparseCholesky::work() const {
  double sum = 0;
  for (int j = 0; j < size(); ++j) {
    const double count = firsts_[j + 1] - firsts_[j];
    sum += count * (count + 1) / 2;
  }
  return sum;
}

double SparseCholesky::logDeterminant() const {
  std::vector<double> logs(size());
  logEach(pivots(), logs.data(), logs.size());
  return std::accumulate(logs.begin(), logs.end(), 0.0);
}

void SparseCholesky::solveInPlace(std::vector<double>& right) const {
  std::vector<double> reordered = gather(right, order_);
  double* x = order_.empty() ? right.data() : reordered.data();
  const int* firsts = firsts_.data();
  const int* rows = rows_.data();
  const double* lower = values_.data();
  const double* diagonal = pivots();
  for (int j = 0, count = size(); j < count; ++j) {
    const double known = x[j];
    for (int a = firsts[j]; a < firsts[j + 1]; ++a) x[rows[a]] -= lower[a] * known;
  }
  for (int j = size(); j-- > 0;) {
    double sum = x[j] / diagonal[j];
    for (int a = firsts[j]; a < firsts[j + 1]; ++a) sum -= lower[a] * x[rows[a]];
    x[j] = sum;
  }
  for (std::size_t j = 0; j < order_.size(); ++j) right[order_[j]] = x[j];
}

// Column j of the inverse, on the pattern of L, is minus the later columns on it times L's (Takahashi, Fagan
// and Chin, PICA Conference, 1973).
std::vector<double> SparseCholesky::selectedInverse() const {
  const double* lower = values_.data();
  std::vector<double> values(values_.size());
  double* const inverse = values.data();
  double* const variances = inverse + rows_.size();
  std::vector<int> fromEnd(tallest_);
  std::vector<double> gathered(tallest_);
  for (std::size_t panel = panels_.size() - 1; panel-- > 0;) {
    const int first = panels_[panel];
    const auto passOn = [&](int k, const double* below, int left, int end) {
      for (int j = first; j < end; ++j) {
        const int place = firsts_[j + 1] - left - 1;
        subtractSymmetric(variances[k], below, left, lower + place, inverse + place);
      }
    };
    const int end = panels_[panel + 1];
    forEachColumnBelow(end - 1, fromEnd, [&](int k, int left, const int* places) {
      const double* columnEnd = inverse + firsts_[k + 1];
      for (int i = 0; i < left; ++i) gathered[i] = columnEnd[places[i]];
      passOn(k, gathered.data(), left, end);
    });
    for (int j = end; j-- > first;) {
      const int count = firsts_[j + 1] - firsts_[j];
      variances[j] = 1 / pivots()[j] - dot(lower + firsts_[j], inverse + firsts_[j], count);
      passOn(j, inverse + firsts_[j], count, j);
    }
  }
  return gather(values, places_);
}

}  // namespace qerdf
