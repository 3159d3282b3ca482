#include "core/inference/simulate.h"

#include "core/fit.h"
#include "core/mle/isotonic.h"

namespace ifrfit {

Model boundary_model(const Model& model) {
  Shape linear = shapes::cfr;
  linear.axis = model.shape.axis;
  return model.with_shape(linear);
}

double likelihood_ratio(const Counts& counts, const Model& model, const Shape& wider,
                        Interrupt& interrupt) {
  const double best = wider.assumes_nothing()
                          ? pool_adjacent_violators(counts).log_likelihood
                          : estimate(counts, model.with_shape(wider), interrupt).log_likelihood;
  return 2 * std::max(0.0, best - estimate(counts, model, interrupt).log_likelihood);
}

Vector simulate_likelihood_ratios(const Simulation& simulation, const Model& model,
                                  const Shape& wider, Interrupt& interrupt) {
  Random random(simulation.seed);
  Vector ratios(simulation.runs);
  for (double& ratio : ratios) {
    ratio =
        likelihood_ratio(random.redraw(simulation.design, simulation.cdf), model, wider, interrupt);
  }
  return ratios;
}

Errors simulate_errors(const Simulation& simulation, const Model& model,
                       const CurveOptions& options, const Vector& grid, const Vector& truth,
                       Interrupt& interrupt) {
  Random random(simulation.seed);
  Errors errors{Vector(simulation.runs, 0.0), Vector(simulation.runs, 0.0)};
  for (std::size_t run = 0; run < simulation.runs; ++run) {
    interrupt.poll(grid.size());
    const Fit study =
        fit(random.redraw(simulation.design, simulation.cdf), model, options, interrupt);
    if (study.report.status != Status::converged) ++errors.unconverged;
    const Curve& curve = study.curve;
    for (std::size_t i = 0; i < grid.size(); ++i) {
      const double error = std::abs(curve.evaluate(Quantity::cdf, grid[i]) - truth[i]);
      errors.full[run] = std::max(errors.full[run], error);
      if (grid[i] <= study.knots.back()) errors.up_to_last_knot[run] = errors.full[run];
    }
  }
  return errors;
}

}  // namespace ifrfit
