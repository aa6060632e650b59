#include "fit/coordinates.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace qerdf {

Coordinates::Coordinates(const Family& family, Dataset& data) {
  std::vector<PartData>& parts = *data.parts;
  if (family.info().outcome != OutcomeKind::Ordinal) {
    for (PartData& part : parts) {
      const Index columns = part.design.columns();
      add(condition(part.design), columns, 0, 1);
    }
    return;
  }
  // Thresholds and mean act only through their difference, so they are conditioned as one design.
  Design& joint = parts[0].design;
  const Index nominal = joint.columns();
  joint.append(std::move(parts[1].design));
  const Index columns = joint.columns();
  const Basis basis = condition(joint);
  parts[1].design =
      joint.splitOff(std::lower_bound(basis.kept.begin(), basis.kept.end(), nominal) - basis.kept.begin());
  add(basis, columns, nominal, static_cast<Index>(data.outcomes.categories) - 1);
}

void Coordinates::add(const Basis& basis, Index userColumns, Index repeated, Index copies) {
  struct Parameter {
    Index column;
    /// -1 for a column that is not repeated.
    Index copy;
  };
  std::vector<Parameter> added;
  for (Index column = 0; column < basis.unit.size(); ++column) {
    const Index user = basis.kept[column];
    if (user >= repeated) {
      added.push_back({column, -1});
      basis_.kept.push_back(userCount_ + repeated * (copies - 1) + user);
    }
    for (Index copy = 0; user < repeated && copy < copies; ++copy) {
      added.push_back({column, copy});
      basis_.kept.push_back(userCount_ + user * copies + copy);
    }
  }
  for (const VectorXd& alias : basis.aliases) addAlias(alias, repeated, copies);
  userCount_ += userColumns + repeated * (copies - 1);
  for (VectorXd& alias : basis_.aliases) alias.conservativeResizeLike(VectorXd::Zero(userCount_));

  const Index first = basis_.unit.size();
  const auto size = static_cast<Index>(basis_.kept.size());
  basis_.transform.conservativeResizeLike(MatrixXd::Zero(size, size));
  basis_.unit.conservativeResize(size);
  basis_.designVariance.conservativeResize(size);
  for (Index a = first; a < size; ++a) {
    const Parameter row = added[a - first];
    basis_.unit[a] = basis.unit[row.column];
    basis_.designVariance[a] = basis.designVariance[row.column];
    for (Index b = a; b < size; ++b) {
      const Parameter column = added[b - first];
      // The mean is subtracted from every threshold; two thresholds have nothing in common.
      const double sign = row.copy == column.copy ? 1 : (column.copy < 0 ? -1 : 0);
      basis_.transform(a, b) = sign * basis.transform(row.column, column.column);
    }
  }
}

// Among the repeated columns alone, it holds for each threshold. One that takes in the mean moves them all.
void Coordinates::addAlias(const VectorXd& alias, Index repeated, Index copies) {
  const Index others = alias.size() - repeated;
  const bool isJoint = !alias.tail(others).isZero(0);
  for (Index own = 0; own < (isJoint ? 1 : copies); ++own) {
    VectorXd& change = basis_.aliases.emplace_back(VectorXd::Zero(userCount_ + repeated * copies + others));
    change.tail(others) = alias.tail(others);
    for (Index j = 0; j < repeated * copies; ++j)
      change[userCount_ + j] = isJoint || j % copies == own ? -alias[j / copies] : 0;
  }
}

VectorXd Coordinates::toUser(const VectorXd& working) const {
  const VectorXd scaled = basis_.transform * working;
  VectorXd coefficients = VectorXd::Zero(userCount_);
  for (Index a = 0; a < scaled.size(); ++a) coefficients[kept()[a]] = basis_.unit[a] * scaled[a];
  return coefficients;
}

VectorXd Coordinates::toWorking(const std::vector<double>& coefficients, const VectorXd& fallback) const {
  VectorXd values = basis_.transform * fallback;
  for (Index a = 0; a < values.size(); ++a) {
    if (!std::isnan(coefficients[kept()[a]])) values[a] = coefficients[kept()[a]] / basis_.unit[a];
  }
  basis_.transform.triangularView<Eigen::Upper>().solveInPlace(values);
  return values;
}

}  // namespace qerdf
