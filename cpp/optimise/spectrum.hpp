#pragma once

#include <Eigen/Core>

namespace qerdf {

/// The eigenvalues of a symmetric matrix in increasing order, and a column of `vectors` for each.
struct Spectrum {
  Eigen::VectorXd values;
  Eigen::MatrixXd vectors;
};

/// Eigen's solver takes longer to compile than most folders do, so it is compiled here alone.
Spectrum spectrumOf(const Eigen::MatrixXd& symmetric);

}  // namespace qerdf
