#include "core/regression/groups.h"
#include "core/regression/proportional.h"
#include "rows.h"
#include "testing.h"

namespace {

Interrupt never;

enum class Seen { exactly, at_visits, once };

// Two groups, as their expected numbers. H is (x / 6)^2 in the first, and e * (x / 6)^power in the
// second.
struct Expected {
  Study study;
  Vector z;

  Expected(Seen seen, double power) {
    constexpr double subjects = 2000;
    const double step = seen == Seen::exactly ? 0.02 : 0.5;
    const auto steps = static_cast<int>(std::round(8 / step));
    for (const double group : {0.0, 1.0}) {
      const auto alive = [&](double x) {
        return subjects * std::exp(-std::exp(group) * std::pow(x / 6, group > 0 ? power : 2));
      };
      for (int i = 1; i <= steps; ++i) {
        const double x = i * step;
        const double from = seen == Seen::once ? 0 : (i - 1) * step;
        const double middle = x - step / 2;
        if (seen == Seen::exactly) {
          study.add(middle, middle, 0, alive(from) - alive(x));
        } else {
          study.add(from, x, 0, alive(from) - alive(x));
        }
        if (seen == Seen::once || i == steps) study.add(x, infinity, 0, alive(x));
      }
      z.resize(study.left.size(), group);
    }
  }
  Covariates covariates() const {
    return {z.data(), 1, Vector(z.size(), 0.0), study.weight, never};
  }
};

}  // namespace

TEST_CASE("an effect is found to drift only if it does, however the subjects were seen") {
  for (const Seen seen : {Seen::exactly, Seen::at_visits, Seen::once}) {
    for (const double power : {2.0, 3.0}) {
      const Expected expected(seen, power);
      const Observations data = expected.study.observed();
      const Covariates covariates = expected.covariates();
      const ProportionalCheck check(data, covariates, model_of(shapes::cfr), never);
      const double ratio = check.likelihood_ratios({{0}})[0];
      const Vector effects = check.periods(0).estimate;
      REQUIRE(effects.size() > 2);
      if (power == 2) {
        CHECK(ratio < 0.01);
        for (const double effect : effects) CHECK(effect / covariates.scale()[0] == near(1, 0.01));
      } else {
        CHECK(ratio > 50);
        CHECK(std::is_sorted(effects.begin(), effects.end()));
      }
    }
  }
}

TEST_CASE("a period's effect is the ratio of its rates, with Poisson errors") {
  Study study;
  study.add(1, 1, 0, 100);
  study.add(2, 2, 0, 300);
  study.add(1, 1, 0, 300);
  study.add(2, 2, 0, 100);
  study.add(2, infinity, 0, 400);
  const Vector z{0, 0, 1, 1, 1};
  const Observations data = study.observed();
  const Covariates covariates(z.data(), 1, Vector(5, 0.0), study.weight, never);
  const auto periods = ProportionalCheck(data, covariates, model_of(shapes::ifr), never).periods(0);
  const double scale = covariates.scale()[0];
  REQUIRE(periods.ends == Vector{1});
  CHECK(periods.estimate[0] / scale == near(std::log((300.0 / 800) / (100.0 / 400)), 2e-3));
  CHECK(periods.estimate[1] / scale == near(std::log((100.0 / 500) / (300.0 / 300)), 2e-3));
  CHECK(square(periods.error[0] / scale) == Approx(1.0 / 100 + 1.0 / 300).epsilon(0.01));
}

TEST_CASE("simulated ratios of groups have the mean of their chi-square law, whatever the truth") {
  for (const Seen seen : {Seen::exactly, Seen::at_visits, Seen::once}) {
    Expected expected(seen, 3);
    for (double& weight : expected.study.weight) weight = std::round(weight);
    const Indices group(expected.z.begin(), expected.z.end());
    GroupTest test(expected.study.observed(), group, model_of(shapes::ifr), never);
    REQUIRE(test.likelihood_ratios().size() == 3);
    CHECK(test.likelihood_ratios()[0] > 100);
    CHECK(test.likelihood_ratios()[1] > test.likelihood_ratios()[0] + 50);
    const std::vector<Vector> ratios = test.simulate(100, 1);
    Vector mean(3, 0.0);
    for (const Vector& run : ratios) combine(mean, 1, run, 0.01);
    for (std::size_t i = 0; i < 3; ++i) CHECK(mean[i] == near(static_cast<double>(i) + 1, 0.75));
    CHECK(test.simulate(1, 1)[0] == ratios[0]);
  }
}
