#include "data/basis.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace qerdf {
namespace {

// A Cholesky pivot below this share of the column's squared norm has lost too many digits to be trusted.
constexpr double kDoubtfulPivot = 1e-5;
// Replacing a factor's column makes it dense, so that waits until more is at stake.
constexpr double kDoubtfulSparsePivot = 1e-7;
// The tolerance of R's glm, on the norm of what is new in a column relative to the column.
constexpr double kAliasTolerance = 1e-11;
// A smaller coefficient of a scaled column is rounding, and no part of an alias.
constexpr double kAliasNoise = 1e-8;

double norm(const std::vector<double>& values) {
  return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
}

/// A Cholesky factorisation of X' X in column order that goes back to the rows where it is in doubt.
class Conditioner {
 public:
  explicit Conditioner(Design& design)
      : design_(design),
        size_(design.columns()),
        unit_(design.normalise()),
        gram_(design.gram(std::vector<double>(design.rows(), 1))),
        upper_(MatrixXd::Zero(size_, size_)),
        transform_(MatrixXd::Identity(size_, size_)) {}

  Basis run() {
    std::vector<bool> sparse;
    for (const Block& block : design_.blocks())
      sparse.insert(sparse.end(), block.width, !block.codes.empty());
    for (Index j = 0; j < size_; ++j) {
      if (gram_(j, j) == 0) {
        addAlias(VectorXd::Unit(size_, j));
        continue;
      }
      if (pivot(j) < (sparse[j] ? kDoubtfulSparsePivot : kDoubtfulPivot) * gram_(j, j) && !replace(j))
        continue;
      const Index rank = this->rank();
      upper_(rank, rank) = std::sqrt(pivot(j));
      kept_.push_back(j);
    }
    design_.keepColumns(kept_);

    Basis basis{kept_, VectorXd(rank()), MatrixXd(rank(), rank()), VectorXd(rank()), aliases_};
    for (Index a = 0; a < rank(); ++a) {
      basis.unit[a] = unit_[kept_[a]];
      for (Index b = 0; b < rank(); ++b) basis.transform(a, b) = transform_(kept_[a], kept_[b]);
      VectorXd row = basis.transform.row(a).transpose();
      solveLower(row);
      basis.designVariance[a] = row.squaredNorm();
    }
    return basis;
  }

 private:
  [[nodiscard]] Index rank() const { return static_cast<Index>(kept_.size()); }

  void solveLower(VectorXd& values) const {
    for (Index a = 0; a < rank(); ++a)
      values[a] = (values[a] - upper_.col(a).head(a).dot(values.head(a))) / upper_(a, a);
  }

  void solveUpper(VectorXd& values) const {
    for (Index a = rank() - 1; a >= 0; --a) {
      values[a] /= upper_(a, a);
      values.head(a) -= values[a] * upper_.col(a).head(a);
    }
  }

  [[nodiscard]] VectorXd keptEntries(const VectorXd& values) const {
    VectorXd picked(rank());
    for (Index a = 0; a < rank(); ++a) picked[a] = values[kept_[a]];
    return picked;
  }

  /// Fills in the next column of the factor for column j, and returns the square of its diagonal.
  double pivot(Index j) {
    VectorXd column = keptEntries(gram_.col(j));
    solveLower(column);
    upper_.col(rank()).head(rank()) = column;
    return gram_(j, j) - column.squaredNorm();
  }

  void addAlias(const VectorXd& combination) {
    VectorXd alias = transform_ * combination;
    for (Index k = 0; k < size_; ++k) alias[k] *= std::abs(alias[k]) < kAliasNoise ? 0 : unit_[k];
    aliases_.push_back(std::move(alias));
  }

  /// Replaces column j by its residual from the kept ones; false if there is none.
  bool replace(Index j) {
    VectorXd combination = VectorXd::Unit(size_, j);
    std::vector<double> residual = design_.product(combination);
    VectorXd overlap = gram_.col(j);
    for (int pass = 0; pass < 3; ++pass) {
      VectorXd fitted = keptEntries(overlap);
      solveLower(fitted);
      solveUpper(fitted);
      VectorXd correction = VectorXd::Zero(size_);
      for (Index a = 0; a < rank(); ++a) correction[kept_[a]] = fitted[a];
      combination -= correction;
      const std::vector<double> explained = design_.product(correction);
      for (std::size_t i = 0; i < residual.size(); ++i) residual[i] -= explained[i];
      if (norm(residual) < kAliasTolerance * std::sqrt(gram_(j, j))) {
        addAlias(combination);
        return false;
      }
      overlap = design_.transposedProduct(residual);
    }

    const auto rows = static_cast<double>(residual.size());
    const double scale = std::sqrt(rows) / norm(residual);
    for (double& value : residual) value *= scale;
    overlap *= scale;
    overlap[j] = rows;
    gram_.col(j) = overlap;
    gram_.row(j) = overlap.transpose();
    VectorXd inRawColumns = VectorXd::Zero(size_);
    for (Index k = 0; k <= j; ++k) inRawColumns += scale * combination[k] * transform_.col(k);
    transform_.col(j) = inRawColumns;

    design_.append(Block{.values = std::move(residual)});
    std::vector<Index> columns(size_);
    std::iota(columns.begin(), columns.end(), 0);
    columns[j] = size_;
    design_.keepColumns(columns);
    return true;
  }

  Design& design_;
  Index size_;
  VectorXd unit_;
  MatrixXd gram_;
  MatrixXd upper_;
  MatrixXd transform_;
  std::vector<Index> kept_;
  std::vector<VectorXd> aliases_;
};

}  // namespace

Basis condition(Design& design) { return Conditioner(design).run(); }

}  // namespace qerdf
