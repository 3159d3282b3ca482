#include <algorithm>

#include "core/shapes/lattice.h"

namespace ifrfit {
namespace {

bool on_uniform_lattice(const Skeleton& skeleton, double spacing) {
  for (std::size_t edge = 1; edge <= skeleton.last(); ++edge) {
    if (std::abs(skeleton.width(edge) - spacing) > 1e-6 * spacing) return false;
  }
  return true;
}

}  // namespace

void extend_on_lattice(Additivity additivity, Skeleton& skeleton) {
  constexpr std::size_t reach = 3;  // multiples of the observed range
  const std::size_t cells = skeleton.last();
  if (cells == 0) return;
  const Vertex lower = skeleton.vertices[0];
  const double spacing = (skeleton.vertices.back().x - lower.x) / static_cast<double>(cells);
  // Otherwise the narrower shape gave the fit, and its own straight tail serves.
  if (!on_uniform_lattice(skeleton, spacing)) return;

  const auto extreme = [&](double a, double b) {
    return additivity == Additivity::super ? std::max(a, b) : std::min(a, b);
  };
  const auto add = [&](double excess) {
    const double x = lower.x + static_cast<double>(skeleton.vertices.size()) * spacing;
    skeleton.vertices.push_back(
        {x, std::max(lower.value + excess, skeleton.vertices.back().value)});
  };
  double rate = skeleton.excess(1);
  for (std::size_t i = 2; i <= cells; ++i) {
    rate = extreme(rate, skeleton.excess(i) / static_cast<double>(i));
  }
  for (std::size_t next = cells + 1; next <= reach * cells; ++next) {
    double sum = skeleton.excess(1) + skeleton.excess(next - 1);
    for (std::size_t i = 2; i <= cells; ++i) {
      sum = extreme(sum, skeleton.excess(i) + skeleton.excess(next - i));
    }
    add(sum);
  }
  // A subadditive H lies above the ray, and waits for it. Two vertices on the ray give its slope.
  const double reached = skeleton.excess(skeleton.last());
  if (rate <= 0) return;
  const double joint = std::max(static_cast<double>(skeleton.vertices.size()), reached / rate);
  const double whole = std::ceil(joint);
  if (whole - 1 > static_cast<double>(skeleton.last())) {
    skeleton.vertices.push_back({lower.x + (whole - 1) * spacing, lower.value + reached});
  }
  for (const double node : {whole, 2 * whole}) {
    skeleton.vertices.push_back({lower.x + node * spacing, lower.value + node * rate});
  }
}

}  // namespace ifrfit
