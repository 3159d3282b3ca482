#include <algorithm>
#include <utility>

#include "core/shapes/lattice.h"

namespace ifrfit {
namespace {

constexpr std::size_t cells = 240;  // over the observed range; many divisors, to meet even knots
constexpr std::size_t nodes = 3 * cells + 1;

struct Entry {
  double x;
  double lower;
  double upper;
};

// H(a + b) + H(0) >= H(a) + H(b) raises the lower limits to the right, and lowers the upper
// limits to the left.
void apply_superadditivity(Vector& lower, Vector& upper) {
  if (upper[0] == infinity) return;
  for (std::size_t sum = 2; sum < nodes; ++sum) {
    for (std::size_t a = 1; 2 * a <= sum; ++a) {
      lower[sum] = std::max(lower[sum], lower[a] + lower[sum - a] - upper[0]);
    }
  }
  for (std::size_t a = nodes - 2; a > 0; --a) {
    for (std::size_t b = 1; a + b < nodes; ++b) {
      upper[a] = std::min(upper[a], upper[a + b] + upper[0] - lower[b]);
    }
  }
}

}  // namespace

void tighten_on_lattice(Additivity additivity, Limits& limits) {
  const Vector& x = limits.x;
  Vector at(nodes);
  Vector lower(nodes);
  Vector upper(nodes, infinity);
  std::size_t before = 0;  // the last point at or before the node
  for (std::size_t i = 0; i < nodes; ++i) {
    at[i] = x[0] + (x.back() - x[0]) * static_cast<double>(i) / cells;
    const double rounding = 1e-12 * (at[i] - x[0]);
    while (before + 1 < x.size() && x[before + 1] <= at[i] + rounding) ++before;
    if (x[before] >= at[i] - rounding) at[i] = x[before];
    const std::size_t after = x[before] == at[i] ? before : before + 1;
    lower[i] = limits.lower.value[before];
    if (after < x.size()) upper[i] = limits.upper.value[after];
  }

  const auto negate = [&] {
    if (additivity == Additivity::super) return;
    lower.swap(upper);
    for (std::size_t i = 0; i < nodes; ++i) {
      lower[i] = -lower[i];
      upper[i] = -upper[i];
    }
  };
  negate();
  apply_superadditivity(lower, upper);
  negate();

  std::vector<Entry> entries;
  for (std::size_t i = 0; i < nodes; ++i) entries.push_back({at[i], lower[i], upper[i]});
  for (std::size_t i = 0; i < x.size(); ++i) {
    entries.push_back({x[i], limits.lower.value[i], limits.upper.value[i]});
  }
  // Of two entries at one point the lattice's comes first, and is the tighter.
  std::stable_sort(entries.begin(), entries.end(),
                   [](const Entry& a, const Entry& b) { return a.x < b.x; });
  at.clear();
  lower.clear();
  upper.clear();
  for (const Entry& entry : entries) {
    if (!at.empty() && at.back() == entry.x) continue;
    at.push_back(entry.x);
    lower.push_back(entry.lower);
    upper.push_back(entry.upper);
  }
  limits = Limits::monotone(limits.axis, std::move(at), std::move(lower), std::move(upper));
}

}  // namespace ifrfit
