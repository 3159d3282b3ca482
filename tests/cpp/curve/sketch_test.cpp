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

TEST_CASE("parabolas are exact for a quadratic H, and never fall") {
  const Curve curve = parabolas({0, 1, 2, 3.5, 5}, {0, 1, 4, 12.25, 25}, infinity);
  CHECK(well_formed(curve));
  CHECK(curve.cumulative_hazard(2.7) == Approx(square(2.7)));
  CHECK(curve.hazard(0.4) == Approx(0.8));
  CHECK(curve.hazard(9) == Approx(10));
  CHECK(parabolas({0, 1, 2}, {0, 1, 1}, infinity).cumulative_hazard(1.5) <= 1);
  CHECK(parabolas({0, 1, 2, 3, 4}, {0, 1, 2, 3, infinity}, 9).end == 4);
}

TEST_CASE("a mixture keeps the digits of a tiny cdf and of a tiny survival") {
  const Vector x{1e-20, 1, 1e4};
  Vector values(3);
  mix_in(polyline({0, 1}, {0, 3}, infinity), 1, x, values.data());
  mix_in(polyline({0, 1}, {0, 1}, infinity), 0.25, x, values.data());
  CHECK(values[0] / 1e-20 == Approx(2.5));
  CHECK(std::exp(-values[1]) == Approx(0.75 * std::exp(-3) + 0.25 * std::exp(-1)));
  CHECK(values[2] == near(1e4 + std::log(4), 1e-9));
}

TEST_CASE("survivors of a curve with a plateau are the likelier never to have the event") {
  Curve curve = polyline({0, 1, 3}, {0.1, 0.5, 1.5}, 8);
  CHECK_FALSE(given_survival(curve, 8));
  curve.plateau = 0.6;
  const Curve given = given_survival(curve, 2).value_or(curve);
  CHECK(given.cumulative_hazard(4) ==
        Approx(curve.cumulative_hazard(4) - curve.cumulative_hazard(2)));
  CHECK(given_survival(curve, 8).value_or(curve).cumulative_hazard(99) == 0);
}
