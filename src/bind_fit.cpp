#include "convert.h"
#include "core/inference/screen.h"
#include "core/mle/isotonic.h"

using Rcpp::Named;

namespace {

const char* trend_of_hazard(const ifrfit::Shape& shape) {
  if (shape.ramps == ifrfit::RampKind::whole) return "constant";
  if (shape.ramps == ifrfit::RampKind::to_end) return "rising";
  return shape.ramps == ifrfit::RampKind::from_start ? "falling" : "unknown";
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

// `data` is a list of knots, or of censored rows.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_fit(const Rcpp::List& data, const Rcpp::List& settings) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  const ifrfit::CurveOptions options = ifrfit::as_curve_options(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const bool censored = ifrfit::has(data, "left");
  const auto [fit, misfit, trend] =
      censored ? ifrfit::fit_and_screen(ifrfit::as_observations(data, model, interrupt), model,
                                        options, interrupt)
               : ifrfit::fit_and_screen(ifrfit::as_counts(data), model, options, interrupt);
  const ifrfit::Curve& curve = fit.curve;
  const Rcpp::RObject df = model.method == ifrfit::Method::penalised
                               ? Rcpp::wrap(fit.degrees_of_freedom)
                               : Rcpp::wrap(static_cast<int>(fit.degrees_of_freedom));
  return Rcpp::List::create(
      Named("x") = censored ? Rcpp::RObject(ifrfit::to_r(fit.knots)) : Rcpp::RObject(),
      Named("cdf") = ifrfit::to_r(fit.cdf), Named("curve") = ifrfit::to_r(curve),
      Named("log_kernel") = fit.log_likelihood, Named("df") = df,
      Named("approximate") = fit.approximate, Named("trend") = trend,
      Named("solver") = ifrfit::to_r(fit.report),
      Named("background") = curve.plateau * ifrfit::to_cdf(curve.background),
      Named("plateau") = curve.plateau,
      Named("turning_point") = ifrfit::or_missing(fit.turning_point),
      Named("log_evidence") = fit.log_evidence, Named("misfit") = ifrfit::to_r(misfit));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_isotonic(const Rcpp::List& knots) {
  const ifrfit::Isotonic fit = ifrfit::pool_adjacent_violators(ifrfit::as_counts(knots));
  return Rcpp::List::create(Named("log_kernel") = fit.log_likelihood,
                            Named("levels") = static_cast<double>(fit.levels));
}

// What is wrong with a fit that may have been changed since it was made; empty if nothing is.
// The knots take as long to check as to read, so only callers that use them ask for that.
// [[Rcpp::export(rng = false)]]
std::string core_damage(const Rcpp::List& fit, bool knots) {
  try {
    ifrfit::as_curve(fit["curve"]);
    ifrfit::as_curve_options(fit);
    const ifrfit::Model model = ifrfit::as_model(fit);
    if (knots && !ifrfit::has(fit["rows"], "left")) {
      ifrfit::require_compatible(ifrfit::as_counts(fit["knots"]), model);
    }
  } catch (const std::exception& problem) {
    return problem.what();
  }
  return "";
}
