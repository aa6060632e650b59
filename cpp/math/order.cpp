#include "math/order.hpp"

#include <algorithm>
#include <numeric>

namespace qerdf {
namespace {

struct Entry {
  double key;
  std::uint32_t index;
};

constexpr std::size_t kInsertionLimit = 24;
// Enough buckets to finish in a round or two, and few enough to stay in the cache.
constexpr std::size_t kMostBuckets = 1U << 13U;
constexpr int kMostRounds = 4;

void insertionSort(std::span<Entry> entries) {
  for (std::size_t i = 1; i < entries.size(); ++i) {
    const Entry moving = entries[i];
    std::size_t j = i;
    for (; j > 0 && entries[j - 1].key > moving.key; --j) entries[j] = entries[j - 1];
    entries[j] = moving;
  }
}

void bucketSort(std::span<Entry> entries, std::span<Entry> scratch, int round) {
  double lowest = entries[0].key;
  double highest = lowest;
  for (const Entry& entry : entries) {
    lowest = std::min(lowest, entry.key);
    highest = std::max(highest, entry.key);
  }
  if (lowest == highest) return;
  const double range = highest - lowest;
  if (round == kMostRounds || range < 1e-290 || range > 1e290) {
    std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
      return a.key < b.key || (a.key == b.key && a.index < b.index);
    });
    return;
  }
  const std::size_t buckets = std::min(2 * entries.size(), kMostBuckets);
  const double scale = static_cast<double>(buckets - 1) / range;
  const auto bucketOf = [&](const Entry& entry) { return static_cast<int>((entry.key - lowest) * scale); };
  Indices next(buckets + 1);
  for (const Entry& entry : entries) ++next[bucketOf(entry) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Entry& entry : entries) scratch[next[bucketOf(entry)]++] = entry;
  std::copy_n(scratch.begin(), entries.size(), entries.begin());

  std::size_t begin = 0;
  for (const std::size_t end : next) {
    if (end - begin > kInsertionLimit) bucketSort(entries.subspan(begin, end - begin), scratch, round + 1);
    begin = end;
  }
  insertionSort(entries);
}

}  // namespace

Indices ascendingOrder(std::span<const double> keys) {
  if (keys.empty()) return {};
  std::vector<Entry> entries(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) entries[i] = {keys[i], static_cast<std::uint32_t>(i)};
  std::vector<Entry> scratch(keys.size());
  bucketSort(entries, scratch, 0);
  Indices order(keys.size());
  std::transform(entries.begin(), entries.end(), order.begin(), [](const Entry& e) { return e.index; });
  return order;
}

double weightedQuantile(std::vector<Weighted>& values, double share) {
  const auto weightOf = [](auto begin, auto end) {
    return std::accumulate(begin, end, 0.0, [](double sum, const Weighted& w) { return sum + w.weight; });
  };
  // The slack keeps 0.99 * 100 from rounding to just above 99.
  double wanted = share * weightOf(values.begin(), values.end()) * (1 - 1e-15);
  auto begin = values.begin();
  auto end = values.end();
  while (end - begin > 1) {
    const auto middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end,
                     [](const Weighted& a, const Weighted& b) { return a.value < b.value; });
    const double below = weightOf(begin, middle);
    if (below >= wanted) {
      end = middle;
    } else {
      wanted -= below;
      begin = middle;
    }
  }
  return begin->value;
}

}  // namespace qerdf
