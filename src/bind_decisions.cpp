#include <memory>

#include "convert.h"
#include "core/decisions/optimise.h"
#include "core/design/next_trials.h"

namespace {

// One cost is that of a unit sold; two are those of a preventive replacement and of a failure.
std::unique_ptr<ifrfit::Payoff> as_payoff(const Rcpp::NumericVector& costs) {
  if (costs.size() == 1) return std::make_unique<ifrfit::Revenue>(costs[0]);
  if (costs.size() == 2) return std::make_unique<ifrfit::UptimePerCost>(costs[0], costs[1]);
  throw std::invalid_argument("A decision has one cost or two.");
}

ifrfit::Range as_range(const Rcpp::NumericVector& range) {
  if (range.size() != 2 || !std::isfinite(range[0]) || !(range[0] <= range[1])) {
    throw std::invalid_argument("The range of choices is not an interval with a finite start.");
  }
  return {range[0], range[1]};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_payoff(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                                const Rcpp::NumericVector& x) {
  const ifrfit::Curve curve = ifrfit::as_curve(list);
  const auto payoff = as_payoff(costs);
  return ifrfit::map_numbers(x, 30 * curve.pieces.size(),
                             [&](double at) { return ifrfit::payoff_at(curve, *payoff, at); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_best_choice(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                            const Rcpp::NumericVector& range) {
  const ifrfit::Sample best =
      ifrfit::best_choice(ifrfit::as_curve(list), *as_payoff(costs), as_range(range));
  return Rcpp::List::create(Rcpp::Named("optimum") = best.x, Rcpp::Named("payoff") = best.value);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_choices_reaching(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                                          const Rcpp::NumericVector& range, double threshold) {
  const ifrfit::Range reached = ifrfit::choices_reaching(ifrfit::as_curve(list), *as_payoff(costs),
                                                         as_range(range), threshold);
  return Rcpp::NumericVector::create(reached.from, reached.to);
}

// `request` has the `range`, the `candidates` and the `trials`; and for its goal a `share`, `costs`
// or neither. `knots` is NULL before the first trial.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_next_trials(const Rcpp::Nullable<Rcpp::List>& knots, const Rcpp::List& settings,
                            const Rcpp::List& request) {
  using Rcpp::Named;
  const auto payoff = ifrfit::has(request, "costs") ? as_payoff(request["costs"]) : nullptr;
  ifrfit::Request asked{{{}, payoff.get()},
                        as_range(request["range"]),
                        Rcpp::as<ifrfit::Vector>(request["candidates"]),
                        ifrfit::number(request, "trials")};
  if (ifrfit::has(request, "share")) asked.goal.share = ifrfit::number(request, "share");
  ifrfit::require(asked.trials >= 1 && asked.range.to < ifrfit::infinity,
                  "The request is out of range.");
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Plan plan = ifrfit::next_trials(
      knots.isNull() ? ifrfit::Counts{} : ifrfit::as_counts(knots.get()), model, asked, interrupt);
  return Rcpp::List::create(Named("x") = ifrfit::to_r(plan.x),
                            Named("n") = ifrfit::to_r(plan.trials), Named("below") = plan.below,
                            Named("above") = plan.above);
}
