#include "core/inference/counts_limits.h"

#include "core/inference/simulate.h"
#include "core/solver/likelihood.h"
#include "testing.h"

namespace {

constexpr Cutoffs ninety_five{3.841459, 0.95, 3.841459};

}  // namespace

TEST_CASE("with one knot the profile is the binomial deviance") {
  Interrupt never;
  const CountsProfile profile(counts_of({2}, {12}, {40}), model_of(shapes::ifr), never);
  const auto deviance = [](double value) {
    return 2 * (row_loss(12, 28, value) - row_loss(12, 28, to_cumulative_hazard(0.3)));
  };
  CHECK(profile.deviance(2, 0.6, never) == Approx(deviance(0.6)).epsilon(2e-3));
  // Convexity caps H(1) at half of H(2), and leaves every smaller value open.
  CHECK(profile.deviance(1, 0.3, never) == Approx(deviance(0.6)).epsilon(2e-3));
  CHECK(profile.deviance(1, 0.01, never) == near(0, 1e-5));
}

TEST_CASE("intervals for the cdf and for a quantile invert each other") {
  Interrupt never;
  const Counts counts = counts_of({1, 2, 3, 4}, {8, 31, 66, 90}, Vector(4, 100));
  CountsLimits pointwise(counts, model_of(shapes::ifr), ninety_five, never);
  const Interval median = pointwise.inverse(std::log(2));
  CHECK(pointwise.at(median.lower).upper == near(std::log(2), 0.01));
  CHECK(pointwise.at(median.upper).lower == near(std::log(2), 0.01));
  CHECK(pointwise.at(5).upper == infinity);
  CHECK(pointwise.at(0.1).lower == 0);
}

TEST_CASE("pointwise limits are ordered on hostile data of every shape") {
  Generator generator(15);
  Interrupt never;
  for (const Shape* shape : shapes::all) {
    for (int run = 0; run < 3; ++run) {
      Counts counts = generator.counts_at(generator.knots(generator.pick({1, 4})));
      Model model = model_of(*shape);
      generator.maybe_add_controls(counts, model);
      CountsLimits pointwise(counts, model, ninety_five, never);
      INFO(describe(counts, model));
      for (const Interval& interval :
           {pointwise.at(2 * generator.uniform() * counts.x.back()), pointwise.inverse(0.7)}) {
        CHECK(interval.lower >= 0);
        CHECK(interval.lower <= interval.upper);
      }
    }
  }
}

TEST_CASE("binomial draws have the binomial mean and variance") {
  Random random(1);
  constexpr int draws = 20000;
  for (const double trials : {1.0, 30.0, 41.0, 1e3, 1e12}) {
    for (const double probability : {0.03, 0.6}) {
      const double sd = std::sqrt(trials * probability * (1 - probability));
      double sum = 0, squares = 0;
      for (int i = 0; i < draws; ++i) {
        const double z = (random.binomial(trials, probability) - trials * probability) / sd;
        sum += z;
        squares += z * z;
      }
      CHECK(sum / draws == near(0, 0.03));
      CHECK(squares / draws == near(1, trials == 1 ? 0.15 : 0.05));
    }
  }
  CHECK(random.binomial(1e6, 0) == 0);
  CHECK(random.binomial(1e6, 1) == 1e6);
}
