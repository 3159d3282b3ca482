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
