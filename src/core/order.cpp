#include "core/order.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>

namespace ifrfit {
namespace {

constexpr unsigned digit_bits = 11;
constexpr std::size_t digit_values = std::size_t{1} << digit_bits;
constexpr std::size_t smallest_radix_sort = 600;

// A digit of the bit pattern, remapped so that its unsigned order is the numeric order.
std::size_t digit(double value, unsigned shift) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const std::uint64_t key = (bits & sign) != 0 ? ~bits : bits | sign;
  return static_cast<std::size_t>(key >> shift) & (digit_values - 1);
}

// Linear in time, and unlike std::sort it can stop between its passes.
void radix_sort(std::vector<Ranked>& items, Interrupt& interrupt) {
  std::vector<Ranked> sorted(items.size());
  for (unsigned shift = 0; shift < 64; shift += digit_bits) {
    interrupt.poll(items.size());
    Indices next(digit_values + 1, 0);
    for (const Ranked& item : items) ++next[digit(item.value, shift) + 1];
    if (next[digit(items.front().value, shift) + 1] == items.size()) continue;
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Ranked& item : items) sorted[next[digit(item.value, shift)]++] = item;
    items.swap(sorted);
  }
}

}  // namespace

std::vector<Ranked> order(const double* values, std::size_t size, Interrupt& interrupt) {
  std::vector<Ranked> items(size);
  for (std::size_t i = 0; i < size; ++i) items[i] = {values[i], i};
  if (std::is_sorted(values, values + size)) return items;
  if (size < smallest_radix_sort) {
    std::sort(items.begin(), items.end(),
              [](const Ranked& a, const Ranked& b) { return a.value < b.value; });
  } else {
    radix_sort(items, interrupt);
  }
  return items;
}

}  // namespace ifrfit
