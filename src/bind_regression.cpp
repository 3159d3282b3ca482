#include "convert.h"
#include "core/regression/diagnose.h"
#include "core/regression/groups.h"
#include "core/regression/proportional.h"

using Rcpp::Named;

namespace {

ifrfit::Regression as_regression(const Rcpp::List& state) {
  ifrfit::Regression regression{Rcpp::as<ifrfit::Vector>(state["coefficients"]),
                                {},
                                ifrfit::as_curve(state["baseline"]),
                                {Rcpp::as<ifrfit::Vector>(state["x"]), {}}};
  const std::size_t size = regression.coefficients.size();
  regression.covariance = ifrfit::as_matrix(state["covariance"], size);
  const auto slopes = Rcpp::as<ifrfit::Vector>(state["slopes"]);
  ifrfit::require(slopes.size() == size * regression.sensitivity.x.size(),
                  "The model is incomplete.");
  for (std::size_t i = 0; i < regression.sensitivity.x.size(); ++i) {
    regression.sensitivity.slopes.emplace_back(slopes.data() + i * size,
                                               slopes.data() + (i + 1) * size);
  }
  return regression;
}

Rcpp::List state_of(const ifrfit::Regression& regression, const ifrfit::Covariates& covariates) {
  ifrfit::Vector slopes;
  for (const ifrfit::Vector& own : regression.sensitivity.slopes) {
    slopes.insert(slopes.end(), own.begin(), own.end());
  }
  return Rcpp::List::create(Named("centre") = ifrfit::to_r(covariates.centre()),
                            Named("scale") = ifrfit::to_r(covariates.scale()),
                            Named("offset_centre") = covariates.offset_centre(),
                            Named("coefficients") = ifrfit::to_r(regression.coefficients),
                            Named("covariance") = ifrfit::to_r(regression.covariance),
                            Named("baseline") = ifrfit::to_r(regression.baseline),
                            Named("x") = ifrfit::to_r(regression.sensitivity.x),
                            Named("slopes") = ifrfit::to_r(slopes));
}

}  // namespace

// The `centre` of the columns of `z` in the rows that are `used`, and their triangular `root`,
// transposed.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_factor_columns(const Rcpp::NumericMatrix& z, const std::vector<bool>& used) {
  ifrfit::require(static_cast<std::size_t>(z.nrow()) == used.size(),
                  "The covariates are incomplete.");
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const auto [centre, root] =
      ifrfit::factor_columns(z.begin(), static_cast<std::size_t>(z.ncol()), used, interrupt);
  return Rcpp::List::create(Named("centre") = ifrfit::to_r(centre),
                            Named("root") = ifrfit::to_r(root));
}

// Each of the `strata` of the result has a `state`, on the scale of the columns of `z` less their
// `centre`, over their `scale`. In a `full` result it also has the covariance and its diagnosis.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_regress(const Rcpp::List& rows, const Rcpp::NumericMatrix& z,
                        std::vector<double> offset, const Rcpp::List& settings, bool full) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Strata strata = ifrfit::as_strata(rows, z, std::move(offset), model, interrupt);
  const ifrfit::RegressionFit fit = ifrfit::regress(
      strata, model, ifrfit::as_curve_options(settings),
      full ? ifrfit::StandardErrors::wanted : ifrfit::StandardErrors::unwanted, interrupt);
  Rcpp::List results;
  for (std::size_t s = 0; s < strata.size(); ++s) {
    const auto& [regression, turning_point, factor] = fit.strata[s];
    const ifrfit::Vector& x = strata[s].data.x;
    const auto [verdict, unshaped, other_effect] =
        full ? ifrfit::diagnose(fit, strata, s, model, interrupt) : ifrfit::Diagnosis{};
    Rcpp::RObject others;
    if (!factor.shift.empty()) {
      others = Rcpp::List::create(Named("precision") = ifrfit::to_r(factor.precision),
                                  Named("shift") = ifrfit::to_r(factor.shift));
    }
    results.push_back(Rcpp::List::create(
        Named("verdict") = verdict ? Rcpp::RObject(ifrfit::to_r(*verdict)) : Rcpp::RObject(),
        Named("unshaped") = ifrfit::to_r(unshaped), Named("other_effect") = other_effect,
        Named("others") = others, Named("state") = state_of(regression, strata[s].covariates),
        Named("turning_point") = ifrfit::or_missing(turning_point),
        Named("x") = ifrfit::to_r(ifrfit::Vector(x.begin() + 1, x.end()))));
  }
  return Rcpp::List::create(Named("strata") = results, Named("infinite") = fit.infinite,
                            Named("log_kernel") = fit.log_likelihood,
                            Named("df") = fit.degrees_of_freedom,
                            Named("solver") = ifrfit::to_r(fit.report));
}

// `z` and `offset` are on the scale of the state.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_conditional(const Rcpp::List& state, const Rcpp::List& settings,
                            const std::vector<double>& z, double offset) {
  ifrfit::Regression regression = as_regression(state);
  ifrfit::require(z.size() == regression.coefficients.size(), "The covariates are incomplete.");
  const ifrfit::Conditional result =
      ifrfit::given(std::move(regression), ifrfit::as_model(settings).effect, z, offset);
  return Rcpp::List::create(
      Named("curve") = ifrfit::to_r(result.curve),
      Named("spread") = Rcpp::List::create(Named("x") = ifrfit::to_r(result.spread.x),
                                           Named("error") = ifrfit::to_r(result.spread.error)));
}

// The likelihood `ratios` of a trend in each of the `sets` of columns, and the `periods` of each of
// `columns`, on the scale of `z`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_proportional(const Rcpp::List& rows, const Rcpp::NumericMatrix& z,
                             std::vector<double> offset, const Rcpp::List& settings,
                             const Rcpp::List& sets, const std::vector<int>& columns) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Strata strata = ifrfit::as_strata(rows, z, std::move(offset), model, interrupt);
  const auto& [data, covariates] = strata[0];
  std::vector<ifrfit::Indices> tested;
  for (const auto& set : sets) {
    tested.push_back(ifrfit::as_indices(Rcpp::as<std::vector<int>>(set), covariates.columns()));
  }
  const ifrfit::ProportionalCheck check(data, covariates, model, interrupt);
  Rcpp::List periods;
  for (const std::size_t column : ifrfit::as_indices(columns, covariates.columns())) {
    ifrfit::ProportionalCheck::Periods own = check.periods(column);
    for (double& value : own.estimate) value /= covariates.scale()[column];
    for (double& value : own.error) value /= covariates.scale()[column];
    periods.push_back(Rcpp::List::create(Named("ends") = ifrfit::to_r(own.ends),
                                         Named("estimate") = ifrfit::to_r(own.estimate),
                                         Named("error") = ifrfit::to_r(own.error)));
  }
  return Rcpp::List::create(Named("ratios") = ifrfit::to_r(check.likelihood_ratios(tested)),
                            Named("periods") = periods);
}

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
