#include "convert.h"
#include "core/inference/censored_limits.h"

using Rcpp::Named;

namespace {

// The rows of a regression's curve have an `offset`, and a `spread` of `x` and `error`.
ifrfit::ProfiledRows as_profiled(const Rcpp::List& rows, const ifrfit::Model& model,
                                 ifrfit::Interrupt& interrupt) {
  ifrfit::Observations data = ifrfit::as_observations(rows, model, interrupt);
  if (!ifrfit::has(rows, "offset")) return {std::move(data), {}, {}};
  const Rcpp::List spread = rows["spread"];
  ifrfit::ProfiledRows result{
      std::move(data),
      Rcpp::as<ifrfit::Vector>(rows["offset"]),
      {Rcpp::as<ifrfit::Vector>(spread["x"]), Rcpp::as<ifrfit::Vector>(spread["error"])}};
  ifrfit::require(result.risk.size() == result.data.rows.size() &&
                      result.spread.x.size() == result.spread.error.size(),
                  "The rows' offsets are incomplete.");
  for (double& value : result.risk) value = std::exp(value);
  return result;
}

}  // namespace

// Limits for H at each of `at`, or with `inverse` for the x at which H reaches each of them.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_profile_limits(const Rcpp::List& rows, const Rcpp::List& settings,
                               const std::vector<double>& at, double cutoff, bool inverse) {
  ifrfit::require(cutoff > 0 && cutoff < ifrfit::infinity, "The cutoff is out of range.");
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::ProfiledRows data = as_profiled(rows, model, interrupt);
  const ifrfit::Vector points = inverse ? ifrfit::search_points(data.data, model.support) : at;
  ifrfit::CensoredLimits profile(std::move(data), model, points, interrupt);
  std::vector<ifrfit::Interval> limits;
  limits.reserve(at.size());
  for (const double value : at) {
    limits.push_back(std::isnan(value) ? ifrfit::Interval{value, value}
                     : inverse         ? profile.inverse(value, cutoff)
                                       : profile.at(value, cutoff));
  }
  return ifrfit::to_r(limits);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_profile_band(const Rcpp::List& rows, const Rcpp::List& settings, double level) {
  ifrfit::require(level > 0 && level < 1, "The confidence level is out of range.");
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Band band =
      ifrfit::profile_band(as_profiled(rows, model, interrupt), model, level, interrupt);
  return Rcpp::List::create(Named("lower") = ifrfit::to_r(band.lower),
                            Named("upper") = ifrfit::to_r(band.upper));
}
