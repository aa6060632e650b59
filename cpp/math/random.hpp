#pragma once

#include <cstdint>

namespace qerdf {

/// The SplitMix64 finaliser: every input bit affects every output bit.
inline std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111eb;
  return x ^ (x >> 31U);
}

enum class Purpose : std::uint64_t { Bootstrap = 1, Test, Residuals };

/// A SplitMix64 stream that depends on its seed, purpose and index alone. The distributions of <random>
/// differ between standard libraries, and would give other results after a change of compiler.
class Random {
 public:
  Random(std::uint32_t seed, Purpose purpose, std::uint64_t index)
      : state_(scramble(scramble(seed + (static_cast<std::uint64_t>(purpose) << 32U)) + index)) {}

  /// Strictly between 0 and 1.
  double uniform() {
    state_ += 0x9e3779b97f4a7c15;
    return (static_cast<double>(static_cast<std::int64_t>(scramble(state_) >> 12U)) + 0.5) * 0x1p-52;
  }

 private:
  std::uint64_t state_;
};

}  // namespace qerdf
