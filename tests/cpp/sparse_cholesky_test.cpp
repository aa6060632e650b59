#include "optimise/sparse_cholesky.hpp"

#include <gtest/gtest.h>

#include <Eigen/Cholesky>
#include <random>

namespace qerdf::testing {
namespace {

/// Sparse but for its last rows, so that the factor has lone columns, short supernodes and several panels.
struct SparseCase {
  static constexpr int kSize = 110;
  SparsePattern pattern{{0}, {}};
  std::vector<double> entries;
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(kSize, kSize);

  SparseCase() {
    std::mt19937 engine(1);
    std::uniform_real_distribution<double> uniform;
    for (int k = 0; k < kSize; ++k) {
      for (int j = k; j >= 0; --j) {
        if (j < k && uniform(engine) > (k < 60 ? 0.03 : 0.12)) continue;
        pattern.rows.push_back(j);
        entries.push_back(dense(j, k) = dense(k, j) = j == k ? 9 : 2 * uniform(engine) - 1);
      }
      pattern.firsts.push_back(static_cast<int>(pattern.rows.size()));
    }
  }
};

TEST(SparseCholesky, MatchesDenseAlgebraInEitherOrder) {
  const SparseCase given;
  const Eigen::LLT<Eigen::MatrixXd> dense(given.dense);
  const Eigen::MatrixXd inverse =
      dense.solve(Eigen::MatrixXd::Identity(SparseCase::kSize, SparseCase::kSize));
  for (const Indices& order : {Indices(), fillReducingOrder(given.pattern, 1e9).value_or(Indices())}) {
    SparseCholesky sparse(given.pattern, order);
    std::copy(given.entries.begin(), given.entries.end(), sparse.entries().begin());
    ASSERT_TRUE(sparse.factor());
    EXPECT_NEAR(sparse.logDeterminant(), 2 * dense.matrixLLT().diagonal().array().log().sum(), 1e-11);
    std::vector<double> solved(SparseCase::kSize, 1);
    sparse.solveInPlace(solved);
    const std::vector<double> selected = sparse.selectedInverse();
    for (int k = 0; k < SparseCase::kSize; ++k) {
      EXPECT_NEAR(solved[k], inverse.row(k).sum(), 1e-13);
      for (int entry = given.pattern.firsts[k]; entry < given.pattern.firsts[k + 1]; ++entry)
        EXPECT_NEAR(selected[entry], inverse(given.pattern.rows[entry], k), 1e-13);
    }
    sparse.entries()[0] = -1;
    EXPECT_FALSE(sparse.factor());
  }
}

TEST(SparseCholesky, TheOrderReducesWorkOrIsRefused) {
  const SparseCase given;
  const double work =
      SparseCholesky(given.pattern, fillReducingOrder(given.pattern, 1e9).value_or(Indices())).work();
  EXPECT_LT(work, SparseCholesky(given.pattern, {}).work());
  EXPECT_FALSE(fillReducingOrder(given.pattern, work - 1));
}

}  // namespace
}  // namespace qerdf::testing
