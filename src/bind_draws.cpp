#include "convert_draws.h"
#include "core/inference/draw_limits.h"
#include "core/penalised/fit.h"

namespace {

constexpr std::uint64_t seed = 1;

ifrfit::Answers as_answers(const Rcpp::NumericMatrix& values) {
  return {values.begin(), static_cast<std::size_t>(values.nrow()),
          static_cast<std::size_t>(values.ncol())};
}

}  // namespace

// `data` is a list of knots, or of censored rows, which may have covariates `z` and an `offset`.
// With strata it has the `chosen` one, and what the `others` tell of the coefficients.
// There is a draw for each factor of `inflation`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_draw(const Rcpp::List& data, const Rcpp::List& settings,
                     const std::vector<double>& inflation) {
  ifrfit::require(!inflation.empty(), "The draws need a count.");
  ifrfit::Model model = ifrfit::as_model(settings);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Stratum subjects;
  std::size_t chosen = 0;
  if (ifrfit::has(data, "z")) {
    ifrfit::Strata strata = ifrfit::as_strata(data, data["z"], data["offset"], model, interrupt);
    if (ifrfit::has(data, "chosen"))
      chosen = ifrfit::as_indices(data["chosen"], strata.size()).at(0);
    subjects = std::move(strata[chosen]);
    if (ifrfit::has(data, "others")) {
      const Rcpp::List others = data["others"];
      const std::size_t size = subjects.covariates.columns();
      model.other_strata = {ifrfit::as_matrix(others["precision"], size), others["shift"]};
      ifrfit::require(model.other_strata.shift.size() == size, "The model is incomplete.");
    }
  } else if (ifrfit::has(data, "left")) {
    subjects.data = ifrfit::pool(ifrfit::as_observations(data, model, interrupt), interrupt);
  } else {
    subjects.data = ifrfit::penalised_rows(ifrfit::as_counts(data), model.support);
  }
  ifrfit::Random random(seed + chosen);
  return ifrfit::to_r(ifrfit::fit_and_draw(std::move(subjects.data), subjects.covariates, model,
                                           inflation, random, interrupt),
                      model);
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
  ifrfit::Random random(seed);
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

// The `parameters` of draws that have been moved, put back within the shape, and their `plateau`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_keep_shape(const Rcpp::List& draws, const Rcpp::List& settings) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  const ifrfit::Layout layout = ifrfit::as_layout(draws);
  auto all = Rcpp::as<ifrfit::Vector>(draws["parameters"]);
  ifrfit::require(all.size() % layout.size() == 0, "The draws are incomplete.");
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Vector plateaus;
  for (double* own = all.data(); own < all.data() + all.size(); own += layout.size()) {
    interrupt.poll(layout.size() * layout.size());
    const ifrfit::Vector kept = ifrfit::nearest_in_shape(layout, model, {own, own + layout.size()});
    std::copy(kept.begin(), kept.end(), own);
    plateaus.push_back(ifrfit::plateau_of(layout, model, kept));
  }
  return Rcpp::List::create(ifrfit::to_r(all), ifrfit::to_r(plateaus));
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
