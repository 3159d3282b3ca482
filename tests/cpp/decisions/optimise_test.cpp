#include "core/decisions/optimise.h"

#include "testing.h"

namespace {

Curve straight(Axis axis, double start, double slope) {
  Curve curve;
  curve.axis = axis;
  curve.pieces = {Piece::line(start, 0, slope)};
  return curve;
}

constexpr Range everything{0, infinity};

}  // namespace

TEST_CASE("prices and ages have their closed forms for exponential and Pareto laws") {
  const Curve exponential = straight(Axis::linear, 0, 0.4);
  CHECK(best_choice(exponential, Revenue(1), everything).x == near(3.5, 1e-12));
  CHECK(best_choice(exponential, Revenue(1), {0, 2}).x == 2);
  const Sample age = best_choice(exponential, UptimePerCost(300, 1200), everything);
  CHECK(age.x == infinity);
  CHECK(1 / age.value == near(480, 1e-9));
  CHECK(best_choice(straight(Axis::logarithmic, 1, 3), Revenue(2), everything).x == near(3, 1e-12));
  CHECK(best_choice(straight(Axis::logarithmic, 1, 0.5), Revenue(0), everything).value == infinity);
}

TEST_CASE("of tied prices the smallest is taken") {
  Curve steps;
  steps.pieces = {Piece::flat(0, 0), Piece::flat(1, std::log(2))};
  steps.end = 2;
  CHECK(best_choice(steps, Revenue(0), everything).x == 1);
  CHECK(best_choice(straight(Axis::logarithmic, 1, 1), Revenue(0), everything).x == 1);
}

TEST_CASE("no point of a fine grid beats the optimum, for any shape and interpolation") {
  Generator generator(13);
  for (const Shape* shape : shapes::all) {
    for (int run = 0; run < 24; ++run) {
      const Counts counts = generator.counts_at(generator.lattice_knots(generator.pick({2, 5})));
      const double last = counts.x.back();
      const Model model =
          model_of(*shape, {generator.pick({0, 0.9}), run % 3 ? infinity : 2 * last});
      const Curve curve =
          fit_curve(counts, model, {static_cast<Interpolation>(run % 4), Tail::continued, 50, 3});
      const Revenue revenue(generator.pick({0, 0.5}));
      const UptimePerCost uptime(1, generator.pick({1.5, 10}));
      for (const Payoff* payoff : std::initializer_list<const Payoff*>{&revenue, &uptime}) {
        const Range range{0.5, run % 2 ? infinity : 3 * last};
        const Sample best = best_choice(curve, *payoff, range);
        double on_grid = 0;
        for (double x = 0.5; x < 3 * last; x += last / 64) {
          on_grid = std::max(on_grid, payoff_at(curve, *payoff, x));
        }
        INFO(describe(counts, model));
        REQUIRE(best.value >= on_grid * (1 - 1e-8));
        if (best.x < infinity) REQUIRE(payoff_at(curve, *payoff, best.x) == Approx(best.value));
      }
    }
  }
}

TEST_CASE("the choices that reach a payoff end where it is crossed") {
  const Curve exponential = straight(Axis::linear, 0, 1);
  const Range prices = choices_reaching(exponential, Revenue(0), everything, 0.2);
  CHECK(prices.from * std::exp(-prices.from) == near(0.2, 1e-9));
  CHECK(prices.to * std::exp(-prices.to) == near(0.2, 1e-9));
  CHECK(prices.from < 1);
  CHECK(prices.to > 1);
  // (1 - S) / (2 - S) = 1/3 at S = 1/2
  const Range ages = choices_reaching(exponential, UptimePerCost(1, 2), everything, 1.0 / 3);
  CHECK(ages.from == near(std::log(2), 1e-9));
  CHECK(ages.to == infinity);
}
