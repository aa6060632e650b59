#include "optimise/sparse_cholesky.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>

#include "math/elementary.hpp"

namespace qerdf {

using Sparse = Eigen::SparseMatrix<double>;

/// Eigen's L D L'. Its protected steps skip the reordering, which would double the compiled size.
class SparseCholesky::Factor
    : public Eigen::SimplicialLDLT<Sparse, Eigen::Upper, Eigen::NaturalOrdering<int>> {
 public:
  Sparse upper;
  /// Where each entry of `upper` lies among the inverse's: those of L, then the diagonal.
  std::vector<int> places;

  void analyse() { analyzePattern_preordered(upper, true); }
  void factorise() { factorize_preordered<true>(upper); }

  [[nodiscard]] int size() const { return static_cast<int>(upper.cols()); }
  [[nodiscard]] const double* diagonal() const { return m_diag.data(); }
  [[nodiscard]] const int* firsts() const { return m_matrix.outerIndexPtr(); }
  [[nodiscard]] const int* rowsBelow() const { return m_matrix.innerIndexPtr(); }
  [[nodiscard]] const double* lower() const { return m_matrix.valuePtr(); }

  void findPlaces() {
    const int* rows = rowsBelow();
    for (int k = 0; k < size(); ++k) {
      for (int entry = upper.outerIndexPtr()[k]; entry < upper.outerIndexPtr()[k + 1]; ++entry) {
        const int i = upper.innerIndexPtr()[entry];
        places.push_back(
            i == k
                ? firsts()[size()] + k
                : static_cast<int>(std::lower_bound(rows + firsts()[i], rows + firsts()[i + 1], k) - rows));
      }
    }
  }
};

SparseCholesky::SparseCholesky(const SparsePattern& pattern, Indices order)
    : factor_(std::make_unique<Factor>()), order_(std::move(order)) {
  const auto [firsts, rows] = order_.empty() ? pattern : pattern.reordered(order_, moved_);
  entries_.resize(moved_.size());
  Sparse& upper = factor_->upper;
  const auto size = static_cast<Eigen::Index>(firsts.size()) - 1;
  upper.resize(size, size);
  upper.resizeNonZeros(static_cast<Eigen::Index>(rows.size()));
  std::copy(firsts.begin(), firsts.end(), upper.outerIndexPtr());
  std::copy(rows.begin(), rows.end(), upper.innerIndexPtr());
  factor_->analyse();
}

SparseCholesky::~SparseCholesky() = default;

std::span<double> SparseCholesky::entries() {
  if (!order_.empty()) return entries_;
  return {factor_->upper.valuePtr(), static_cast<std::size_t>(factor_->upper.nonZeros())};
}

bool SparseCholesky::factor() {
  for (std::size_t entry = 0; entry < moved_.size(); ++entry)
    factor_->upper.valuePtr()[moved_[entry]] = entries_[entry];
  factor_->factorise();
  const double* diagonal = factor_->diagonal();
  return factor_->info() == Eigen::Success &&
         std::all_of(diagonal, diagonal + factor_->size(), [](double pivot) { return pivot > 0; });
}

double SparseCholesky::logDeterminant() const {
  std::vector<double> logs(factor_->size());
  logEach(factor_->diagonal(), logs.data(), logs.size());
  double sum = 0;
  for (const double value : logs) sum += value;
  return sum;
}

void SparseCholesky::solveInPlace(std::vector<double>& right) const {
  std::vector<double> reordered = gather(right, order_);
  std::vector<double>& x = order_.empty() ? right : reordered;
  const int* firsts = factor_->firsts();
  const int* rows = factor_->rowsBelow();
  const double* lower = factor_->lower();
  const double* diagonal = factor_->diagonal();
  for (int j = 0; j < factor_->size(); ++j) {
    const double known = x[j];
    for (int a = firsts[j]; a < firsts[j + 1]; ++a) x[rows[a]] -= lower[a] * known;
  }
  for (int j = factor_->size(); j-- > 0;) {
    double sum = x[j] / diagonal[j];
    for (int a = firsts[j]; a < firsts[j + 1]; ++a) sum -= lower[a] * x[rows[a]];
    x[j] = sum;
  }
  for (std::size_t j = 0; j < order_.size(); ++j) right[order_[j]] = x[j];
}

// Takahashi's recurrence: column j of the inverse, on the pattern of L, needs only later columns on it.
std::vector<double> SparseCholesky::selectedInverse() {
  const int size = factor_->size();
  const int* firsts = factor_->firsts();
  const int* rows = factor_->rowsBelow();
  const double* lower = factor_->lower();
  std::vector<double> inverse(firsts[size] + size);
  double* variances = &inverse[firsts[size]];
  for (int j = size; j-- > 0;) {
    double variance = 1 / factor_->diagonal()[j];
    for (int a = firsts[j]; a < firsts[j + 1]; ++a) {
      const int k = rows[a];
      const bool isFull = firsts[k + 1] - firsts[k] == size - 1 - k;
      double sum = inverse[a] - lower[a] * variances[k];
      int place = firsts[k];
      for (int b = a + 1; b < firsts[j + 1]; ++b) {
        if (isFull) place = firsts[k] + rows[b] - k - 1;
        while (rows[place] < rows[b]) ++place;
        sum -= lower[b] * inverse[place];
        inverse[b] -= lower[a] * inverse[place];
      }
      inverse[a] = sum;
      variance -= lower[a] * sum;
    }
    variances[j] = variance;
  }
  if (factor_->places.empty()) factor_->findPlaces();
  std::vector<double> selected(factor_->places.size());
  for (std::size_t entry = 0; entry < selected.size(); ++entry)
    selected[entry] = inverse[factor_->places[entry]];
  return order_.empty() ? selected : gather(selected, moved_);
}

}  // namespace qerdf
