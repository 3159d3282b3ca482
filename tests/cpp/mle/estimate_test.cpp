#include <map>

#include "core/solver/likelihood.h"
#include "testing.h"

TEST_CASE("one knot is fitted exactly by every shape") {
  for (const Shape* shape : shapes::all) {
    for (const double trials : {3.0, 3e9}) {
      const Estimate estimate = fit(counts_of({7}, {trials / 3}, {trials}), model_of(*shape));
      CHECK(to_cdf(estimate.cumulative_hazard[0]) == near(1.0 / 3, 1e-7));
      CHECK(estimate.degrees_of_freedom == 1);
    }
  }
}

TEST_CASE("no extreme ray improves the fit of a chain shape, at any size") {
  Generator generator(3);
  for (const Shape* shape : shapes::all) {
    if (shape->on_lattice()) continue;
    for (int run = 0; run < 150; ++run) {
      const double knots = run < 140 ? generator.pick({1, 2, 3, 5, 8, 20, 60}) : 700;
      Counts counts = generator.counts_at(generator.knots(knots));
      Model model = model_of(*shape);
      generator.maybe_add_controls(counts, model);
      const Estimate estimate = fit(counts, model);
      INFO(describe(counts, model));
      REQUIRE(estimate.report.status == Status::converged);
      REQUIRE(best_improvement(counts, model, estimate) < 1e-6);
    }
  }
}

TEST_CASE("likelihoods are ordered as the shapes nest") {
  const std::vector<std::vector<const char*>> chains{{"cfr", "ifr", "ifra", "nbu", "monotone"},
                                                     {"ifr", "igfr", "monotone"},
                                                     {"ifr", "bathtub", "monotone"},
                                                     {"dfr", "bathtub"},
                                                     {"ifr", "unimodal", "monotone"},
                                                     {"dfr", "unimodal"},
                                                     {"cfr", "dfr", "dfra", "nwu", "monotone"}};
  Generator generator(4);
  for (int run = 0; run < 80; ++run) {
    const double knots = generator.pick({2, 4, 9});
    Counts counts =
        generator.counts_at(run % 2 ? generator.knots(knots) : generator.lattice_knots(knots));
    Model model = model_of(shapes::ifr);
    generator.maybe_add_controls(counts, model);
    std::map<std::string_view, double> best;
    for (const Shape* shape : shapes::all) {
      const Estimate estimate = fit(counts, model.with_shape(*shape));
      REQUIRE(estimate.report.status == Status::converged);
      best[shape->name] = estimate.log_likelihood;
    }
    for (const auto& chain : chains) {
      for (std::size_t i = 1; i < chain.size(); ++i) {
        INFO(chain[i] << " after " << chain[i - 1] << "; " << describe(counts, model));
        REQUIRE(best[chain[i]] >= best[chain[i - 1]] - 1e-7 - 2e-11 * counts.total_trials());
      }
    }
  }
}

namespace {

struct Isotonic {
  double log_likelihood = 0;
  std::size_t levels = 0;
};

// Each block runs to the furthest knot up to which the share of events is least.
Isotonic greatest_convex_minorant(const Counts& counts) {
  Isotonic result;
  for (std::size_t from = 0; from < counts.size();) {
    double events = 0, trials = 0, best_events = 1, best_trials = 0;
    for (std::size_t i = from; i < counts.size(); ++i) {
      events += counts.events[i];
      trials += counts.trials(i);
      if (events * best_trials > best_events * trials) continue;
      best_events = events;
      best_trials = trials;
      from = i + 1;
    }
    result.levels += best_events > 0 && best_events < best_trials;
    result.log_likelihood -= row_loss(best_events, best_trials - best_events,
                                      to_cumulative_hazard(best_events / best_trials));
  }
  return result;
}

}  // namespace

TEST_CASE("the monotone shape is the slope of the greatest convex minorant") {
  Generator generator(5);
  for (const std::size_t knots : {3, 30, 300, 20000}) {
    Vector x(knots);
    for (double& at : x) at = generator.uniform();
    const Counts counts = generator.draw(x, 2, [](double at) { return at * at; });
    const Estimate estimate = fit(counts, model_of(shapes::monotone));
    const Isotonic pooled = greatest_convex_minorant(counts);
    CHECK(estimate.log_likelihood == near(pooled.log_likelihood, 1e-7));
    CHECK(estimate.degrees_of_freedom == static_cast<int>(pooled.levels));
  }
}

TEST_CASE("one knot of very many trials does not hide the other knots") {
  Generator generator(16);
  for (const double survivors : {1e5, 1e10, 1e14}) {
    Counts counts =
        generator.draw(generator.lattice_knots(900), 1, [](double x) { return x / 2e3; });
    counts.events[0] += 1e5;
    counts.survivors[0] += survivors;
    CHECK(fit(counts, model_of(shapes::monotone)).log_likelihood ==
          near(greatest_convex_minorant(counts).log_likelihood, 1e-6));
  }
}

TEST_CASE("a closing run of events ends the support of the ageing shapes only") {
  const Counts counts = counts_of({1, 2, 3, 4}, {0, 4, 10, 10}, {10, 10, 10, 10});
  for (const Shape* shape : shapes::all) {
    const Estimate estimate = fit(counts, model_of(*shape));
    INFO(shape->name);
    CHECK(estimate.skeleton.end == (shape->ageing == Ageing::yes ? 3 : infinity));
    if (shape->ageing == Ageing::no) continue;
    CHECK(estimate.cumulative_hazard[0] == 0);
    CHECK(to_cdf(estimate.cumulative_hazard[1]) == near(0.4, 1e-7));
  }
}

TEST_CASE("without controls the background is the smallest that fits") {
  const Counts counts = noise_free({1, 2, 3}, [](double x) { return 0.2 + 0.1 * x; });
  const auto background = [&](const Shape& shape) {
    return fit(counts, model_of(shape, {}, true)).skeleton.vertices[0].value;
  };
  CHECK(background(shapes::ifr) == near(0.2, 1e-4));
  CHECK(background(shapes::dfr) == 0);
}

TEST_CASE("counts that the model cannot have given are refused") {
  const Counts counts = counts_of({0, 2}, {1, 1}, {3, 3});
  CHECK_THROWS_AS(fit(counts, model_of(shapes::ifr)), std::invalid_argument);
  CHECK_THROWS_AS(fit(counts, model_of(shapes::ifr, {0, 2}, true)), std::invalid_argument);
  CHECK_THROWS_AS(fit(counts, model_of(shapes::dfr, {-infinity, 3})), std::invalid_argument);
}

TEST_CASE("an interrupt unwinds a fit of any shape") {
  struct Stop {};
  Vector x(60000);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = i + 1.0;
  const Counts counts = Generator(6).draw(x, 1, [](double at) { return at / 7e4; });
  for (const Shape* shape : shapes::all) {
    Interrupt interrupt([] { throw Stop(); });
    CHECK_THROWS_AS(estimate(counts, model_of(*shape), interrupt), Stop);
  }
}
