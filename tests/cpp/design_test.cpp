#include <gtest/gtest.h>

#include <cmath>

#include "data/basis.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

constexpr std::size_t kRows = 603;

/// Blocks of every storage, beside the same matrix written out.
struct Example {
  Design design{kRows};
  MatrixXd dense{kRows, 0};
  std::mt19937 engine{1};

  void add(const Block& block) {
    const Index first = dense.cols();
    dense.conservativeResizeLike(MatrixXd::Zero(kRows, first + block.width));
    for (Index i = 0; i < dense.rows(); ++i) {
      const Index code = block.codes.empty() ? 0 : block.codes[i];
      if (code >= 0) dense(i, first + code) = block.values.empty() ? 1 : block.values[i];
    }
    design.append(block);
  }

  std::vector<std::int32_t> codes(unsigned width) {
    std::vector<std::int32_t> result(kRows);
    for (std::int32_t& code : result) code = static_cast<std::int32_t>(engine() % (width + 1)) - 1;
    return result;
  }
};

TEST(Design, ProductsEqualThoseOfTheDenseMatrix) {
  Example example;
  example.add({});
  example.add({3, example.codes(3)});
  for (int j = 0; j < 6; ++j) example.add({1, {}, uniforms(kRows, -2, 2, example.engine)});
  example.add({1, example.codes(1), uniforms(kRows, -2, 2, example.engine)});
  example.add({4, example.codes(4), uniforms(kRows, -2, 2, example.engine)});
  const MatrixXd& dense = example.dense;
  std::vector<double> weights = uniforms(kRows, 0, 1, example.engine);
  const Eigen::Map<VectorXd> w(weights.data(), kRows);
  const VectorXd coefficients = VectorXd::LinSpaced(dense.cols(), -1, 2);
  std::vector<double> product = example.design.product(coefficients);

  EXPECT_TRUE(Eigen::Map<VectorXd>(product.data(), kRows).isApprox(dense * coefficients, 1e-13));
  EXPECT_TRUE(example.design.transposedProduct(weights).isApprox(dense.transpose() * w, 1e-13));
  EXPECT_TRUE(example.design.gram(weights).isApprox(dense.transpose() * w.asDiagonal() * dense, 1e-13));
}

TEST(Basis, DropsWhatIsAliasedAndKeepsWhatIsMerelyCollinear) {
  Example example;
  std::vector<double> year = uniforms(kRows, 1995, 2025, example.engine);
  const auto power = [&](int exponent, double factor = 1) {
    std::vector<double> values = year;
    for (double& value : values) value = factor * std::pow(value, exponent);
    return values;
  };
  const std::vector<std::int32_t> group = example.codes(2);
  example.add({});
  example.add({1, {}, year});
  example.add({1, {}, power(1, 1e-30)});  // Column 2 repeats the year.
  example.add({1, {}, power(2)});
  example.add({1, {}, power(3)});
  example.add({3, group});  // Column 7 is a level with no rows.
  example.add({2, group, year});
  example.add({2, group, power(2)});
  example.add({2, group});  // Columns 12 and 13 repeat the factor.

  const Basis basis = condition(example.design);
  ASSERT_EQ(basis.kept, (std::vector<Index>{0, 1, 3, 4, 5, 6, 8, 9, 10, 11}));
  const VectorXd working = VectorXd::LinSpaced(10, 1, 2);
  const VectorXd raw = basis.unit.cwiseProduct(basis.transform * working);
  VectorXd expected = VectorXd::Zero(kRows);
  for (Index a = 0; a < 10; ++a) expected += raw[a] * example.dense.col(basis.kept[a]);
  std::vector<double> product = example.design.product(working);
  // The raw cubic cancels seven digits, in the expectation too.
  EXPECT_TRUE(Eigen::Map<VectorXd>(product.data(), kRows).isApprox(expected, 1e-7));
}

}  // namespace
}  // namespace qerdf::testing
