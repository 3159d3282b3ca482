#include "convert.h"
#include "core/regression/groups.h"

using Rcpp::Named;

// `rows` has each row's `group`, and `task` has `runs` and a `seed`. Gives the `statistic`, its
// `df`, and the simulated `ratios`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_compare_groups(const Rcpp::List& task, const Rcpp::List& rows,
                               const Rcpp::List& settings) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Observations data = ifrfit::as_observations(rows, model, interrupt);
  const ifrfit::Indices group =
      ifrfit::as_indices(Rcpp::as<std::vector<int>>(rows["group"]), data.rows.size());
  ifrfit::require(group.size() == data.rows.size(), "The groups are incomplete.");
  ifrfit::GroupTest test(data, group, model, interrupt);
  const ifrfit::Vector ratios =
      test.simulate(Rcpp::as<std::size_t>(task["runs"]), Rcpp::as<std::uint32_t>(task["seed"]));
  return Rcpp::List::create(Named("statistic") = test.likelihood_ratio(),
                            Named("df") = static_cast<double>(test.degrees_of_freedom()),
                            Named("ratios") = ifrfit::to_r(ratios));
}
