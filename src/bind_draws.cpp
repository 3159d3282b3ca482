#include "convert_draws.h"
#include "convert_sampling.h"
#include "core/inference/draw_limits.h"
#include "core/penalised/fit.h"
#include "core/penalised/follow.h"
#include "core/penalised/jeffreys.h"

namespace {

constexpr std::uint64_t draws_seed = 1;  // any fixed one, so that limits repeat

ifrfit::Answers as_answers(const Rcpp::NumericMatrix& values) {
  return {values.begin(), static_cast<std::size_t>(values.nrow()),
          static_cast<std::size_t>(values.ncol())};
}

ifrfit::Strata as_drawn_rows(const Rcpp::List& data, const ifrfit::Model& model,
                             ifrfit::Interrupt& interrupt) {
  if (ifrfit::has(data, "z")) {
    return ifrfit::as_strata(data, data["z"], data["offset"], model, interrupt);
  }
  ifrfit::Strata one(1);
  one[0].data = ifrfit::has(data, "left")
                    ? ifrfit::pool(ifrfit::as_observations(data, model, interrupt), interrupt)
                    : ifrfit::penalised_rows(ifrfit::as_counts(data), model.support);
  return one;
}

ifrfit::NormalFactor as_factor(const Rcpp::List& list, std::size_t size) {
  ifrfit::NormalFactor factor{ifrfit::as_matrix(list["precision"], size), list["shift"]};
  ifrfit::require(factor.shift.size() == size, "The model is incomplete.");
  return factor;
}

}  // namespace

// A list with the draws of each stratum. `data` is a list of knots, or of censored rows, which may
// have covariates `z` and an `offset`, be `separated` by those, and with strata have what the
// `others` tell each of the coefficients. There is a draw for each factor of `inflation`. For
// `sampled`, see as_sampled().
// [[Rcpp::export(rng = false)]]
Rcpp::List core_draw(const Rcpp::List& data, const Rcpp::List& settings,
                     const std::vector<double>& inflation,
                     const Rcpp::Nullable<Rcpp::List>& sampled = R_NilValue) {
  ifrfit::require(!inflation.empty(), "The draws need a count.");
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Strata strata = as_drawn_rows(data, model, interrupt);
  std::vector<ifrfit::Draws> draws;
  for (std::size_t s = 0; s < strata.size(); ++s) {
    auto& [rows, covariates] = strata[s];
    ifrfit::Model own = model;
    if (strata.size() > 1 && covariates.columns() > 0) {
      own.other_strata = as_factor(Rcpp::List(data["others"]).at(s), covariates.columns());
    }
    if (ifrfit::has(data, "separated")) {
      strata[s] = ifrfit::with_other_outcomes(strata[s], own, interrupt);
    }
    ifrfit::Random random(draws_seed + s);
    draws.push_back(
        ifrfit::fit_and_draw(std::move(rows), covariates, own, inflation, random, interrupt));
  }
  ifrfit::share_coefficients(draws, model, interrupt);
  if (sampled.isNotNull()) {
    const Rcpp::List rows(sampled.get());
    ifrfit::OwnedSandwich owned(rows, settings, ifrfit::Trends::absent);
    ifrfit::require(owned.rows.baselines.size() == draws.size() &&
                        owned.rows.columns == draws[0].coefficients(0).size(),
                    "The model is incomplete.");
    owned.sandwich.respread(draws, model);
  }
  Rcpp::List result;
  for (const ifrfit::Draws& own : draws) result.push_back(ifrfit::to_r(own, model));
  return result;
}

// For a curve that was saved in format 2 without its model, from the normal law that it holds.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_draw_normal(const Rcpp::List& posterior, const Rcpp::List& settings,
                            const std::vector<double>& inflation) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Draws draws{ifrfit::as_layout(posterior)};
  const auto mean = Rcpp::as<ifrfit::Vector>(posterior["mean"]);
  const double turn = ifrfit::number(posterior, "turn");
  ifrfit::require(
      mean.size() == draws.layout.size() && turn >= 0 && turn < 1e6 && !inflation.empty(),
      "The posterior is incomplete.");
  const ifrfit::Cholesky root(ifrfit::as_matrix(posterior["covariance"], mean.size()));
  const ifrfit::Box box =
      ifrfit::bounds(draws.layout, model, static_cast<std::size_t>(turn), mean.size());
  ifrfit::Random random(draws_seed);
  for (const double factor : inflation) {
    ifrfit::Vector noise(mean.size());
    for (double& value : noise) value = random.normal();
    noise = root.root_times(noise);
    ifrfit::combine(noise, factor, mean, 1);
    draws.parameters.push_back(box.clamp(noise));
    draws.turning_points.push_back(NA_REAL);
  }
  draws.effective = static_cast<double>(inflation.size());
  return ifrfit::to_r(draws, model);
}

// `values` has a row a question and a column a draw.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_draw_limits(const Rcpp::NumericMatrix& values, double tail) {
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  return ifrfit::to_r(ifrfit::draw_limits(as_answers(values), tail, interrupt));
}

// [[Rcpp::export(rng = false)]]
double core_simultaneous_tail(const Rcpp::NumericMatrix& values, double level) {
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  return ifrfit::simultaneous_tail(as_answers(values), level, interrupt);
}
