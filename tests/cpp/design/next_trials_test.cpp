#include "core/design/next_trials.h"

#include <numeric>

#include "testing.h"

namespace {

Interrupt never;

double weibull(double x) { return std::pow(x / 6, 3); }

}  // namespace

TEST_CASE("trials are parted as equally as whole numbers allow") {
  REQUIRE(equal_parts(12, 5) == Vector{3, 3, 2, 2, 2});
  REQUIRE(equal_parts(2, 5) == Vector{1, 1});
}

TEST_CASE("a plan spends its trials on what can be set, whatever the counts") {
  Generator generator(7);
  const Revenue revenue(0);
  const UptimePerCost uptime(1, 5);
  const std::array<Goal, 4> goals{{{}, {0.1}, {{}, &revenue}, {{}, &uptime}}};
  const std::array guides{shapes::ifr, shapes::dfr, shapes::cfr, shapes::igfr, shapes::bathtub};
  for (std::size_t run = 0; run < 200; ++run) {
    Counts counts = generator.counts_at(generator.knots(1 + run % 7));
    Model model = model_of(guides[run % guides.size()]);
    generator.maybe_add_controls(counts, model);
    const double top = counts.x.back() * generator.pick({0.5, 1, 100});
    Request request{goals[run % goals.size()], {top * generator.pick({0, 0.3}), top}, {}};
    if (run % 3 == 0) request.candidates = {0.4 * top, 0.5 * top, top};
    const double trials = generator.pick({1, 7, 1e9});
    INFO("run " << run << ": " << describe(counts, model));
    const Plan plan = next_trials(counts, model, request, trials, never);
    REQUIRE(std::accumulate(plan.trials.begin(), plan.trials.end(), 0.0) == trials);
    REQUIRE(std::is_sorted(plan.x.begin(), plan.x.end()));
    for (const double x : plan.x) REQUIRE(request.nearest_allowed(x) == x);
    REQUIRE(plan.below + plan.above <= 1 + 1e-9);
  }
}

TEST_CASE("results all alike halve what is left, and count against a goal at the end") {
  const Request request{{0.2}, {2, 10}, {}};
  const auto after = [&](double x, double events) {
    return next_trials(counts_of({x}, {events}, {3}), Model{}, request, 1, never);
  };
  REQUIRE(after(6, 0).x == Vector{8});
  REQUIRE(after(6, 3).x == Vector{4});
  REQUIRE(after(6, 0).above == 0);
  REQUIRE(after(10, 0).above == Approx(1 - 0.8 * 0.8 * 0.8));
  REQUIRE(after(2, 3).below == Approx(1 - 0.2 * 0.2 * 0.2));
}

TEST_CASE("a constant hazard is tested where H^2 / (exp(H) - 1), its information, peaks") {
  const Counts counts = noise_free({1, 2}, [](double x) { return x / 2; });
  const Plan plan = next_trials(counts, model_of(shapes::cfr), {{}, {0, 10}, {}}, 1, never);
  REQUIRE(plan.x[0] / 2 == near(1.594, 0.15));
}

TEST_CASE("the chances outside the range follow the best price") {
  const Revenue revenue(0);
  const double best = 6 / std::cbrt(3.0);
  const auto within = [&](Range range) {
    const Counts counts = noise_free({2, 3, 4, 5, 6}, weibull);
    return next_trials(counts, Model{}, {{{}, &revenue}, range, {}}, 1, never);
  };
  REQUIRE(within({0, 0.95 * best}).above > 0.99);
  REQUIRE(within({1.05 * best, 9}).below > 0.99);
  const Plan inside = within({0.95 * best, 1.05 * best});
  REQUIRE(inside.below + inside.above < 0.01);
}

TEST_CASE("a request with nothing inside the support is refused") {
  REQUIRE_THROWS_AS(next_trials({}, Model{}, {{}, {0, 1}, {0}}, 1, never), std::invalid_argument);
  REQUIRE_THROWS_AS(next_trials({}, Model{}, {{}, {-1, 1}, {}}, 1, never), std::invalid_argument);
}
