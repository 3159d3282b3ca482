#include "convert.h"

using Rcpp::Named;

namespace {

const char* trend_of_hazard(const ifrfit::Shape& shape) {
  if (shape.ramps == ifrfit::RampKind::whole) return "constant";
  if (shape.ramps == ifrfit::RampKind::to_end) return "rising";
  return shape.ramps == ifrfit::RampKind::from_start ? "falling" : "unknown";
}

// `data` is a list of knots, or of censored rows.
ifrfit::ShapeEvidence as_evidence(const Rcpp::List& data, const ifrfit::Model& model,
                                  ifrfit::Interrupt& interrupt) {
  if (!ifrfit::has(data, "left")) return {ifrfit::as_counts(data), model, interrupt};
  return {ifrfit::as_observations(data, model, interrupt), {}, model, interrupt};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_shapes() {
  using ifrfit::LowerEnds;
  Rcpp::List table;
  for (const ifrfit::Shape* shape : ifrfit::shapes::all) {
    const double lowest = shape->lower_ends == LowerEnds::non_negative ? 0
                          : shape->lower_ends == LowerEnds::any
                              ? -ifrfit::infinity
                              : std::numeric_limits<double>::lowest();
    table.push_back(
        Rcpp::List::create(
            Named("description") = std::string(shape->description),
            Named("ageing") = shape->ageing == ifrfit::Ageing::yes,
            Named("smooth") = shape->bending != ifrfit::Bending::unknown, Named("lowest") = lowest,
            Named("penalised") = shape->local(), Named("exact") = shape->takes_exact_times(),
            Named("turns") = shape->turns(), Named("on_lattice") = shape->on_lattice(),
            Named("rank") = shape->rank, Named("hazard") = trend_of_hazard(*shape)),
        std::string(shape->name));
  }
  return table;
}

// The verdict on the shape of the settings, in full.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_verdict(const Rcpp::List& data, const Rcpp::List& settings) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::ShapeEvidence evidence = as_evidence(data, model, interrupt);
  return ifrfit::to_r(ifrfit::judge(evidence, model, true));
}

// The log evidence for the shape `wider` against that of the settings.
// [[Rcpp::export(rng = false)]]
double core_evidence(const Rcpp::List& data, const Rcpp::List& settings, const std::string& wider) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  return as_evidence(data, model, interrupt).against(model.shape, ifrfit::as_shape(wider));
}

// The same in simulated studies; below `needed`, an upper bound. `task` has `runs` and a `seed`.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_simulate_evidence(const Rcpp::List& task, const Rcpp::List& data,
                                           const Rcpp::List& settings, const std::string& wider,
                                           double needed) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  const ifrfit::Shape& shape = ifrfit::as_shape(wider);
  const auto runs = Rcpp::as<std::size_t>(task["runs"]);
  ifrfit::Random random(Rcpp::as<std::uint32_t>(task["seed"]));
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  return ifrfit::to_r(
      ifrfit::has(data, "left")
          ? as_evidence(data, model, interrupt).resample(shape, needed, runs, random)
          : ifrfit::simulate_evidence(ifrfit::as_counts(data), model, shape, needed, runs, random,
                                      interrupt));
}
