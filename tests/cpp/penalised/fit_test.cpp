#include "core/penalised/fit.h"

#include "core/curve/integrate.h"
#include "core/decisions/optimise.h"
#include "core/penalised/draws.h"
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
  for (int run = 0; run < 36; ++run) {
    const bool seen_once = run % 2 == 0;
    Model model = model_of(shapes::monotone, {run % 3 == 0 ? -infinity : 0}, run % 3 == 1);
    if (run % 4 < 2) model.plateau.reset();
    if (run % 6 == 2) model.known_background = 0.05;
    if (run % 8 == 0) model.test = {0.9, 0.95};
    if (run >= 24) {
      model.effect = Effect::time;
      model.support.lower = 0;
      model.plateau = 1;
    }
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

TEST_CASE("hostile data get a converged fit that keeps its shape, as its draws do") {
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
      INFO("gap " << fit.report.gap);
      CHECK(fit.report.status == Status::converged);
      REQUIRE(well_formed(fit.posterior.layout));
      REQUIRE(well_formed(curve));
      REQUIRE(worst_violation(curve, *shape, 1.4 * data.x.back(), generator) < 1e-7);
      if (run % 4 > 1) continue;
      Random random(1);
      const Draws draws = fit_and_draw(run % 2 ? data : penalised_rows(counts, model.support), {},
                                       model, Vector(4, 1.0), random, never);
      for (const Vector& own : draws.parameters) {
        const Curve drawn = curve_of(draws.layout, model, own);
        REQUIRE(worst_violation(drawn, *shape, data.x.back(), generator) < 1e-6);
      }
    }
  }
}

TEST_CASE("the fit follows one early failure in a hundred, and more rows bring it closer") {
  const Function truth = [](double x) { return 0.01 * std::pow(x, 0.4) + std::pow(x / 5, 4); };
  const Model model = model_of(shapes::bathtub);
  const auto worst_error = [&](int size) {
    // The expected order statistics, so that only the bias is left.
    Study study;
    for (int i = 0; i < size; ++i) {
      const double target = to_cumulative_hazard((i + 0.5) / size);
      double low = -80, high = 4;
      while (high - low > 1e-10)
        (truth(std::exp((low + high) / 2)) < target ? low : high) = (low + high) / 2;
      study.add(std::exp(low), std::exp(low));
    }
    const Curve curve =
        fit_penalised(study.observed(), {}, model, never).posterior.spline(model).curve();
    double worst = 0;
    for (const double x : {0.01, 0.1, 0.5, 1.0, 2.0, 4.0, 7.0}) {
      worst = std::max(worst, std::abs(std::log(curve.cumulative_hazard(x) / truth(x))));
    }
    return worst;
  };
  const double small = worst_error(3000), large = worst_error(30000);
  CHECK(small < 0.3);
  CHECK(large < std::min(0.06, small));
}
