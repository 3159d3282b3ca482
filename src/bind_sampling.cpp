#include "convert_sampling.h"

// The points `x` of the working model, the `stratum` of each and its design `effects`; and the
// `variance` of the coefficients' total score.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_sandwich(const Rcpp::List& sampled, const Rcpp::List& settings) {
  using Rcpp::Named;
  ifrfit::OwnedSandwich owned(sampled, settings, ifrfit::Trends::absent);
  ifrfit::Vector x;
  std::vector<int> stratum;
  for (std::size_t s = 0; s < owned.rows.baselines.size(); ++s) {
    for (const double point : owned.working.points(s)) x.push_back(point);
    stratum.resize(x.size(), static_cast<int>(s + 1));
  }
  ifrfit::Vector effects = owned.sandwich.design_effects();
  effects.resize(x.size());
  return Rcpp::List::create(
      Named("x") = ifrfit::to_r(x), Named("stratum") = stratum,
      Named("effects") = ifrfit::to_r(effects),
      Named("variance") = ifrfit::to_r(owned.sandwich.coefficient_variance()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_coefficient_scores(const Rcpp::List& sampled, const Rcpp::List& settings) {
  ifrfit::OwnedSandwich owned(sampled, settings, ifrfit::Trends::absent);
  return ifrfit::to_r(owned.sandwich.coefficient_scores());
}

// One for each of the `sets` of columns.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_trend_statistics(const Rcpp::List& sampled, const Rcpp::List& settings,
                                          const Rcpp::List& sets) {
  ifrfit::OwnedSandwich owned(sampled, settings, ifrfit::Trends::scored);
  ifrfit::Vector statistics;
  for (const auto& set : sets) {
    owned.interrupt.poll(owned.working.size() * owned.working.size());
    const auto columns = ifrfit::as_indices(Rcpp::as<std::vector<int>>(set), owned.rows.columns);
    statistics.push_back(ifrfit::or_missing(owned.sandwich.trend_statistic(columns)));
  }
  return ifrfit::to_r(statistics);
}
