#include "core/penalised/fit.h"

#include "core/curve/integrate.h"
#include "core/decisions/optimise.h"
#include "core/penalised/limits.h"
#include "core/penalised/scoring.h"
#include "rows.h"
#include "testing.h"

namespace {

Interrupt never;

Curve penalised_curve(const Counts& counts, const Model& model) {
  return fit_penalised(counts, model, never).posterior.spline(model).curve();
}

}  // namespace

TEST_CASE("the score is the slope of the loss, for every kind of row and parameter") {
  Generator generator(41);
  for (int run = 0; run < 24; ++run) {
    const bool seen_once = run % 2 == 0;
    Model model = model_of(shapes::monotone, {run % 3 == 0 ? -infinity : 0}, run % 3 == 1);
    if (run % 4 < 2) model.plateau.reset();
    if (run % 6 == 2) model.known_background = 0.05;
    if (run % 8 == 0) model.test = {0.9, 0.95};
    const Observations data =
        seen_once ? observe(generator.draw({1, 2, 3, 4}, 9, to_cdf), model.support)
                  : draw_study(generator, {30, 0.5, 0.4, false}).observed(model.support);
    Vector values(2 * data.rows.size());
    for (double& value : values) value = generator.uniform();
    const Covariates covariates(values.data(), 2, Vector(data.rows.size(), 0.0),
                                Vector(data.rows.size(), 1.0), never);
    Layout layout = time_scale(data.x, model);
    layout.nodes = {-0.8, -0.5, -0.1};
    Scoring scoring(data, covariates, layout, model, never);
    Vector parameters(scoring.size());
    for (double& value : parameters) value = 0.2 + generator.uniform();
    const Vector gradient = scoring(parameters).gradient;
    const Box box = bounds(layout, model, 0, parameters.size());
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (box.lower[i] == box.upper[i]) continue;
      Vector above = parameters, below = parameters;
      above[i] += 1e-6;
      below[i] -= 1e-6;
      INFO("run " << run << ", parameter " << i);
      REQUIRE(gradient[i] == near((scoring(above).loss - scoring(below).loss) / 2e-6, 1e-4));
    }
  }
}

TEST_CASE("noise-free counts give back a Weibull, a Gompertz law and a plateau") {
  const Vector x{1, 2, 3, 4, 5, 6, 8, 12};
  const Curve weibull = penalised_curve(
      noise_free(x, [](double at) { return std::pow(at / 5, 2.5); }), model_of(shapes::ifr));
  CHECK(weibull.hazard(3.3) == Approx(0.5 * std::pow(0.66, 1.5)).epsilon(1e-4));
  CHECK(restricted_mean(weibull, infinity) == Approx(5 * std::tgamma(1.4)).epsilon(1e-4));
  CHECK(best_choice(weibull, Revenue(0), {0, infinity}).x ==
        Approx(5 * std::pow(0.4, 0.4)).epsilon(1e-4));

  const Curve gumbel =
      penalised_curve(noise_free(x, [](double at) { return std::exp(at / 3 - 2); }),
                      model_of(shapes::ifr, {-infinity}));
  CHECK(restricted_mean(gumbel, infinity) == Approx(6 - 3 * 0.5772157).epsilon(1e-3));

  Model model = model_of(shapes::ifr, {}, true);
  model.plateau.reset();
  model.known_background = to_cumulative_hazard(0.1);
  const Curve cured = penalised_curve(
      noise_free(
          x, [](double at) { return to_cumulative_hazard(0.1 + 0.6 * to_cdf(square(at / 4))); }),
      model);
  CHECK(cured.plateau == near(0.7, 1e-4));
  CHECK(cured.evaluate(Quantity::cdf, 0) == Approx(0.1));
  CHECK(cured.invert(to_cumulative_hazard(0.4)) == near(4 * std::sqrt(std::log(2)), 1e-3));
  CHECK(restricted_mean(cured, infinity) == infinity);
}

TEST_CASE("a tail that levels off or is heavy has no mean and no best price") {
  for (const double slope : {-0.5, 0.0, 0.5}) {
    Curve curve;
    curve.append({PieceKind::power, 0, 0, 1, 0, 1, 1});
    curve.append({PieceKind::weibull, 1, 0, 1, 1, slope == 0 ? 0.9 : 1, slope});
    CHECK((restricted_mean(curve, infinity) == infinity) == (slope <= 0));
    CHECK((best_choice(curve, Revenue(0), {0, infinity}).x == infinity) == (slope <= 0));
    CHECK(curve.cumulative_hazard(curve.invert(2)) == Approx(2));
  }
}

TEST_CASE("hostile data get a converged fit that keeps its shape, within ordered limits") {
  Generator generator(42);
  for (const Shape* shape : shapes::all) {
    for (int run = 0; shape->local() && run < (shape->turns() ? 16 : 60); ++run) {
      Model model = model_of(*shape);
      Counts counts = generator.counts_at(generator.knots(generator.pick({1, 2, 5, 20, 300})));
      generator.maybe_add_controls(counts, model);
      const Study study =
          draw_study(generator, {static_cast<std::size_t>(generator.pick({1, 4, 40})),
                                 generator.pick({0, 0.5, 1}), generator.pick({0, 0.5})});
      const Observations data = run % 2 ? study.observed() : observe(counts, {});
      if (run % 5 == 0) model.support.upper = 1.5 * data.x.back();
      INFO(describe(counts, model) << (run % 2 ? study.describe() : ""));
      const PenalisedFit fit =
          run % 2 ? fit_penalised(data, {}, model, never) : fit_penalised(counts, model, never);
      const Curve curve = fit.posterior.spline(model).curve();
      CHECK(fit.report.status == Status::converged);
      REQUIRE(well_formed(fit.posterior));
      REQUIRE(well_formed(curve));
      REQUIRE(worst_violation(curve, *shape, 1.4 * data.x.back(), generator) < 1e-7);
      const Vector x{0, data.x.back() / 3, data.x.back(), 1.2 * data.x.back()};
      const std::vector<Interval> limits =
          PosteriorLimits(fit.posterior, model, Target::total).at(x, 2, never);
      for (std::size_t i = 1; i < x.size(); ++i) {
        REQUIRE(limits[i].lower <= curve.cumulative_hazard(x[i]));
        REQUIRE(limits[i].upper >= curve.cumulative_hazard(x[i]));
        REQUIRE(limits[i].lower >= limits[i - 1].lower);
      }
      for (const Draw& own : draw(fit.posterior, model, 2, 1, never)) {
        REQUIRE(worst_violation(own.curve, *shape, data.x.back(), generator) < 1e-6);
      }
    }
  }
}

TEST_CASE("the limits of a constant hazard are those of a Poisson count") {
  Study study;
  study.add(2, 2, 0, 100);
  study.add(3, infinity, 0, 100);
  const Model model = model_of(shapes::cfr);
  const Posterior posterior = fit_penalised(study.observed(), {}, model, never).posterior;
  const Interval hazard = PosteriorLimits(posterior, model, Target::hazard).at({1}, 2, never)[0];
  CHECK(hazard.lower == Approx(0.2 * std::exp(-0.2)).epsilon(1e-3));
  CHECK(hazard.upper == Approx(0.2 * std::exp(0.2)).epsilon(1e-3));
  const PosteriorLimits total(posterior, model, Target::total);
  CHECK(total.inverse({1}, 2, never)[0].upper == Approx(1 / hazard.lower).epsilon(1e-6));
  CHECK(total.simultaneous_critical(0.95) == near(1.96, 0.1));
}

TEST_CASE("limits heed those seen alive and those seen failed, where the likelihood is flat") {
  const Model model = model_of(shapes::monotone);
  const Posterior posterior =
      fit_penalised(counts_of({1, 2, 3, 4}, {0, 0, 50, 50}, Vector(4, 50)), model, never).posterior;
  const std::vector<Interval> limits =
      PosteriorLimits(posterior, model, Target::total).at({2, 3}, 2, never);
  CHECK(to_cdf(limits[0].upper) < 0.1);
  CHECK(to_cdf(limits[1].lower) > 0.85);
}

TEST_CASE(
    "the limits of an increasing hazard cover a constant one, and stay finite past the data") {
  Generator generator(43);
  const Model model = model_of(shapes::ifr);
  int covered = 0;
  for (int run = 0; run < 50; ++run) {
    const Posterior posterior =
        fit_penalised(generator.draw({0.5, 1, 1.5, 2}, 200, to_cdf), model, never).posterior;
    const PosteriorLimits limits(posterior, model, Target::total);
    const Interval own = limits.at({0.8}, 2, never)[0];
    covered += own.lower < 0.8 && 0.8 < own.upper;
    REQUIRE(limits.inverse({10}, 2, never)[0].upper < 16);
  }
  CHECK(covered >= 44);
}

TEST_CASE("a plateau that the data do not reach may lie far above them") {
  Model model = model_of(shapes::ifr);
  model.plateau.reset();
  const Function cdf = [](double x) { return 0.7 * to_cdf(square(x)); };
  const auto width = [&](const Vector& x) {
    const Posterior posterior =
        fit_penalised(Generator(44).draw(x, 400, cdf), model, never).posterior;
    const Vector plateaus = plateau_quantiles(posterior, model, 40);
    CHECK((plateaus.front() < 0.7 && 0.7 < plateaus.back()));
    return plateaus.back() - plateaus.front();
  };
  CHECK(width({0.5, 1, 2, 3, 4, 5}) < 0.08);
  CHECK(width({0.2, 0.4, 0.6, 0.8}) > 0.4);
}
