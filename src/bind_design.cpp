#include <cstdint>

#include "convert_decisions.h"
#include "core/design/study.h"

using Rcpp::Named;

namespace {

// A request with the payoff that it points to. The list has the `range` and the rising
// `candidates`, and for its goal a `share`, `costs` or neither.
struct OwnedRequest {
  explicit OwnedRequest(const Rcpp::List& list)
      : payoff(ifrfit::has(list, "costs") ? ifrfit::as_payoff(list["costs"]) : nullptr),
        request{{{}, payoff.get()},
                ifrfit::as_range(list["range"]),
                Rcpp::as<ifrfit::Vector>(list["candidates"])} {
    if (ifrfit::has(list, "share")) request.goal.share = ifrfit::number(list, "share");
    const ifrfit::Vector& x = request.candidates;
    const auto within = [&](double at) {
      return at >= request.range.from && at <= request.range.to;
    };
    const double share = request.goal.share.value_or(0.5);
    ifrfit::require(request.range.to < ifrfit::infinity && share > 0 && share < 1 &&
                        std::all_of(x.begin(), x.end(), within) &&
                        std::is_sorted(x.begin(), x.end()),
                    "The request is out of range.");
  }

  std::unique_ptr<ifrfit::Payoff> payoff;
  ifrfit::Request request;
};

void require_trials(const ifrfit::Vector& trials) {
  const auto whole = [](double count) { return count >= 1 && std::fmod(count, 1) == 0; };
  ifrfit::require(!trials.empty() && std::all_of(trials.begin(), trials.end(), whole),
                  "The trials are not positive whole numbers.");
}

}  // namespace

// `knots` is NULL before the first trial.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_next_trials(const Rcpp::Nullable<Rcpp::List>& knots, const Rcpp::List& settings,
                            const Rcpp::List& request, double trials) {
  require_trials({trials});
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Plan plan = ifrfit::next_trials(
      knots.isNull() ? ifrfit::Counts{} : ifrfit::as_counts(knots.get()),
      ifrfit::as_model(settings), OwnedRequest(request).request, trials, interrupt);
  return Rcpp::List::create(Named("x") = ifrfit::to_r(plan.x),
                            Named("n") = ifrfit::to_r(plan.trials), Named("below") = plan.below,
                            Named("above") = plan.above);
}

// `task` has `runs` and a `seed`; `study` has the `truth` as a curve, the sizes of the `batches`,
// and the thresholds `x` and trials `n` of the fixed design.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_rehearse(const Rcpp::List& task, const Rcpp::List& study,
                         const Rcpp::List& settings, const Rcpp::List& request) {
  const ifrfit::Curve truth = ifrfit::as_curve(study["truth"]);
  const auto batches = Rcpp::as<ifrfit::Vector>(study["batches"]);
  const ifrfit::Plan plan{Rcpp::as<ifrfit::Vector>(study["x"]),
                          Rcpp::as<ifrfit::Vector>(study["n"])};
  require_trials(batches);
  require_trials(plan.trials);
  ifrfit::require(plan.x.size() == plan.trials.size(), "The fixed design is incomplete.");
  const ifrfit::Model model = ifrfit::as_model(settings);
  const OwnedRequest owned(request);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Rehearsal rehearsal(truth, model, owned.request, Rcpp::as<std::uint32_t>(task["seed"]),
                              interrupt);
  ifrfit::Vector adaptive(Rcpp::as<std::size_t>(task["runs"]));
  ifrfit::Vector fixed(adaptive.size());
  for (std::size_t run = 0; run < adaptive.size(); ++run) {
    adaptive[run] = rehearsal.error(rehearsal.adaptive(batches));
    fixed[run] = rehearsal.error(rehearsal.fixed(plan));
  }
  return Rcpp::List::create(Named("error_adaptive") = ifrfit::to_r(adaptive),
                            Named("error_fixed") = ifrfit::to_r(fixed));
}
