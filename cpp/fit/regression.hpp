#pragma once

#include <bitset>
#include <memory>
#include <vector>

#include "data/dataset.hpp"
#include "families/family.hpp"

namespace qerdf {

/// Parts held at the limit where they vanish, such as theta at infinity.
using VanishedParts = std::bitset<kMostPredictors>;

/// A family and link on some rows: the layout of the parameter vector, and the distributions it gives.
/// Parameters run part by part; an ordinal model's thresholds have one per column and threshold.
class Regression {
 public:
  Regression(const Family& family, Link link, const Dataset& data);

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] Link link() const { return link_; }
  [[nodiscard]] const Dataset& data() const { return data_; }
  [[nodiscard]] const Outcomes& outcomes() const { return data_.outcomes; }
  [[nodiscard]] std::size_t parts() const { return data_.parts->size(); }
  [[nodiscard]] const PartData& part(std::size_t part) const { return (*data_.parts)[part]; }
  [[nodiscard]] int vanishesAt(std::size_t part) const { return family_.info().parts[part].vanishesAt; }

  [[nodiscard]] bool hasThresholds() const { return family_.info().outcome == OutcomeKind::Ordinal; }
  [[nodiscard]] std::size_t meanPart() const { return family_.info().meanPart(); }
  /// How many parameters each column of the part has.
  [[nodiscard]] Index copies(std::size_t part) const;
  [[nodiscard]] Index first(std::size_t part) const { return firsts_[part]; }
  [[nodiscard]] Index count(std::size_t part) const { return firsts_[part + 1] - firsts_[part]; }
  [[nodiscard]] Index size() const { return firsts_.back(); }

  /// A part's linear predictor with its offset; for thresholds, that of threshold `copy`.
  [[nodiscard]] std::vector<double> predictor(const VectorXd& parameters, std::size_t part,
                                              Index copy = 0) const;
  /// A column per part; for an ordinal model, one per threshold and then the mean. Throws ModelError.
  [[nodiscard]] Columns predictors(const VectorXd& parameters, VanishedParts vanished) const;
  /// The mean's place among those columns.
  [[nodiscard]] std::size_t meanColumn() const { return hasThresholds() ? outcomes().categories - 1 : 0; }
  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(const VectorXd& parameters,
                                                                VanishedParts vanished) const;

 private:
  const Family& family_;
  Link link_;
  const Dataset& data_;
  std::vector<Index> firsts_;
};

}  // namespace qerdf
