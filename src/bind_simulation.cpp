#include <cstdint>

#include "convert.h"
#include "core/inference/simulate.h"

using Rcpp::Named;

namespace {

// `design` is a data frame of knots with the true `cdf` at each; `task` has `runs` and a `seed`.
ifrfit::Simulation as_simulation(const Rcpp::List& design, const Rcpp::List& task,
                                 const ifrfit::Model& model) {
  ifrfit::Simulation simulation{ifrfit::as_counts(design), Rcpp::as<ifrfit::Vector>(design["cdf"]),
                                Rcpp::as<std::size_t>(task["runs"]),
                                Rcpp::as<std::uint32_t>(task["seed"])};
  ifrfit::require_compatible(simulation.design, model);
  if (simulation.cdf.size() != simulation.design.size()) {
    throw std::invalid_argument("The cdf must be given at every knot.");
  }
  return simulation;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_bin(const Rcpp::List& knots, int bins) {
  return ifrfit::to_r(ifrfit::bin(ifrfit::as_counts(knots), static_cast<std::size_t>(bins)));
}

// A list of the events of each run, for what has to be fitted from R.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_simulate_events(const Rcpp::List& task, const Rcpp::List& design,
                                const Rcpp::List& settings) {
  const ifrfit::Simulation simulation = as_simulation(design, task, ifrfit::as_model(settings));
  ifrfit::Random random(simulation.seed);
  Rcpp::List events(simulation.runs);
  for (auto&& run : events) {
    run = ifrfit::to_r(random.redraw(simulation.design, simulation.cdf).events);
  }
  return events;
}

// The cdf at the knots of the fit at which every constraint of the shape binds.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_boundary_cdf(const Rcpp::List& fit) {
  const ifrfit::Counts counts = ifrfit::as_counts(fit["knots"]);
  const ifrfit::Model model = ifrfit::as_model(fit);
  ifrfit::require_compatible(counts, model);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Vector cdf =
      ifrfit::estimate(counts, ifrfit::boundary_model(model), interrupt).cumulative_hazard;
  for (double& value : cdf) value = ifrfit::to_cdf(value);
  return ifrfit::to_r(cdf);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_simulate_ratios(const Rcpp::List& task, const Rcpp::List& design,
                                         const Rcpp::List& settings, const std::string& wider) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  return ifrfit::to_r(ifrfit::simulate_likelihood_ratios(as_simulation(design, task, model), model,
                                                         ifrfit::as_shape(wider), interrupt));
}

// `truth` is a list of rising points `x` and the true `cdf` at them.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_simulate_errors(const Rcpp::List& task, const Rcpp::List& design,
                                const Rcpp::List& settings, const Rcpp::List& truth) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  const auto grid = Rcpp::as<ifrfit::Vector>(truth["x"]);
  const auto cdf = Rcpp::as<ifrfit::Vector>(truth["cdf"]);
  if (grid.size() != cdf.size()) throw std::invalid_argument("The truth is incomplete.");
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Errors errors =
      ifrfit::simulate_errors(as_simulation(design, task, model), model,
                              ifrfit::as_curve_options(settings), grid, cdf, interrupt);
  return Rcpp::List::create(Named("error_full") = ifrfit::to_r(errors.full),
                            Named("error_knots") = ifrfit::to_r(errors.up_to_last_knot),
                            Named("unconverged") = static_cast<double>(errors.unconverged));
}
