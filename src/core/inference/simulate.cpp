#include "core/inference/simulate.h"

#include "core/fit.h"

namespace ifrfit {

Model boundary_model(const Model& model) {
  return model.with_shape(shapes::cfr.on_axis(model.shape.axis));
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
