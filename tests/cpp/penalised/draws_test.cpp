#include "core/penalised/draws.h"

#include <numeric>

#include "core/inference/draw_limits.h"
#include "core/penalised/condense.h"
#include "core/penalised/fit.h"
#include "rows.h"
#include "testing.h"

namespace {

Interrupt never;

Vector answers(const Draws& draws, const Model& model,
               const std::function<double(const Curve&)>& answer) {
  Vector values;
  for (const Vector& own : draws.parameters) {
    values.push_back(answer(curve_of(draws.layout, model, own)));
  }
  return values;
}

Interval limits(const Vector& values, double tail = 0.025) {
  return draw_limits({values.data(), 1, values.size()}, tail, never)[0];
}

Draws draws_of(const Observations& data, const Model& model, std::size_t count) {
  Random random(1);
  return fit_and_draw(data, {}, model, Vector(count, 1.0), random, never);
}

}  // namespace

TEST_CASE("three events in a known exposure give a constant hazard its gamma posterior") {
  Study study;
  for (const double time : {1, 2, 3}) study.add(time, time);
  study.add(4, infinity, 0, 6);
  const Model model = model_of(shapes::cfr);
  const Vector hazards = answers(draws_of(study.observed(), model, 20000), model,
                                 [](const Curve& curve) { return curve.hazard(1); });
  // The chance that a gamma variable of shape 3 and rate 30 lies below x.
  const auto gamma = [](double x) { return 1 - std::exp(-30 * x) * (1 + 30 * x + 450 * x * x); };
  for (const double tail : {0.025, 0.25}) {
    CHECK(gamma(limits(hazards, tail).lower) == near(tail, 0.06 * std::sqrt(tail)));
    CHECK(gamma(limits(hazards, tail).upper) == near(1 - tail, 0.06 * std::sqrt(tail)));
  }
}

TEST_CASE("the draws agree with a long plain Metropolis chain, where events are few") {
  Generator generator(45);
  const Observations data = draw_study(generator, {12, 0.5, 0, false}).observed();
  const Model model = model_of(shapes::monotone);
  Posterior posterior = fit_penalised(data, {}, model, never).posterior;
  posterior.components = {posterior.components[3]};
  Component& component = posterior.components[0];
  component.weight = 1;
  const Layout& layout = posterior.layout;

  const Covariates none;
  Scoring scoring(data, none, layout, model, never);
  const Box box = bounds(layout, model, 0, layout.size());
  const Cholesky root(Cholesky(component.mode.precision).inverse());
  Vector unused(layout.size());
  const auto loss = [&](const Vector& point) {
    return scoring.loss(box.clamp(point), unused) + component.prior.loss(layout, point, unused);
  };
  Random random(2);
  Draws plain{layout};
  Vector point = component.mode.parameters;
  double current = loss(point);
  for (int step = 0; step < 150000; ++step) {
    Vector trial(point.size());
    for (double& value : trial) value = random.normal();
    trial = root.root_times(trial);
    combine(trial, 0.4, point, 1);
    trial[layout.background()] = trial[layout.plateau()] = 0;
    if (const double next = loss(trial); random.uniform() < std::exp(current - next)) {
      point = trial;
      current = next;
    }
    if (step % 50 == 0) plain.parameters.push_back(box.clamp(point));
  }

  const Draws draws = draw(posterior, data, {}, model, Vector(3000, 1.0), random, never);
  CHECK(draws.effective > 750);
  for (const double x : {0.15, 0.8, 1.6}) {
    const auto at = [x](const Curve& curve) { return std::log(curve.cumulative_hazard(x)); };
    const Interval own = limits(answers(draws, model, at), 0.05);
    const Interval other = limits(answers(plain, model, at), 0.05);
    CHECK(own.lower == near(other.lower, 0.08 * (other.upper - other.lower)));
    CHECK(own.upper == near(other.upper, 0.08 * (other.upper - other.lower)));
  }
}

TEST_CASE("limits heed those seen alive and those seen failed, where the likelihood is flat") {
  const Model model = model_of(shapes::monotone);
  const Draws draws =
      draws_of(observe(counts_of({1, 2, 3, 4}, {0, 0, 50, 50}, Vector(4, 50)), {}), model, 600);
  const auto cdf = [&](double x) {
    return limits(answers(draws, model,
                          [x](const Curve& curve) { return curve.evaluate(Quantity::cdf, x); }));
  };
  CHECK(cdf(2).upper < 0.1);
  CHECK(cdf(3).lower > 0.85);
}

TEST_CASE("the limits of an increasing hazard cover a constant one") {
  Generator generator(43);
  const Model model = model_of(shapes::ifr);
  int covered = 0;
  for (int run = 0; run < 40; ++run) {
    const Draws draws =
        draws_of(observe(generator.draw({0.5, 1, 1.5, 2}, 200, to_cdf), {}), model, 200);
    const Interval own = limits(
        answers(draws, model, [](const Curve& curve) { return curve.cumulative_hazard(0.8); }));
    covered += own.lower < 0.8 && 0.8 < own.upper;
  }
  CHECK(covered >= 34);
}

TEST_CASE("a plateau that the data do not reach may lie far above them") {
  Model model = model_of(shapes::ifr);
  model.plateau.reset();
  const Function cdf = [](double x) { return 0.7 * to_cdf(square(x)); };
  const auto width = [&](const Vector& x) {
    const Draws draws = draws_of(observe(Generator(44).draw(x, 400, cdf), {}), model, 300);
    const Interval plateau =
        limits(answers(draws, model, [](const Curve& curve) { return curve.plateau; }));
    CHECK((plateau.lower < 0.7 && 0.7 < plateau.upper));
    return plateau.upper - plateau.lower;
  };
  CHECK(width({0.5, 1, 2, 3, 4, 5}) < 0.1);
  CHECK(width({0.2, 0.4, 0.6, 0.8}) > 0.4);
}

TEST_CASE("condensed rows are few, and have the likelihood of the rows they stand for") {
  Generator generator(46);
  const Observations data = draw_study(generator, {3000, 1, 0.3, false}).observed();
  const Model model = model_of(shapes::ifr);
  const Posterior posterior = fit_penalised(data, {}, model, never).posterior;
  const Condensed few = condense(data, {}, posterior.layout, never);
  CHECK(few.data.x.size() < 150);
  CHECK(few.data.events() == data.events());
  const auto curvature = [&](const Observations& rows) {
    const Covariates none;
    Scoring scoring(rows, none, posterior.layout, model, never);
    return scoring(posterior.mean).information.form(posterior.mean);
  };
  CHECK(curvature(few.data) == Approx(curvature(data)).epsilon(0.02));
}

TEST_CASE("a band over draws holds a further draw at all points with its level") {
  Random random(3);
  constexpr std::size_t points = 10, count = 4000;
  Vector values(points * count);
  for (double& value : values) value = random.normal();
  const double tail = simultaneous_tail({values.data(), points, count}, 0.9, never);
  CHECK(std::pow(1 - 2 * tail, points) == near(0.9, 0.015));
}
