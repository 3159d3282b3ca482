#include "convert.h"
#include "core/fit.h"

using Rcpp::Named;

// `data` is a list of knots, or of censored rows. A fit that is `judged` has a verdict on its
// shape, unless it assumes none.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_fit(const Rcpp::List& data, const Rcpp::List& settings, bool judged = false) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  const ifrfit::CurveOptions options = ifrfit::as_curve_options(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const bool censored = ifrfit::has(data, "left");
  std::optional<ifrfit::ShapeEvidence> evidence;
  judged = judged && !model.shape.assumes_nothing();
  ifrfit::Fit fit;
  double trend = 0;
  if (censored) {
    ifrfit::Observations rows = ifrfit::as_observations(data, model, interrupt);
    if (judged) evidence.emplace(rows, ifrfit::Vector{}, model, interrupt);
    fit = ifrfit::fit(std::move(rows), model, options, interrupt);
  } else {
    ifrfit::Counts counts = ifrfit::as_counts(data);
    ifrfit::require_compatible(counts, model);
    trend = ifrfit::trend(counts);
    if (judged) evidence.emplace(counts, model, interrupt);
    fit = ifrfit::fit(std::move(counts), model, options, interrupt);
  }
  Rcpp::RObject verdict;
  if (evidence) {
    evidence->start_from(fit.curve);
    verdict = ifrfit::to_r(ifrfit::judge(*evidence, model, false));
  }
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
      Named("log_evidence") = fit.log_evidence, Named("verdict") = verdict);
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
