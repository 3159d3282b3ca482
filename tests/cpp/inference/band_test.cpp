#include "core/inference/band.h"

#include "testing.h"

namespace {

BlockLimits between(double x, double lower, double upper) {
  return {x, x, to_cdf(lower), to_cdf(upper)};
}

}  // namespace

TEST_CASE("the band holds every curve of its shape that obeys the block limits") {
  Generator generator(14);
  for (const Shape* shape : shapes::all) {
    for (int run = 0; run < 60; ++run) {
      Counts counts = generator.counts_at(generator.lattice_knots(generator.pick({1, 3, 8})));
      const double last = counts.x.back();
      Model model = model_of(*shape, {0, run % 3 ? infinity : 2 * last});
      if (shape->lower_ends == LowerEnds::any && run % 4 == 0) {
        model.support.lower = -infinity;
      } else {
        generator.maybe_add_controls(counts, model);
      }
      const Curve truth = fit_curve(counts, model);
      std::vector<BlockLimits> blocks;
      for (int i = 0; i < 6; ++i) {
        const double x = i == 0 && model.background ? 0 : last * generator.uniform();
        const double value = std::min(truth.cumulative_hazard(x), 10.0);
        const double slack = generator.pick({1e-4, 0.1, 1});
        const double upper = value < 10 && i < 5 ? (value + 1e-9) * (1 + slack) : infinity;
        blocks.push_back(between(x, value * (1 - slack * generator.uniform()), upper));
      }
      const Band band = simultaneous_band(blocks, model);
      INFO(describe(counts, model));
      REQUIRE(band.rejected == Rejected::nothing);
      REQUIRE(well_formed(band.lower));
      REQUIRE(well_formed(band.upper));
      int misses = 0;
      for (double x = -last / 4; x < 4 * last; x += last / 64) {
        const double cdf = truth.evaluate(Quantity::cdf, x);
        misses += !(band.lower.evaluate(Quantity::cdf, x) <= cdf + 1e-9);
        misses += !(band.upper.evaluate(Quantity::cdf, x) >= cdf - 1e-9);
      }
      REQUIRE(misses == 0);
    }
  }
}

TEST_CASE("each shape tightens the band as worked on paper") {
  const auto limits = [](const Shape& shape, double x) {
    const Band band = simultaneous_band({between(1, 0.5, 1), between(2, 1, 1.6)}, model_of(shape));
    return std::pair{band.lower.cumulative_hazard(x), band.upper.cumulative_hazard(x)};
  };
  CHECK(limits(shapes::monotone, 1.5).first == Approx(0.5));
  CHECK(limits(shapes::monotone, 1.5).second == Approx(1.6));
  CHECK(limits(shapes::monotone, 2.1).second == infinity);
  CHECK(limits(shapes::ifr, 1).second == Approx(0.8));
  CHECK(limits(shapes::ifr, 0.8).first == Approx(0.5 - 0.2 * 1.1));
  CHECK(limits(shapes::ifr, 4).first == Approx(2));
  CHECK(limits(shapes::dfr, 0.5).first == Approx(0.25));
  CHECK(limits(shapes::dfr, 4).second == Approx(3.2));
  CHECK(limits(shapes::cfr, 0.5).second == Approx(0.4));
  CHECK(limits(shapes::ifra, 1.5).second == Approx(1.2));
  CHECK(limits(shapes::dfra, 1.2).second == Approx(1.2));
  CHECK(limits(shapes::nbu, 3).first == Approx(1.5));
  CHECK(limits(shapes::nwu, 3).second == Approx(2.6));
}

TEST_CASE("a known background pins the band at the lower end, whatever the controls say") {
  Model model = model_of(shapes::ifr, {}, true);
  model.known_background = 0.2;
  const Band band = simultaneous_band({between(0, 0.3, 0.6), between(2, 1, 1.6)}, model);
  CHECK(band.rejected == Rejected::nothing);
  CHECK(band.lower.cumulative_hazard(0) == Approx(0.2));
  CHECK(band.upper.cumulative_hazard(1) == Approx(0.9));
}

TEST_CASE("limits that cross reject the shape, or every cdf") {
  const Model model = model_of(shapes::ifr);
  const Band flat = simultaneous_band({between(1, 1, 1.1), between(3, 1, 1.2)}, model);
  CHECK(flat.rejected == Rejected::shape);
  CHECK(flat.upper.cumulative_hazard(1) == Approx(1.1));
  const Band falling = simultaneous_band({between(1, 2, 3), between(3, 0.5, 1)}, model);
  CHECK(falling.rejected == Rejected::every_cdf);
  CHECK(falling.lower.cumulative_hazard(2) <= falling.upper.cumulative_hazard(2));
}

TEST_CASE("blocks ignore the events, share out the whole error, and stay few") {
  for (const std::size_t knots : {1, 2, 7, 300, 50000}) {
    for (const double trials : {1.0, 1e9}) {
      Vector x(knots);
      for (std::size_t i = 0; i < knots; ++i) x[i] = i + 1.0;
      const Vector n(knots, trials);
      const auto blocks = pooled_blocks(counts_of(x, Vector(knots, 0), n), 0);
      const auto others = pooled_blocks(counts_of(x, n, n), 0);
      REQUIRE(blocks.size() == others.size());
      CHECK(blocks.size() <= 4100);
      double total = 0;
      int wrong = 0;
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        total += blocks[i].share;
        wrong += blocks[i].share != others[i].share;
        wrong += others[i].events != trials * (blocks[i].to - blocks[i].from + 1);
      }
      CHECK(total == near(1, 1e-12));
      CHECK(wrong == 0);
    }
  }
}
