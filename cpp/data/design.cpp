// Building and reshaping a design. Its products are in design_products.cpp.

#include "data/design.hpp"

#include <cmath>
#include <utility>

namespace qerdf {

void Design::place(Block block) {
  firstSlots_.push_back(slots_ + (block.codes.empty() ? 0 : 1));
  slots_ = firstSlots_.back() + block.width;
  blocks_.push_back(std::move(block));
}

void Design::append(Block block) {
  if (block.width == 1) {
    // One column is quicker dense, where its products use SIMD.
    if (block.values.empty()) block.values.assign(rows_, 1);
    for (std::size_t i = 0; i < block.codes.size(); ++i) block.values[i] *= block.codes[i] < 0 ? 0 : 1;
    block.codes = std::vector<std::int32_t>();
  }
  const Index width = block.width;
  place(std::move(block));
  for (Index j = 0; j < width; ++j) slotOf_.push_back(firstSlots_.back() + j);
}

void Design::append(Design other) {
  for (const Index slot : other.slotOf_) slotOf_.push_back(slots_ + slot);
  for (Block& block : other.blocks_) place(std::move(block));
}

void Design::appendRows(const Design& other) {
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    extend(blocks_[b].codes, other.blocks_[b].codes);
    extend(blocks_[b].values, other.blocks_[b].values);
  }
  rows_ += other.rows_;
}

void Design::keepColumns(const std::vector<Index>& columns) {
  Design kept(rows_);
  kept.slotOf_.resize(columns.size());
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const Index width = blocks_[b].width;
    bool placed = false;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      const Index within = slotOf_[columns[j]] - firstSlot(b);
      if (within < 0 || within >= width) continue;
      if (!placed) kept.place(std::move(blocks_[b]));
      placed = true;
      kept.slotOf_[j] = kept.firstSlots_.back() + within;
    }
  }
  *this = std::move(kept);
}

Design Design::splitOff(Index first) {
  std::vector<Index> head;
  std::vector<Index> tail;
  for (Index j = 0; j < columns(); ++j) (j < first ? head : tail).push_back(j);
  Design rest(rows_);
  rest.firstSlots_ = firstSlots_;
  rest.slotOf_ = slotOf_;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const Index width = blocks_[b].width;
    const bool moves = std::any_of(tail.begin(), tail.end(), [&](Index j) {
      return slotOf_[j] >= firstSlot(b) && slotOf_[j] < firstSlot(b) + width;
    });
    rest.blocks_.push_back(moves ? std::exchange(blocks_[b], Block{width}) : Block{width});
  }
  keepColumns(head);
  rest.keepColumns(tail);
  return rest;
}

void Design::keepRows(const Indices& rows) {
  for (Block& block : blocks_) block = {block.width, gather(block.codes, rows), gather(block.values, rows)};
  rows_ = rows.size();
}

Design Design::withRows(const Indices& rows) const {
  Design picked(rows.size());
  for (const Block& block : blocks_)
    picked.place({block.width, gather(block.codes, rows), gather(block.values, rows)});
  picked.slotOf_ = slotOf_;
  return picked;
}

Design Design::byLevel(const std::vector<std::int32_t>& levelOfRow, Index levels) const {
  Design split(rows_);
  std::vector<Index> splitSlot(slots_);
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const Block& block = blocks_[b];
    std::vector<std::int32_t> codes = levelOfRow;
    for (std::size_t i = 0; i < block.codes.size(); ++i) {
      const bool zero = block.codes[i] < 0 || codes[i] < 0;
      codes[i] = zero ? -1 : block.codes[i] * static_cast<std::int32_t>(levels) + codes[i];
    }
    split.place({block.width * levels, std::move(codes), block.values});
    for (Index j = 0; j < block.width; ++j) splitSlot[firstSlot(b) + j] = split.firstSlot(b) + j * levels;
  }
  for (const Index slot : slotOf_) {
    for (Index level = 0; level < levels; ++level) split.slotOf_.push_back(splitSlot[slot] + level);
  }
  return split;
}

VectorXd Design::normalise() {
  VectorXd factors = VectorXd::Ones(slots_);
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    Block& block = blocks_[b];
    if (block.values.empty()) continue;
    const auto slotOfRow = [&](std::size_t i) {
      return firstSlot(b) + (block.codes.empty() ? 0 : block.codes[i]);
    };
    VectorXd largest = VectorXd::Zero(slots_);
    for (std::size_t i = 0; i < rows_; ++i) {
      const double size = std::abs(block.values[i]);
      if (size > largest[slotOfRow(i)]) largest[slotOfRow(i)] = size;
    }
    for (Index slot = firstSlot(b); slot < firstSlot(b) + block.width; ++slot) {
      if (largest[slot] > 1e-300) factors[slot] = std::exp2(-std::ceil(std::log2(largest[slot])));
    }
    for (std::size_t i = 0; i < rows_; ++i) block.values[i] *= factors[slotOfRow(i)];
  }
  return fromSlots(factors);
}

}  // namespace qerdf
