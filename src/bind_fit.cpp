#include <cstdint>

#include "convert.h"
#include "core/data/tally.h"
#include "core/inference/screen.h"
#include "core/mle/isotonic.h"

using Rcpp::Named;

namespace {

ifrfit::CountColumn as_column(const Rcpp::RObject& values, std::size_t rows) {
  const auto size = static_cast<std::size_t>(Rf_xlength(values));
  if (size == rows || size == 1) {
    if (values.sexp_type() == INTSXP) return {INTEGER(values), size};
    if (values.sexp_type() == REALSXP) return {REAL(values), size};
  }
  throw std::invalid_argument("Counts must be numbers, one for each row or one for all.");
}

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

// The usual case of the checks in R, without their temporary vectors.
// [[Rcpp::export(rng = false)]]
bool core_are_counts(const Rcpp::RObject& values) {
  const auto size = static_cast<std::size_t>(Rf_xlength(values));
  const ifrfit::CountColumn column = as_column(values, size);
  for (std::size_t i = 0; i < size; ++i) {
    const double value = column[i];
    if (!(value >= 0 && value < 0x1.0p53)) return false;
    if (value != static_cast<double>(static_cast<std::int64_t>(value))) return false;
  }
  return true;
}

// The least and the greatest finite value of the two.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_finite_range(const Rcpp::NumericVector& left,
                                      const Rcpp::NumericVector& right) {
  double lowest = ifrfit::infinity;
  double highest = -ifrfit::infinity;
  for (const Rcpp::NumericVector& values : {left, right}) {
    for (const double value : values) {
      if (value < lowest && value > -ifrfit::infinity) lowest = value;
      if (value > highest && value < ifrfit::infinity) highest = value;
    }
  }
  return {lowest, highest};
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_tally(const Rcpp::NumericVector& x, const Rcpp::RObject& y,
                      const Rcpp::RObject& n) {
  if (!std::all_of(x.begin(), x.end(), [](double at) { return std::isfinite(at); })) {
    throw std::invalid_argument("A threshold is not finite.");
  }
  const auto size = static_cast<std::size_t>(x.size());
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Counts counts =
      ifrfit::tally({x.begin(), as_column(y, size), as_column(n, size), size}, interrupt);
  ifrfit::Vector trials = std::move(counts.survivors);
  for (std::size_t i = 0; i < counts.size(); ++i) trials[i] += counts.events[i];
  return Rcpp::List::create(Named("x") = ifrfit::to_r(counts.x),
                            Named("y") = ifrfit::to_r(counts.events),
                            Named("n") = ifrfit::to_r(trials));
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
  const Rcpp::RObject df = fit.posterior ? Rcpp::wrap(fit.degrees_of_freedom)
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
      Named("posterior") = ifrfit::to_r(fit.posterior), Named("misfit") = ifrfit::to_r(misfit));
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
    const bool penalised = model.method == ifrfit::Method::penalised;
    ifrfit::require(ifrfit::has(fit, "posterior") == penalised, "Its results are incomplete.");
    if (penalised) ifrfit::as_posterior(fit["posterior"]);
    if (knots && !ifrfit::has(fit["rows"], "left")) {
      ifrfit::require_compatible(ifrfit::as_counts(fit["knots"]), model);
    }
  } catch (const std::exception& problem) {
    return problem.what();
  }
  return "";
}
