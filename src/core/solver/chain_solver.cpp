#include "core/solver/chain_solver.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/solver/likelihood.h"
#include "core/solver/objective.h"
#include "core/solver/snap.h"

namespace ifrfit {
namespace {

// The second-order expansion of an objective about `centre`, where its value is 0. Its cost
// depends on the nodes alone, however many rows it sums up.
class QuadraticModel final : public Objective {
 public:
  QuadraticModel(Vector centre, Derivatives derivatives, Scale scale)
      : centre_(std::move(centre)), derivatives_(std::move(derivatives)), scale_(scale) {}

  Vector step_to(const Vector& values) const {
    Vector step(values.size());
    for (std::size_t i = 0; i < step.size(); ++i) step[i] = values[i] - centre_[i];
    return step;
  }

  double value(const Vector& values) const override {
    const Vector step = step_to(values);
    return dot(derivatives_.gradient, step) + curvature_along(derivatives_.hessian, step) / 2;
  }

  void differentiate(const Vector& values, Derivatives& derivatives) const override {
    derivatives = derivatives_;
    derivatives_.hessian.add_product(step_to(values), derivatives.gradient);
  }

  double trusted_length(const Vector& /*values*/, const Vector& /*step*/) const override {
    return 1;
  }
  Scale scale() const override { return scale_; }
  std::size_t cost() const override { return centre_.size(); }

 private:
  Vector centre_;
  Derivatives derivatives_;
  Scale scale_;
};

constexpr int max_rounds = 80;             // after which all rows are solved at once
constexpr double residual_target = 1e-11;  // near the rounding error of the gains

// Evenly spread rows, and more of them after the first event, where log(H) changes fastest.
Indices starting_rows(const Problem& problem) {
  const std::size_t last = problem.size() - 1;
  const std::size_t count = std::max<std::size_t>(20, last / 32);
  Indices rows{1};
  for (std::size_t i = 0; i <= count; ++i) rows.push_back(i * last / count);
  std::size_t first_event = 1;
  while (first_event < last && problem.events[first_event] == 0) ++first_event;
  rows.push_back(first_event - 1);
  for (std::size_t offset = 1; offset < last / count; offset *= 4) {
    rows.push_back(std::min(last, first_event + offset - 1));
  }
  sort_unique(rows);
  return rows;
}

// Shares each row's counts between the nodes on its two sides, and widens each span to nodes.
Problem bin_onto(const Problem& problem, const Vector& nodes) {
  Problem binned{nodes, Vector(nodes.size()), Vector(nodes.size()), problem.lower_end};
  binned.floor = problem.floor;
  binned.spans = problem.spans;
  for (Span& span : binned.spans) {
    const auto first_at = [&](std::uint32_t end) {
      return std::lower_bound(nodes.begin(), nodes.end(), problem.position[end - 1]);
    };
    span.to = static_cast<std::uint32_t>(first_at(span.to) - nodes.begin()) + 1;
    if (span.from == 0) continue;
    const auto node = first_at(span.from);
    const bool on_node = *node == problem.position[span.from - 1];
    span.from = static_cast<std::uint32_t>(node - nodes.begin()) + (on_node ? 1 : 0);
  }
  Ties(problem.position, nodes).for_each([&](std::size_t row, std::size_t node, double share) {
    binned.events[node] += share * problem.events[row];
    binned.survivors[node] += share * problem.survivors[row];
    if (node == 0) return;
    binned.events[node - 1] += (1 - share) * problem.events[row];
    binned.survivors[node - 1] += (1 - share) * problem.survivors[row];
  });
  return binned;
}

// Solves a problem with many rows, whose optimum bends at few of them. It starts from the solution
// for binned data. Each round then prices every possible bend, adds the promising ones to the
// nodes, and runs the barrier method on the likelihood's quadratic model at those nodes. It ends
// when no bend gains anything, and gives nothing if it cannot get there.
class WorkingSet {
 public:
  WorkingSet(const Problem& problem, const ChainFamily& family, const Settings& settings,
             Interrupt& interrupt)
      : problem_(problem),
        family_(family),
        settings_(settings),
        interrupt_(interrupt),
        gain_(problem.size()) {}

  std::optional<Solution> run() {
    if (!start()) return std::nullopt;
    for (int round = 0; round < max_rounds; ++round) {
      if (!price()) return std::nullopt;
      // Huge counts beside small ones can keep the residual at its rounding error.
      const int needed = solution_.report.residual <= residual_target ? 1 : 3;
      if (idle_rounds_ >= needed) return solution_;
      if (!improve(candidates())) return std::nullopt;
    }
    return std::nullopt;
  }

 private:
  bool start() {
    interrupt_.poll(problem_.size());
    const Indices rows = starting_rows(problem_);
    const Problem binned = bin_onto(problem_, subset(problem_.position, rows));
    scale_ = scale_of(binned);
    solution_ = solve_chain(binned, family_, settings_, interrupt_);
    for (const double at : solution_.position) vertices_.push_back(rank_in(problem_.position, at));
    return solution_.report.status == Status::converged;
  }

  void move_to(const Indices& rows, const Vector& values, const Indices& kept) {
    vertices_.clear();
    for (const std::size_t node : kept) vertices_.push_back(rows[node]);
    solution_.position = subset(problem_.position, vertices_);
    solution_.value = subset(values, kept);
  }

  bool price() {
    interrupt_.poll(problem_.size());
    Likelihood(problem_, solution_.position).row_gradient(solution_.value, gain_);
    interrupt_.poll(problem_.size());
    if (!family_.price(problem_.position, solution_, gain_)) return false;
    gain_.front() = gain_.back() = 0;
    solution_.report.residual = *std::max_element(gain_.begin(), gain_.end()) * gain_unit();
    return true;
  }

  double gain_unit() const { return std::max(scale_.cumhaz, solution_.value.back()) / scale_.size; }

  // The vertices, and from each stretch between two of them the row that gains most, with a few
  // more spread over the rows that gain at all. A pass costs more the more rows there are, so
  // large problems take more candidates to need fewer rounds.
  Indices candidates() const {
    const double threshold = 1e-3 * residual_target / gain_unit();
    const std::size_t spread =
        std::clamp<std::size_t>(problem_.size() / (150 * vertices_.size()), 2, 24);
    Indices rows = vertices_;
    rows.push_back(1);
    for (std::size_t i = 1; i < vertices_.size(); ++i) {
      std::size_t best = vertices_[i - 1];
      std::size_t first = vertices_[i];
      std::size_t last = best;
      for (std::size_t row = best; row < vertices_[i]; ++row) {
        if (gain_[row] <= threshold) continue;
        if (gain_[row] > gain_[best]) best = row;
        first = std::min(first, row);
        last = row + 1;
      }
      if (first >= last) continue;
      rows.insert(rows.end(), {best, best + 1});
      for (std::size_t j = 0; j <= spread; ++j) rows.push_back(first + j * (last - first) / spread);
    }
    sort_unique(rows);
    return rows;
  }

  // One Newton step, constrained to the cone, among the functions that bend only at `rows`.
  bool improve(const Indices& rows) {
    interrupt_.poll(problem_.size());
    const Vector nodes = subset(problem_.position, rows);
    Vector values;
    Ties(nodes, solution_.position).interpolate(solution_.value, values);
    const Likelihood likelihood(problem_, nodes);
    Derivatives derivatives;
    likelihood.differentiate(values, derivatives);
    const QuadraticModel model(values, std::move(derivatives), scale_);
    const std::unique_ptr<Chain> chain = family_.make(nodes, problem_.lower_end);
    const Optimum optimum = minimise_and_snap(model, *chain, settings_, interrupt_);
    if (optimum.report.status != Status::converged) return false;

    const Vector step = model.step_to(optimum.point.values);
    const double length = likelihood.trusted_length(values, step);
    Indices kept = chain->vertices(optimum.point.slacks);
    if (length >= 1) {
      values = optimum.point.values;
    } else {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        values[i] += length * step[i];
        if (std::binary_search(vertices_.begin(), vertices_.end(), rows[i])) kept.push_back(i);
      }
      sort_unique(kept);
    }
    move_to(rows, values, kept);

    const double fall = std::max(0.0, -model.value(optimum.point.values));
    const bool idle = length >= 1 && fall <= gap_target(model, *chain, settings_);
    idle_rounds_ = idle ? idle_rounds_ + 1 : 0;
    solution_.degrees_of_freedom = chain->degrees_of_freedom(optimum.point.slacks);
    solution_.report.iterations += optimum.report.iterations;
    solution_.report.gap = std::max(fall, optimum.report.gap);
    return true;
  }

  const Problem& problem_;
  const ChainFamily& family_;
  const Settings& settings_;
  Interrupt& interrupt_;
  Scale scale_;
  Solution solution_;
  Indices vertices_;     // the rows at solution_.position
  int idle_rounds_ = 0;  // in a row, whose step was whole and gained less than the tolerance
  Vector gain_;          // at the rows
};

}  // namespace

Solution solve_on_nodes(const Problem& problem, const Vector& nodes, Chain& chain,
                        const Settings& settings, Interrupt& interrupt) {
  const Optimum optimum = minimise_and_snap(Likelihood(problem, nodes), chain, settings, interrupt);
  const Indices vertices = chain.vertices(optimum.point.slacks);
  return {subset(nodes, vertices), subset(optimum.point.values, vertices),
          chain.degrees_of_freedom(optimum.point.slacks), false, optimum.report};
}

Solution solve_chain(const Problem& problem, const ChainFamily& family, const Settings& settings,
                     Interrupt& interrupt) {
  constexpr std::size_t largest_direct_problem = 250;  // past this a working set is faster
  if (!problem.bends.empty()) {
    Vector nodes{0};
    for (const std::size_t bend : problem.bends) nodes.push_back(problem.position[bend - 1]);
    sort_unique(nodes);
    return solve_on_nodes(problem, nodes, *family.make(nodes, problem.lower_end), settings,
                          interrupt);
  }
  if (problem.size() > largest_direct_problem) {
    std::optional<Solution> solution = WorkingSet(problem, family, settings, interrupt).run();
    if (solution) return std::move(*solution);
  }
  const std::unique_ptr<Chain> chain = family.make(problem.position, problem.lower_end);
  return solve_on_nodes(problem, problem.position, *chain, settings, interrupt);
}

}  // namespace ifrfit
