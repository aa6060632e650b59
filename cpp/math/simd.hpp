#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace qerdf {

/// Two doubles in one 128-bit register. GCC and Clang compile these to SSE, NEON or WASM SIMD.
using Pair = double __attribute__((vector_size(16)));
using PairBits = std::uint64_t __attribute__((vector_size(16)));

inline Pair both(double value) { return Pair{value, value}; }

inline Pair load(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void store(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

inline double dot(const double* a, const double* b, std::size_t count) {
  Pair sums{};
  std::size_t i = 0;
  for (; i + 2 <= count; i += 2) sums += load(a + i) * load(b + i);
  return sums[0] + sums[1] + (i < count ? a[i] * b[i] : 0);
}

/// Rows are worked on in batches that stay in the first-level cache. A lane holds one value per row.
constexpr std::size_t kBatchRows = 256;
using Lane = std::array<double, kBatchRows>;

}  // namespace qerdf
