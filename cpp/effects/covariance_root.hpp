#pragma once

#include "fit/model.hpp"

namespace qerdf {

/// Column by column, which keeps Eigen's general product out of the download.
MatrixXd product(const MatrixXd& left, const MatrixXd& right);

/// The covariance of all of a fit's parameters, as a matrix R with R R' equal to it. A variance is then a sum
/// of squares, which keeps its digits however collinear the user's columns are.
class CovarianceRoot {
 public:
  /// The model must have been fitted, and must outlive this.
  explicit CovarianceRoot(const Model& model);

  /// In the working parameters. The rows of a part that has vanished are 0.
  [[nodiscard]] const MatrixXd& working() const { return working_; }
  /// In the user's coefficients, and after them the entries of each random term's covariance.
  [[nodiscard]] MatrixXd user() const { return toUser(working_); }
  /// The same for the sandwich whose filling is `meat`, in the working parameters.
  [[nodiscard]] MatrixXd sandwich(const MatrixXd& meat) const;

 private:
  [[nodiscard]] MatrixXd toUser(const MatrixXd& root) const;

  const Model& model_;
  MatrixXd working_;
};

}  // namespace qerdf
