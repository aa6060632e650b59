#include "optimise/spectrum.hpp"

#include <Eigen/Eigenvalues>

namespace qerdf {

Spectrum spectrumOf(const Eigen::MatrixXd& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

}  // namespace qerdf
