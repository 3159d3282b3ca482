#include "core/shapes/lattice.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/solver/barrier.h"
#include "core/solver/dense.h"
#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

Vector uniform_lattice(std::size_t cells) {
  Vector nodes(cells + 1);
  for (std::size_t i = 0; i <= cells; ++i) {
    nodes[i] = static_cast<double>(i) / static_cast<double>(cells);
  }
  return nodes;
}

// The coarsest lattice with a node at every position. Those nodes equal the positions to the bit.
std::optional<Vector> exact_lattice(const Vector& position, std::size_t most_cells) {
  for (std::size_t cells = position.size() - 1; cells <= most_cells; ++cells) {
    Vector nodes = uniform_lattice(cells);
    std::size_t next_free = 0;
    const bool fits = std::all_of(position.begin(), position.end(), [&](double at) {
      const auto node = static_cast<std::size_t>(std::lround(at * static_cast<double>(cells)));
      if (node < next_free || node > cells || std::abs(nodes[node] - at) > 1e-11) return false;
      nodes[node] = at;
      next_free = node + 1;
      return true;
    });
    if (fits) return nodes;
  }
  return std::nullopt;
}

// The first inequalities say that the background and each rise of H are not negative.
DenseCone additive_cone(Additivity additivity, std::size_t cells, bool background) {
  const double sign = additivity == Additivity::super ? 1 : -1;
  const auto last = static_cast<std::int32_t>(cells);
  std::vector<Inequality> rows;
  rows.reserve(cells * cells / 4 + cells + 1);
  if (background) rows.push_back({{0}, {1}});
  for (std::int32_t i = 1; i <= last; ++i) rows.push_back({{i, i - 1}, {1, -1}});
  for (std::int32_t a = 1; 2 * a <= last; ++a) {
    for (std::int32_t b = a; a + b <= last; ++b) {
      rows.push_back({{a + b, 0, a, b}, {sign, sign, -sign, -sign}});
    }
  }
  Vector inside = uniform_lattice(cells);
  for (double& z : inside) {
    z = (background ? 0.1 : 0) + (additivity == Additivity::super ? z * (1 + z) : z + std::sqrt(z));
  }
  return {std::move(rows), std::move(inside), background};
}

// The barrier method stops just inside the cone. Put a background of 0, and an opening run at the
// background's height, on its boundary: neither move breaks an inequality by more than the gap.
void settle_opening(const Optimum& optimum, bool background, Vector& values) {
  const auto binds = [&](std::size_t row) {
    return optimum.binding[row] > 0.2 && optimum.point.slacks[row] < 1e-10;
  };
  if (background && binds(0)) values[0] = 0;
  const std::size_t first_rise = background ? 1 : 0;
  for (std::size_t i = 1; i < values.size() && binds(first_rise + i - 1); ++i) {
    values[i] = values[0];
  }
}

// The data leave H free at the nodes between the knots. Draw it straight there if the cone allows.
void straighten(const Problem& problem, const Vector& nodes, const DenseCone& cone,
                Vector& values) {
  Vector at_knots;
  Ties(problem.position, nodes).interpolate(values, at_knots);
  Vector straight;
  Ties(nodes, problem.position).interpolate(at_knots, straight);
  if (cone.contains(straight, 1e-12 * values.back())) values = std::move(straight);
}

Solution solve(Additivity additivity, const Problem& problem, const Vector& nodes, bool exact,
               const Settings& settings, Interrupt& interrupt) {
  DenseCone cone = additive_cone(additivity, nodes.size() - 1, problem.lower_end.background);
  const Likelihood likelihood(problem, nodes);
  const Optimum optimum = minimise(likelihood, cone, settings, interrupt);
  Solution solution{nodes, optimum.point.values, 0, !exact, optimum.report};
  if (optimum.report.status != Status::converged) return solution;
  Derivatives derivatives;
  likelihood.differentiate(solution.value, derivatives);
  solution.degrees_of_freedom =
      static_cast<int>(std::lround(cone.effective_dimension(derivatives.hessian)));
  settle_opening(optimum, problem.lower_end.background, solution.value);
  if (likelihood.value(solution.value) == infinity) solution.value = optimum.point.values;
  if (exact) straighten(problem, nodes, cone, solution.value);
  return solution;
}

double loss(const Problem& problem, const Solution& solution) {
  return Likelihood(problem, solution.position).value(solution.value);
}

}  // namespace

Solution maximise_on_lattice(Additivity additivity, const Shape& narrower, const Problem& problem,
                             const Settings& settings, Interrupt& interrupt) {
  if (const auto nodes = exact_lattice(problem.position, settings.lattice_points)) {
    return solve(additivity, problem, *nodes, true, settings, interrupt);
  }
  Vector nodes = uniform_lattice(settings.lattice_points);
  nodes.back() = problem.position.back();
  Solution on_lattice = solve(additivity, problem, nodes, false, settings, interrupt);
  Solution within = narrower.maximise(problem, settings, interrupt);
  within.approximate = true;
  return loss(problem, within) < loss(problem, on_lattice) ? within : on_lattice;
}

}  // namespace ifrfit
