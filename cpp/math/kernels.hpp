#pragma once

#include "math/simd.hpp"

// Short vector operations, two values at a time.
namespace qerdf {

inline double dot(const double* a, const double* b, std::size_t count) {
  Pair sums{};
  std::size_t i = 0;
  for (; i + 2 <= count; i += 2) sums += load(a + i) * load(b + i);
  return sums[0] + sums[1] + (i < count ? a[i] * b[i] : 0);
}

}  // namespace qerdf
