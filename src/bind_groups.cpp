#include "convert.h"
#include "core/regression/groups.h"

// `rows` has each row's `group`, and `task` has `runs` and a `seed`. Gives a list of the likelihood
// ratios of each run, or with no runs of the data.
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
  const auto runs = Rcpp::as<std::size_t>(task["runs"]);
  if (runs == 0) return Rcpp::List::create(ifrfit::to_r(test.likelihood_ratios()));
  return Rcpp::wrap(test.simulate(runs, Rcpp::as<std::uint32_t>(task["seed"])));
}
