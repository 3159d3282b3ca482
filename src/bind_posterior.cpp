#include "convert.h"
#include "core/penalised/limits.h"

using Rcpp::Named;

namespace {

ifrfit::Target as_target(const std::string& what) {
  using ifrfit::Target;
  return ifrfit::lookup<Target>(what, {{"cumhaz", Target::total},
                                       {"hazard", Target::hazard},
                                       {"density", Target::density},
                                       {"total", Target::total},
                                       {"extra", Target::extra},
                                       {"relative", Target::relative}});
}

ifrfit::Posterior posterior_of(const Rcpp::List& fit) {
  ifrfit::Posterior posterior = ifrfit::as_posterior(fit["posterior"]);
  ifrfit::require(posterior.mean.size() == posterior.layout.size(), "The posterior is a model's.");
  return posterior;
}

}  // namespace

// For "cumhaz", "hazard" and "density" at thresholds; or for the threshold at which each share has
// responded, by "total", "extra" or "relative" risk.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_posterior_limits(const Rcpp::List& fit, std::vector<double> at,
                                 const std::string& what, double critical) {
  const ifrfit::Posterior posterior = posterior_of(fit);
  const ifrfit::Model model = ifrfit::as_model(fit);
  const ifrfit::PosteriorLimits limits(posterior, model, as_target(what));
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  if (what == "cumhaz" || what == "hazard" || what == "density") {
    return ifrfit::to_r(limits.at(at, critical, interrupt));
  }
  for (double& share : at) share = ifrfit::to_cumulative_hazard(share);
  return ifrfit::to_r(limits.inverse(at, critical, interrupt));
}

// [[Rcpp::export(rng = false)]]
double core_posterior_critical(const Rcpp::List& fit, const std::string& what, double level) {
  ifrfit::require(level > 0 && level < 1, "The confidence level is out of range.");
  const ifrfit::Posterior posterior = posterior_of(fit);
  const ifrfit::Model model = ifrfit::as_model(fit);
  return ifrfit::PosteriorLimits(posterior, model, as_target(what)).simultaneous_critical(level);
}

// Evenly spread quantiles of the plateau.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_posterior_plateaus(const Rcpp::List& fit, int count) {
  ifrfit::require(count >= 0, "The quantiles need a count.");
  return ifrfit::to_r(ifrfit::plateau_quantiles(posterior_of(fit), ifrfit::as_model(fit),
                                                static_cast<std::size_t>(count)));
}

// The plateaus are not those of the curves, but quantiles of its own, more exact, posterior.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_posterior_draws(const Rcpp::List& fit, int count) {
  ifrfit::require(count >= 0, "The draws need a count.");
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Posterior posterior = posterior_of(fit);
  const ifrfit::Model model = ifrfit::as_model(fit);
  const std::vector<ifrfit::Draw> draws =
      ifrfit::draw(posterior, model, static_cast<std::size_t>(count), 1, interrupt);
  Rcpp::List curves(draws.size());
  ifrfit::Vector turning_point;
  const ifrfit::Vector plateau = ifrfit::plateau_quantiles(posterior, model, draws.size());
  for (std::size_t i = 0; i < draws.size(); ++i) {
    curves[static_cast<R_xlen_t>(i)] = ifrfit::to_r(draws[i].curve);
    turning_point.push_back(ifrfit::or_missing(draws[i].turning_point));
  }
  return Rcpp::List::create(Named("curves") = curves,
                            Named("turning_point") = ifrfit::to_r(turning_point),
                            Named("plateau") = ifrfit::to_r(plateau));
}
