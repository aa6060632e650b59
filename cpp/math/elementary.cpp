#include "math/elementary.hpp"

#include <limits>

#include "math/simd.hpp"
#include "math/special.hpp"

namespace qerdf {
namespace {

// log 2 in two pieces; the first has few enough digits that its multiples are exact.
constexpr double kLog2High = 0x1.62e42feep-1;
constexpr double kLog2Low = 0x1.a39ef35793c76p-33;
constexpr double kLowestExponent = -707.7;
constexpr double kHighestExponent = 709.782712893384;

PairBits bits(Pair pair) { return __builtin_bit_cast(PairBits, pair); }
Pair fromBits(PairBits pair) { return __builtin_bit_cast(Pair, pair); }

/// exp(x) = 2 halfScale (1 + rest). The scale is halved so that it stays finite up to the last exponent.
struct Reduced {
  Pair halfScale;
  Pair rest;
};

[[gnu::always_inline]] inline Reduced reduce(Pair x) {
  // Adding 1.5 * 2^52 rounds to a whole number, and leaves that number in the low bits.
  constexpr double kRounder = 0x1.8p52;
  const Pair shifted = x * 1.4426950408889634 + kRounder;
  const Pair power = shifted - kRounder;
  const Pair r = (x - power * kLog2High) - power * kLog2Low;
  const Pair r2 = r * r;
  const Pair r4 = r2 * r2;
  // Taylor's series to r^13, grouped so that the terms do not wait for each other.
  const Pair low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  const Pair middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  const Pair high =
      (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800.0));
  return {fromBits((bits(shifted) + 1022U) << 52U), r + r2 * (low + r4 * (middle + r4 * high))};
}

[[gnu::always_inline]] inline Pair withLimits(Pair x, Pair value, double atMinusInfinity) {
  return x < kLowestExponent ? both(atMinusInfinity) : (x > kHighestExponent ? both(kInfinity) : value);
}

[[gnu::always_inline]] inline Pair expPair(Pair x) {
  const auto [halfScale, rest] = reduce(x);
  return withLimits(x, halfScale * (2 + (rest + rest)), 0);
}

[[gnu::always_inline]] inline Pair expm1Pair(Pair x) {
  const auto [halfScale, rest] = reduce(x);
  return withLimits(x, 2 * (halfScale * rest + (halfScale - 0.5)), -1);
}

/// log(x) + correction, for x = 2^power (1 + f) with 1 + f between sqrt(1/2) and sqrt(2).
[[gnu::always_inline]] inline Pair logPair(Pair x, Pair correction) {
  constexpr std::uint64_t kRootHalf = 0x3fe6a09e667f3bcd;
  constexpr std::uint64_t kOne = 0x3ff0000000000000;
  constexpr std::uint64_t kMantissa = 0x000fffffffffffff;
  const auto subnormal = x < std::numeric_limits<double>::min();
  const PairBits moved = bits(subnormal ? x * 0x1p54 : x) + (kOne - kRootHalf);
  const Pair power = fromBits((moved >> 52U) | bits(both(0x1p52))) -
                     (subnormal ? both(0x1p52 + 1023 + 54) : both(0x1p52 + 1023));
  const Pair f = fromBits((moved & kMantissa) + kRootHalf) - 1;
  // log(1 + f) = 2 atanh(s), arranged so that f itself carries the leading digits.
  const Pair s = f / (2 + f);
  const Pair z = s * s;
  const Pair z2 = z * z;
  const Pair z4 = z2 * z2;
  const Pair low = (2.0 / 3 + z * (2.0 / 5)) + z2 * (2.0 / 7 + z * (2.0 / 9));
  const Pair middle = (2.0 / 11 + z * (2.0 / 13)) + z2 * (2.0 / 15 + z * (2.0 / 17));
  const Pair series = z * (low + z4 * (middle + z4 * (2.0 / 19 + z * (2.0 / 21))));
  const Pair halfSquare = 0.5 * f * f;
  const Pair small = s * (halfSquare + series) + (power * kLog2Low + correction);
  const Pair value = power * kLog2High + (f - (halfSquare - small));
  const Pair outside = x == 0 ? both(-kInfinity) : both(std::numeric_limits<double>::quiet_NaN());
  return x > 0 ? (x < kInfinity ? value : x) : outside;
}

template <typename Function>
void each(const double* in, double* out, std::size_t count, Function function) {
  for (std::size_t i = 0; i < count; i += 2) {
    const bool whole = i + 1 < count;
    const Pair result = function(whole ? load(in + i) : both(in[i]));
    if (whole) {
      store(out + i, result);
    } else {
      out[i] = result[0];
    }
  }
}

}  // namespace

void expEach(const double* in, double* out, std::size_t count) {
  each(in, out, count, [](Pair x) { return expPair(x); });
}

void expm1Each(const double* in, double* out, std::size_t count) {
  each(in, out, count, [](Pair x) { return expm1Pair(x); });
}

void logEach(const double* in, double* out, std::size_t count) {
  each(in, out, count, [](Pair x) { return logPair(x, both(0)); });
}

void log1pEach(const double* in, double* out, std::size_t count) {
  each(in, out, count, [](Pair x) {
    // The correction restores the digits of x that 1 + x rounds away.
    const Pair sum = 1 + x;
    return logPair(sum, (x - (sum - 1)) / sum);
  });
}

}  // namespace qerdf
