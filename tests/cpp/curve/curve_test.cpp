#include "core/curve/integrate.h"
#include "testing.h"

namespace {

const Counts& machines() {
  static const Counts counts = counts_of({3, 6, 9}, {2, 13, 35}, {50, 50, 50});
  return counts;
}

}  // namespace

TEST_CASE("hazard, quantiles and mean agree with the cumulative hazard") {
  for (const Shape* shape : shapes::all) {
    for (const double upper : {12.0, infinity}) {
      const Curve curve = fit_curve(machines(), model_of(*shape, {0, upper}));
      INFO(shape->name << " to " << upper);
      for (double x = 0.137; x < 11.9; x += 0.31) {
        const double slope =
            (curve.cumulative_hazard(x + 1e-6) - curve.cumulative_hazard(x - 1e-6)) / 2e-6;
        REQUIRE(curve.hazard(x) == near(slope, 1e-6));
        REQUIRE(curve.invert(curve.cumulative_hazard(x)) == near(x, 1e-8));
      }
      double area = 0;
      for (int i = 0; i < 11000; ++i) area += curve.evaluate(Quantity::survival, (i + 0.5) / 1e3);
      CHECK(restricted_mean(curve, 11) == near(area / 1e3, 1e-6));
    }
  }
}

TEST_CASE("the smooth hazard is continuous at the knots, and the linear one is not") {
  const auto jump = [](Interpolation interpolation, double x) {
    CurveOptions options;
    options.interpolation = interpolation;
    const Curve curve = fit_curve(machines(), model_of(shapes::ifr), options);
    return curve.hazard(x) - curve.hazard(x - 1e-9);
  };
  for (const double knot : machines().x) {
    CHECK(jump(Interpolation::smooth, knot) == near(0, 1e-8));
    CHECK(jump(Interpolation::schumaker, knot) == near(0, 1e-8));
  }
  CHECK(jump(Interpolation::linear, 6) > 0.1);
}

TEST_CASE("two straight runs keep their kink") {
  const auto truth = [](double x) { return 0.1 * x + 0.4 * std::max(0.0, x - 2); };
  const Curve curve = fit_curve(noise_free({1, 2, 3, 4}, truth), model_of(shapes::ifr));
  for (double x = 0.1; x < 6; x += 0.2) CHECK(curve.cumulative_hazard(x) == near(truth(x), 1e-6));
}

TEST_CASE("a finite upper end conditions the tail on it") {
  const Curve open = fit_curve(machines(), model_of(shapes::ifr));
  const Curve closed = fit_curve(machines(), model_of(shapes::ifr, {0, 12}));
  const auto survival = [&](double x) { return open.evaluate(Quantity::survival, x); };
  CHECK(closed.evaluate(Quantity::survival, 11) ==
        near(0.3 * (survival(11) - survival(12)) / (survival(9) - survival(12)), 1e-9));
  CHECK(closed.evaluate(Quantity::cdf, 12) == 1);
}

TEST_CASE("the cutoff is reached at the upper end, and raised if the shape needs more") {
  CurveOptions options{Interpolation::linear, Tail::cutoff, 50, {}};
  const Model model = model_of(shapes::ifr, {0, 12});
  CHECK(fit_curve(machines(), model, options).cumulative_hazard_before(12) == near(50, 1e-9));
  options.cutoff = 1.5;
  const Curve raised = fit_curve(machines(), model, options);
  CHECK(raised.hazard(10) >= raised.hazard(8));
}

TEST_CASE("the grid gives right-continuous steps on the smooth curve") {
  const Model model = model_of(shapes::ifr, {0, 12});
  const Curve smooth = fit_curve(machines(), model);
  const Curve steps = fit_curve(machines(), model, {Interpolation::grid, Tail::continued, 50, 2});
  CHECK(steps.pieces.size() == 12);
  CHECK(steps.cumulative_hazard(4) == smooth.cumulative_hazard(4));
  CHECK(steps.cumulative_hazard(4.99) == smooth.cumulative_hazard(4));
  CHECK(steps.cumulative_hazard_before(4) == smooth.cumulative_hazard(3));
}

TEST_CASE("quadrature finds the mean of a Weibull, however steep") {
  for (const double power : {0.3, 2.0, 5000.0}) {
    Curve curve;
    curve.pieces = {{PieceKind::power, 0, 0, 1, 0, 1, power}};
    curve.end = std::pow(60, 1 / power);
    CHECK(restricted_mean(curve, infinity) == Approx(std::tgamma(1 + 1 / power)).epsilon(1e-9));
  }
}

TEST_CASE("a curve that breaks its contract is recognised") {
  const Curve good = fit_curve(machines(), model_of(shapes::ifr));
  CHECK(well_formed(good));
  const std::vector<std::function<void(Curve&)>> damages{
      [](Curve& curve) { curve.pieces.clear(); },
      [](Curve& curve) { std::swap(curve.pieces[1], curve.pieces[2]); },
      [](Curve& curve) { curve.pieces[1].width = 0; },
      [](Curve& curve) { curve.pieces[1].rise = std::nan(""); },
      [](Curve& curve) { curve.pieces.pop_back(); },
      [](Curve& curve) { curve.closure.start = 9; }};
  for (const auto& damage : damages) {
    Curve curve = good;
    damage(curve);
    CHECK_FALSE(well_formed(curve));
  }
}
