#include "core/curve/integrate.h"
#include "testing.h"

TEST_CASE("every curve keeps its shape and meets its knots, on hostile data") {
  Generator generator(12);
  for (const Shape* shape : shapes::all) {
    for (int run = 0; run < 120; ++run) {
      const double knots = generator.pick({1, 2, 3, 5, 9, 30});
      Counts counts =
          generator.counts_at(run % 2 ? generator.knots(knots) : generator.lattice_knots(knots));
      const double upper = counts.x.back() * generator.pick({1.01, 2, 10, infinity, infinity});
      Model model = model_of(*shape, {0, upper});
      generator.maybe_add_controls(counts, model);
      CurveOptions options;
      options.interpolation = static_cast<Interpolation>(generator.pick({0, 1, 2, 3}));
      if (upper < infinity && generator.uniform() < 0.3) options.tail = Tail::cutoff;

      const Estimate estimate = fit(counts, model);
      const Curve curve = complete(estimate.skeleton, *shape, counts.x, options);
      INFO(describe(counts, model) << "interpolation " << static_cast<int>(options.interpolation)
                                   << ", tail " << static_cast<int>(options.tail));
      REQUIRE(well_formed(curve));
      REQUIRE(restricted_mean(curve, infinity) >= 0);
      const Shape& kept = options.interpolation == Interpolation::grid ? shapes::monotone : *shape;
      REQUIRE(worst_violation(curve, kept, std::min(upper, 6 * counts.x.back()), generator) < 1e-8);
      for (std::size_t i = 0; i < counts.size(); ++i) {
        REQUIRE(curve.evaluate(Quantity::cdf, counts.x[i]) ==
                near(to_cdf(estimate.cumulative_hazard[i]), 1e-9));
      }
    }
  }
}

TEST_CASE("an exponential is recovered everywhere by the shapes that are linear for it") {
  const Counts counts = noise_free({1, 2, 4, 5}, [](double x) { return 0.3 * x; });
  for (const Shape* shape : shapes::all) {
    if (shape->axis == Axis::logarithmic) continue;
    const Curve curve = fit_curve(counts, model_of(*shape));
    INFO(shape->name);
    for (const double x : {0.2, 1.5, 3.0, 7.0, 30.0}) {
      CHECK(curve.cumulative_hazard(x) == Approx(0.3 * x).epsilon(1e-4));
    }
  }
}

TEST_CASE("a Weibull is recovered by ifr, dfr and igfr, exactly so below the first knot") {
  const Vector x{0.2, 0.4, 0.6, 0.8, 1, 1.2};
  for (const auto& [shape, power] :
       {std::pair{&shapes::ifr, 2.5}, {&shapes::dfr, 0.6}, {&shapes::igfr, 0.6}}) {
    const auto truth = [power = power](double at) { return std::pow(at, power); };
    const Curve curve = fit_curve(noise_free(x, truth), model_of(*shape));
    CHECK(curve.cumulative_hazard(0.03) == Approx(truth(0.03)).epsilon(1e-6));
    for (double at = 0.2; at < 1.2; at += 0.03) {
      CHECK(curve.cumulative_hazard(at) == near(truth(at), 1e-3));
    }
  }
}

TEST_CASE("a Pareto law is igfr, with its tail and its mean") {
  const Counts counts = noise_free({2, 3, 5}, [](double x) { return 2 * std::log(x); });
  const Curve curve = fit_curve(counts, model_of(shapes::igfr, {1, infinity}));
  CHECK(curve.cumulative_hazard(100) == near(2 * std::log(100), 1e-5));
  CHECK(restricted_mean(curve, infinity) == near(2, 1e-5));
}

TEST_CASE("a Gumbel law has its exact left tail on an unbounded support") {
  const Counts counts = noise_free({-2, -1, 0, 1}, [](double x) { return std::exp(x); });
  const Curve curve = fit_curve(counts, model_of(shapes::ifr, {-infinity, infinity}));
  CHECK(curve.cumulative_hazard(-8) == Approx(std::exp(-8)).epsilon(1e-6));
  CHECK(restricted_mean(curve, infinity) == near(-0.5772, 0.01));
}

TEST_CASE("nbu fits a staircase that ifra cannot, and continues it") {
  const auto staircase = [](double x) { return 0.1 * x + 0.5 * std::floor(x / 2); };
  const Counts counts = noise_free({1, 2, 3, 4}, staircase);
  const Estimate estimate = fit(counts, model_of(shapes::nbu));
  CHECK_FALSE(estimate.approximate);
  CHECK(estimate.log_likelihood > fit(counts, model_of(shapes::ifra)).log_likelihood + 1e3);
  const Curve curve = fit_curve(counts, model_of(shapes::nbu));
  for (double x = 1; x <= 12; ++x) CHECK(curve.cumulative_hazard(x) == near(staircase(x), 1e-4));
}

TEST_CASE("knots on no lattice give a fit marked approximate") {
  const Counts counts = counts_of({1, std::sqrt(2), 3}, {2, 5, 6}, {10, 10, 10});
  CHECK(fit(counts, model_of(shapes::nbu)).approximate);
  CHECK(fit(counts, model_of(shapes::nwu)).approximate);
}
