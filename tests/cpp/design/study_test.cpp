#include "core/design/study.h"

#include "core/curve/sketch.h"
#include "testing.h"

namespace {

Interrupt never;

}  // namespace

TEST_CASE("a rehearsal draws its results through the test") {
  const Curve truth = polyline({0, 1}, {0, 1}, infinity);
  Model model;
  model.test = {0.9, 0.8};
  const Request request{{}, {0, 5}, {}};
  const Counts counts = Rehearsal(truth, model, request, 1, never).fixed({{1}, {1e10}});
  REQUIRE(counts.events[0] / 1e10 == near(0.2 + 0.7 * (1 - std::exp(-1.0)), 1e-4));
}

TEST_CASE("an adaptive study of a median comes near the error of trials all made at it") {
  const Curve truth = polyline({0, 1}, {0, 1}, infinity);
  const Model model;
  const Request request{{0.5}, {0, 10}, {}};
  Rehearsal rehearsal(truth, model, request, 1, never);
  constexpr int runs = 40;
  double squared = 0;
  for (int run = 0; run < runs; ++run) {
    const Counts counts = rehearsal.adaptive(Vector(8, 50));
    REQUIRE(counts.total_trials() == 400);
    squared += square(rehearsal.error(counts)) / runs;
  }
  // That variance is p (1 - p) / (n f^2), and the density at the median is 1/2.
  REQUIRE(squared < 2.0 / 400);
}
