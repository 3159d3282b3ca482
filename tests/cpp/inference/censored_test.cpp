#include <numeric>

#include "core/inference/censored_limits.h"
#include "core/inference/profile.h"
#include "core/random.h"
#include "core/root.h"
#include "rows.h"
#include "testing.h"

namespace {

Interrupt never;
constexpr double cutoff = 3.841459;

}  // namespace

TEST_CASE("the profile limits of a constant hazard are those of a Poisson count") {
  Study study;
  study.add(12, 12, 10, 7);
  study.add(13, infinity, 10, 12);
  const auto excess = [](double rate) {
    return 2 * (50 * rate - 7 - 7 * std::log(rate * 50 / 7)) - cutoff;
  };
  const auto root = [&](double far) {
    return find_root(excess, {0.14, -cutoff}, {far, excess(far)});
  };
  CensoredLimits profile({study.observed(), {}, {}}, model_of(shapes::cfr), {20}, never);
  for (const double x : {4.0, 11.0, 20.0}) {
    CHECK(profile.at(x, cutoff).lower == Approx(x * root(1e-3)).epsilon(1e-3));
    CHECK(profile.at(x, cutoff).upper == Approx(x * root(2)).epsilon(1e-3));
  }
  CHECK(profile.inverse(1, cutoff).upper == Approx(1 / root(1e-3)).epsilon(1e-3));
}

TEST_CASE("without censoring or a shape, the profile limits are binomial") {
  Study study;
  for (int time = 1; time <= 20; ++time) study.add(time, time);
  CensoredLimits profile({study.observed(), {}, {}}, model_of(shapes::monotone), {0.5, 5.5}, never);
  for (const double level : {profile.at(5.5, cutoff).lower, profile.at(5.5, cutoff).upper}) {
    CHECK(2 * (5 * std::log(0.25 / to_cdf(level)) + 15 * (std::log(0.75) + level)) ==
          near(cutoff, 0.01));
  }
  CHECK(profile.at(0.5, cutoff).lower == 0);
  CHECK(profile.at(0.5, cutoff).upper == Approx(cutoff / 40).epsilon(0.01));
}

TEST_CASE("a Lagrange multiplier gives the limits that a pin through the counts gives") {
  Generator generator(51);
  for (const Shape* shape : {&shapes::ifr, &shapes::dfr, &shapes::igfr, &shapes::monotone}) {
    const Counts counts =
        generator.draw({1, 2, 3, 4, 5}, 30, [](double x) { return to_cdf(x / 4); });
    CensoredLimits censored({observe(counts, {}), {}, {}}, model_of(*shape), {2.5}, never);
    const CountsProfile pinned(counts, model_of(*shape), never);
    const double allowed = shape->assumes_nothing() ? cutoff : 1.4 * cutoff;
    for (const double x : {2.5, 4.0}) {
      CHECK(pinned.deviance(x, censored.at(x, cutoff).lower, never) == near(allowed, 0.02));
      CHECK(pinned.deviance(x, censored.at(x, cutoff).upper, never) == near(allowed, 0.02));
    }
  }
}

TEST_CASE("the limits of a monotone hazard cover a constant one, early in exact times") {
  Generator generator(55);
  for (const Shape* shape : {&shapes::ifr, &shapes::dfr}) {
    int covered = 0;
    for (int run = 0; run < 100; ++run) {
      Study study;
      for (int i = 0; i < 60; ++i) {
        const double time = -std::log1p(-generator.uniform());
        study.add(time, time);
      }
      const Interval limits =
          CensoredLimits({study.observed(), {}, {}}, model_of(*shape), {0.1}, never)
              .at(0.1, cutoff);
      covered += limits.lower <= 0.1 && 0.1 <= limits.upper;
    }
    CHECK(covered >= 90);
  }
}

TEST_CASE("the band of censored rows holds the estimate, on hostile data") {
  Generator generator(52);
  for (int run = 0; run < 40; ++run) {
    const Shape& shape =
        *std::array{&shapes::ifr, &shapes::dfr, &shapes::igfr, &shapes::monotone}[run % 4];
    const Study study =
        draw_study(generator, {static_cast<std::size_t>(generator.pick({2, 6, 15})),
                               generator.pick({0, 0.5, 1}), generator.pick({0, 0.5})});
    const Observations data = study.observed();
    const double x = data.x[data.x.size() / 2];
    INFO(shape.name << " at " << x << ", " << study.describe());
    const Band band = profile_band({data, {}, {}}, model_of(shape), 0.95, never);
    CensoredLimits profile({data, {}, {}}, model_of(shape), {}, never);
    const Interval limits = profile.at(x, cutoff);
    REQUIRE((well_formed(band.lower) && well_formed(band.upper)));
    // A shape narrows the band again, and may take it inside the pointwise limits.
    const Interval inner =
        shape.assumes_nothing() ? limits : Interval{profile.estimate(x), profile.estimate(x)};
    REQUIRE(band.lower.cumulative_hazard(x) <= inner.lower * 1.001 + 1e-9);
    REQUIRE(to_cdf(band.upper.cumulative_hazard(x)) >= to_cdf(inner.upper) - 1e-3);
    const Interval median = profile.inverse(0.7, cutoff);
    REQUIRE(median.lower <= median.upper);
  }
}

TEST_CASE("multinomial draws keep their total and their chances") {
  Random random(54);
  for (const double trials : {20.0, 1e6}) {
    Vector sum(3, 0.0);
    for (int run = 0; run < 500; ++run) combine(sum, 1, random.multinomial(trials, {1, 0, 3}), 1);
    CHECK(sum[0] + sum[2] == 500 * trials);
    CHECK(sum[0] / (500 * trials) == near(0.25, 0.015));
  }
}

TEST_CASE("the limits of many rows, on thinned points, are still binomial") {
  Study study;
  for (int time = 1; time <= 10000; ++time) study.add(time, time);
  const Interval limits =
      CensoredLimits({study.observed(), {}, {}}, model_of(shapes::monotone), {}, never)
          .at(3000, cutoff);
  CHECK(to_cdf(limits.lower) == near(0.3 - 1.96 * std::sqrt(0.21e-4), 6e-4));
  CHECK(to_cdf(limits.upper) == near(0.3 + 1.96 * std::sqrt(0.21e-4), 6e-4));
}
