#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cstdint>
#include <vector>

#include "math/order.hpp"
#include "math/simd.hpp"

namespace qerdf {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The columns of one term. A row has at most one non-zero among them, so a factor costs one cell per
/// row however many levels it has.
struct Block {
  Index width = 1;
  /// The column of each row's non-zero, or -1 for none. Empty: the block is one dense column.
  std::vector<std::int32_t> codes;
  /// Empty: all 1.
  std::vector<double> values;
};

struct RowRange {
  std::size_t begin;
  std::size_t count;
};

/// A design matrix, stored by term.
///
/// Its products work on "slots": the columns, plus a spare before each coded block that takes the rows
/// coded -1, plus dropped columns. The inner loops then need no branch.
class Design {
 public:
  explicit Design(std::size_t rows) : rows_(rows) {}

  void append(Block block);
  void append(Design other);
  /// `other` has the same blocks.
  void appendRows(const Design& other);
  /// Keeps these columns, in this order.
  void keepColumns(const std::vector<Index>& columns);
  /// Moves the columns from `first` on to a design of their own. No block may lie on both sides.
  Design splitOff(Index first);
  /// Keeps these rows, one block at a time so that memory never doubles.
  void keepRows(const Indices& rows);
  /// Scales each column to a largest entry between 1/2 and 1, exactly; returns the factors.
  VectorXd normalise();

  [[nodiscard]] Design withRows(const Indices& rows) const;
  /// Each column split into one per level, levels running fastest. Rows of level -1 are zero.
  [[nodiscard]] Design byLevel(const std::vector<std::int32_t>& levelOfRow, Index levels) const;

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return static_cast<Index>(slotOf_.size()); }
  [[nodiscard]] Index slots() const { return slots_; }
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }

  // One batch of rows, in slots. Each adds to its last argument.
  [[nodiscard]] VectorXd toSlots(const Eigen::Ref<const VectorXd>& coefficients) const;
  void addProduct(const VectorXd& slotCoefficients, RowRange range, double* out) const;
  void addTransposedProduct(const double* rowValues, RowRange range, VectorXd& slotSums) const;
  /// X' W other. With `symmetric`, `other` is this design and only the upper triangle is summed.
  void addGram(const Design& other, bool symmetric, const double* weights, RowRange range,
               MatrixXd& slotSums) const;
  [[nodiscard]] VectorXd fromSlots(const VectorXd& slotSums) const;
  [[nodiscard]] MatrixXd fromSlots(const Design& other, bool symmetric, const MatrixXd& slotSums) const;

  /// Calls visit(slot, value) for each block of one row.
  template <typename Visit>
  void visitRow(std::size_t row, Visit visit) const {
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      const Block& block = blocks_[b];
      visit(firstSlot(b) + (block.codes.empty() ? 0 : block.codes[row]),
            block.values.empty() ? 1 : block.values[row]);
    }
  }

  // All rows, in columns.
  [[nodiscard]] std::vector<double> product(const Eigen::Ref<const VectorXd>& coefficients) const;
  [[nodiscard]] VectorXd transposedProduct(const std::vector<double>& rowValues) const;
  /// Adds a column times `factors` to `out`.
  void addColumn(Index column, const std::vector<double>& factors, std::vector<double>& out) const;
  [[nodiscard]] MatrixXd gram(const std::vector<double>& weights) const;

 private:
  void place(Block block);
  /// The slot of a block's column 0.
  [[nodiscard]] Index firstSlot(std::size_t block) const { return firstSlots_[block]; }

  std::size_t rows_;
  std::vector<Block> blocks_;
  std::vector<Index> firstSlots_;
  std::vector<Index> slotOf_;
  Index slots_ = 0;
};

template <typename T>
void extend(std::vector<T>& values, const std::vector<T>& more) {
  values.insert(values.end(), more.begin(), more.end());
}

/// Calls `visit` with successive ranges of at most kBatchRows rows.
template <typename Visit>
void forEachBatch(std::size_t rows, Visit visit) {
  for (std::size_t begin = 0; begin < rows; begin += kBatchRows) {
    visit(RowRange{begin, std::min(kBatchRows, rows - begin)});
  }
}

}  // namespace qerdf
