#include "core/curve/sketch.h"

#include "testing.h"

TEST_CASE("a polyline joins its points, and carries on or ends") {
  const Curve open = polyline({0, 1, 3}, {0.1, 0.5, 1.5}, infinity);
  CHECK(well_formed(open));
  CHECK(open.cumulative_hazard(0) == Approx(0.1));
  CHECK(open.cumulative_hazard(2) == Approx(1));
  CHECK(open.cumulative_hazard(5) == Approx(2.5));
  const Curve closed = polyline({0, 1, 3}, {0, 0.5, infinity}, infinity);
  CHECK(well_formed(closed));
  CHECK(closed.end == 3);
  CHECK(polyline({0, 1}, {infinity, infinity}, 2).cumulative_hazard(0) == infinity);
}

TEST_CASE("a curve that is carried on keeps its start and loses its end") {
  const Curve curve = carry_on(polyline({0, 1, 2, 3}, {0, 1, 9, infinity}, 9), 1, 2, infinity);
  CHECK(well_formed(curve));
  CHECK(curve.cumulative_hazard(0.5) == Approx(0.5));
  CHECK(curve.cumulative_hazard(4) == Approx(7));
}
