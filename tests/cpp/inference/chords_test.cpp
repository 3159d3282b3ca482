#include "core/inference/chords.h"

#include "testing.h"

namespace {

BlockLimits between(double x, double lower, double upper) {
  return {x, x, to_cdf(lower), to_cdf(upper)};
}

}  // namespace

TEST_CASE("the chords of a band bound the hazard as worked on paper") {
  const auto limits = [](const Shape& shape, Slope slope, double x) {
    const Band band = simultaneous_band({between(1, 0.5, 1), between(2, 1, 1.6)}, model_of(shape));
    return HazardBand(band, slope, infinity).at(x);
  };
  CHECK(limits(shapes::ifr, Slope::rising, 1).lower == Approx(0.5));
  CHECK(limits(shapes::ifr, Slope::rising, 1).upper == Approx(1.1));
  CHECK(limits(shapes::ifr, Slope::rising, 0).upper == Approx(0.8));
  CHECK(limits(shapes::ifr, Slope::rising, 3).upper == infinity);
  CHECK(limits(shapes::ifr, Slope::rising, -1).upper == 0);
  CHECK(limits(shapes::dfr, Slope::falling, 3).upper == Approx(0.8));
  CHECK(limits(shapes::dfr, Slope::falling, 0.5).lower == Approx(0));
  CHECK(limits(shapes::cfr, Slope::constant, 9).lower == Approx(0.5));
  CHECK(limits(shapes::cfr, Slope::constant, 9).upper == Approx(0.8));
}

TEST_CASE("the limits hold every monotone hazard within the band, and are monotone themselves") {
  Generator generator(21);
  for (const auto& [shape, slope] :
       {std::pair{&shapes::ifr, Slope::rising}, std::pair{&shapes::igfr, Slope::rising},
        std::pair{&shapes::dfr, Slope::falling}, std::pair{&shapes::cfr, Slope::constant}}) {
    for (int run = 0; run < 100; ++run) {
      Counts counts = generator.counts_at(generator.lattice_knots(generator.pick({1, 3, 8})));
      const double last = counts.x.back();
      Model model = model_of(*shape, {0, run % 3 ? infinity : 2 * last});
      generator.maybe_add_controls(counts, model);
      const Curve truth = fit_curve(counts, model);
      std::vector<BlockLimits> blocks;
      for (int i = 0; i < 8; ++i) {
        const double x = last * generator.uniform();
        const double value = std::min(truth.cumulative_hazard(x), 10.0);
        const double slack = generator.pick({1e-3, 0.1, 1});
        const double upper = value < 10 ? (value + 1e-9) * (1 + slack) : infinity;
        blocks.push_back(between(x, value * (1 - slack * generator.uniform()), upper));
      }
      const HazardBand band(simultaneous_band(blocks, model), slope, model.support.upper);
      INFO(describe(counts, model));
      const double sign = slope == Slope::falling ? -1 : 1;
      Interval before{-infinity, -infinity};
      int faults = 0;
      for (double x = last / 64; x < std::min(1.9 * last, truth.end); x += last / 64) {
        const auto [lower, upper] = band.at(x);
        const double hazard = truth.hazard(x);
        faults += !(lower <= hazard * (1 + 1e-6) + 1e-9 && hazard <= upper * (1 + 1e-6) + 1e-9);
        const double scale = sign * (shape->axis == Axis::linear ? 1 : x);
        faults += scale * lower < before.lower - 1e-6 || scale * upper < before.upper - 1e-6;
        before = {scale * lower, scale * upper};
      }
      REQUIRE(faults == 0);
    }
  }
}
