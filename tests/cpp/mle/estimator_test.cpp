#include "core/ramps/closed_form.h"
#include "core/ramps/turning.h"
#include "core/solver/likelihood.h"
#include "rows.h"
#include "testing.h"

namespace {

Estimate fit(const Study& study, const Shape& shape, Support support = {}) {
  Interrupt never;
  return estimate(study.observed(support), model_of(shape, support), never);
}

Curve lines_of(const Estimate& estimate, const Shape& shape) {
  CurveOptions options;
  options.interpolation = Interpolation::linear;
  return complete(estimate, shape, options);
}

Study exact_times(const Vector& times) {
  Study study;
  for (const double time : times) study.add(time, time);
  return study;
}

// Events and exposure on an uneven grid.
Problem random_problem(Generator& generator, std::size_t rows, bool exact) {
  Problem problem{{0}, {0}, {0}, {}};
  for (std::size_t i = 1; i < rows; ++i) {
    problem.position.push_back(i + 1 < rows ? (i + generator.uniform()) / rows : 1);
    problem.survivors.push_back(generator.pick({1, 1, 3}));
    problem.events.push_back(exact ? 0 : generator.pick({0, 0, 1, 2}));
    if (exact) problem.exact.resize(i + 1);
    if (exact && i + 1 < rows) problem.exact[i] = generator.pick({0, 1, 1});
  }
  return problem;
}

}  // namespace

TEST_CASE("ends are ranked, rounding is merged, and the ends of the support are open") {
  Study study;
  study.add(0.1 + 0.2, 0.3 + 1e-16, 0.1);
  study.add(0, 0.3);
  study.add(0.5, 9);
  study.add(0.5, infinity, 0.5);
  const Observations data = study.observed({0, 9});
  CHECK(data.x == Vector{0, 0.1, 0.3, 0.5});
  CHECK((data.rows[0].exact() && data.rows[0].entry == 2 && data.rows[0].left == 3));
  CHECK(data.rows[1].left == Observation::before);
  CHECK(!data.rows[2].has_event());
  CHECK(data.rows[3].weight == 0);
  study.add(2, 2, 3);
  CHECK_THROWS_AS(study.observed(), std::invalid_argument);
}

TEST_CASE("the increasing hazard of exact times is events over exposure, pooled") {
  const Estimate estimate = fit(exact_times({1, 3, 4, 8}), shapes::ifr);
  const Curve curve = complete(estimate, shapes::ifr, {});
  // 1/6, 1/2 and 1/4 from each time to the next; the last two pool to 2/6.
  CHECK(curve.hazard(0.5) == 0);
  CHECK(curve.hazard(2) == Approx(1.0 / 6));
  CHECK(curve.hazard(7) == Approx(1.0 / 3));
  CHECK(curve.end == 8);
  CHECK(estimate.log_likelihood == Approx(std::log(1.0 / 54) - 3));
}

TEST_CASE("any hazard gives the product-limit estimate, with its jumps") {
  Study study = exact_times({2, 2, 5, 7});
  study.add(3, infinity);
  study.add(7, infinity, 4);
  const Curve curve = complete(fit(study, shapes::monotone), shapes::monotone, {});
  CHECK(curve.evaluate(Quantity::survival, 2 - 1e-9) == 1);
  CHECK(curve.evaluate(Quantity::survival, 2) == Approx(0.6));
  CHECK(curve.evaluate(Quantity::survival, 6) == Approx(0.4));
  CHECK(curve.evaluate(Quantity::survival, 70) == Approx(0.2));
  CHECK(curve.invert(std::log(2)) == 5);
}

TEST_CASE("the first hazard is carried back from the earliest entry") {
  Study study;
  study.add(12, 12, 10);
  study.add(16, infinity, 10);
  for (const Shape* shape : {&shapes::cfr, &shapes::dfr}) {
    const Curve curve = complete(fit(study, *shape), *shape, {});
    CHECK(curve.cumulative_hazard(10) == Approx(10 * curve.hazard(11)));
  }
  CHECK_THROWS_AS(fit(study, shapes::ifra), std::invalid_argument);
}

TEST_CASE("no extreme ray improves the fit to censored rows") {
  Generator generator(21);
  for (const Shape* shape :
       {&shapes::cfr, &shapes::ifr, &shapes::dfr, &shapes::ifra, &shapes::monotone}) {
    for (int run = 0; run < 120; ++run) {
      const bool exact = shape->takes_exact_times() && !shape->assumes_nothing();
      const Recipe recipe{
          static_cast<std::size_t>(run < 116 ? generator.pick({2, 5, 12, 40}) : 400),
          exact ? generator.pick({0, 0.5, 1}) : 0, generator.pick({0, 0, 0.5})};
      const Study study = draw_study(generator, recipe);
      const Estimate estimate = fit(study, *shape);
      const Curve curve = lines_of(estimate, *shape);
      INFO(shape->name << ", " << study.describe());
      REQUIRE(estimate.report.status == Status::converged);
      REQUIRE(well_formed(curve));
      REQUIRE(best_improvement(study, *shape, curve) < 2e-6);
      if (recipe.exact > 0) continue;
      REQUIRE(estimate.log_likelihood ==
              Approx(log_likelihood(study, curve)).epsilon(1e-7).margin(1e-6));
    }
  }
}

TEST_CASE("fits to censored rows keep their shapes, and their likelihoods nest") {
  Generator generator(22);
  for (int run = 0; run < 60; ++run) {
    const Study study = draw_study(
        generator,
        {static_cast<std::size_t>(generator.pick({3, 10, 40})), 0, generator.pick({0, 0.4})});
    const Observations data = study.observed();
    std::vector<double> best;
    for (const Shape* shape : shapes::all) {
      const Estimate estimate = fit(study, *shape);
      INFO(shape->name << ", " << study.describe());
      REQUIRE(estimate.report.status == Status::converged);
      REQUIRE(worst_violation(complete(estimate, *shape, {}), *shape, 2 * data.x.back(),
                              generator) < 1e-6);
      best.push_back(estimate.log_likelihood);
    }
    const auto of = [&](const Shape& shape) {
      return best[std::find(shapes::all.begin(), shapes::all.end(), &shape) - shapes::all.begin()];
    };
    using namespace shapes;
    const std::vector<std::vector<Shape>> chains{{cfr, ifr, ifra, nbu, monotone},
                                                 {cfr, dfr, dfra, nwu, monotone},
                                                 {ifr, igfr, monotone},
                                                 {ifr, bathtub, monotone},
                                                 {dfr, unimodal, monotone},
                                                 {ifr, unimodal},
                                                 {dfr, bathtub}};
    for (const std::vector<Shape>& chain : chains) {
      for (std::size_t i = 1; i < chain.size(); ++i) {
        const auto named = [&](const Shape& shape) {
          return of(**std::find_if(all.begin(), all.end(),
                                   [&](const Shape* s) { return s->name == shape.name; }));
        };
        INFO(chain[i].name << " after " << chain[i - 1].name << ", " << study.describe());
        REQUIRE(named(chain[i]) >= named(chain[i - 1]) - 1e-6 - 1e-9 * data.subjects());
      }
    }
  }
}

TEST_CASE("atoms among intervals get one answer from the ramps and from the barrier method") {
  Generator generator(23);
  Interrupt never;
  for (const std::size_t size : {8, 60, 700}) {
    const Observations data = draw_study(generator, {size, 0.5, 0.3, false}).observed();
    Estimator estimator(data, model_of(shapes::monotone), never);
    Shape by_barrier = shapes::monotone;
    by_barrier.ramps = RampKind::none;
    const Solution solution = estimator.solve();
    CHECK(solution.report.status == Status::converged);
    CHECK(estimator.loss(solution) == near(estimator.loss(estimator.solve(by_barrier)), 1e-6));
  }
}

TEST_CASE("very many rows, which start from a sample, reach the optimum of a cold start") {
  Generator generator(27);
  Interrupt never;
  const Observations data = draw_study(generator, {180000, 0, 0, false}).observed();
  const Model model = model_of(shapes::ifr);
  Estimator sampled(data, model, never);
  Estimator cold(data, model, never, Estimator::Purpose::profile);
  CHECK(sampled.loss(sampled.solve()) == near(cold.loss(cold.solve()), 1e-6));
}

TEST_CASE("the closed form agrees with the ramp solver") {
  Generator generator(24);
  Interrupt never;
  const Settings settings;
  for (int run = 0; run < 100; ++run) {
    const Problem problem = random_problem(generator, 3 + run, true);
    const Indices bends = bends_of(problem);
    for (const RampKind kind :
         {RampKind::whole, RampKind::to_end, RampKind::from_start, RampKind::valley}) {
      const Solution closed = solve_in_closed_form(problem, kind).value();
      RampSolver solver(problem, settings, never);
      const Solution solved =
          kind == RampKind::valley
              ? solve_turning(problem, kind, settings, never)
              : sum_of_ramps(problem,
                             solver.solve({kind, bends}, seed_ramps(problem, {kind, bends})).ramps);
      REQUIRE(Likelihood(problem, closed.position).value(closed.value) ==
              near(Likelihood(problem, solved.position).value(solved.value), 1e-7));
    }
  }
}

TEST_CASE("branch and bound finds the best of all turning points") {
  Generator generator(25);
  Interrupt never;
  const Settings settings;
  for (int run = 0; run < 40; ++run) {
    const Problem problem = random_problem(generator, 3 + run, false);
    const Indices bends = bends_of(problem);
    for (const RampKind kind : {RampKind::valley, RampKind::peak}) {
      RampSolver solver(problem, settings, never);
      double least = infinity;
      for (std::size_t turn = 0; turn < bends.size(); ++turn) {
        const RampCone cone{kind, bends, turn, turn};
        least = std::min(least, solver.solve(cone, seed_ramps(problem, cone)).loss);
      }
      const Solution best = solve_turning(problem, kind, settings, never);
      REQUIRE(Likelihood(problem, best.position).value(best.value) == near(least, 1e-6));
    }
  }
}

TEST_CASE("a known background is kept, and the rest is fitted above it") {
  Model model = model_of(shapes::ifr, {}, true);
  model.known_background = 0.2;
  const Counts counts = noise_free({1, 2, 3}, [](double x) { return 0.2 + 0.1 * x * x; });
  Interrupt never;
  for (const Estimate& own : {fit(counts, model), estimate(observe(counts, {}), model, never)}) {
    CHECK(own.skeleton.vertices[0].value == 0.2);
    CHECK(own.cumulative_hazard[1] == near(0.6, 1e-6));
  }
}

TEST_CASE("an interrupt unwinds a fit to censored rows") {
  struct Stop {};
  Generator generator(26);
  const Observations data = draw_study(generator, {20000, 0, 0, false}).observed();
  for (const Shape* shape : shapes::all) {
    Interrupt interrupt([] { throw Stop(); });
    CHECK_THROWS_AS(estimate(data, model_of(*shape), interrupt), Stop);
  }
}

TEST_CASE("a fit that starts from a sample of its many rows still ends at the optimum") {
  Generator generator(23);
  const Study study = draw_study(generator, {40000, 0, 0.2, false});
  for (const Shape* shape : {&shapes::ifr, &shapes::dfr}) {
    const Estimate estimate = fit(study, *shape);
    CHECK(estimate.report.status == Status::converged);
    const Observations data = study.observed();
    Interrupt never;
    Estimator cold(data, model_of(*shape), never, Estimator::Purpose::profile);
    CHECK(estimate.log_likelihood == near(-cold.loss(cold.solve()), 1e-5));
  }
}

TEST_CASE("hundreds of narrow intervals get the most likely of all distributions") {
  Generator generator(24);
  for (const double width : {1e-3, 0.03}) {
    for (const double delayed : {0.0, 0.5}) {
      Study study;
      for (int i = 0; i < 600; ++i) {
        const double left = 0.1 + generator.uniform();
        const double right = left + (i % 10 == 0 ? 0.5 : width) * generator.uniform();
        const double entry = generator.uniform() < delayed ? left * generator.uniform() : 0;
        study.add(left, i % 4 == 0 ? infinity : right, entry, generator.pick({1, 1, 7}));
      }
      study.add(2, infinity);
      const Estimate estimate = fit(study, shapes::monotone);
      const Curve curve = complete(estimate, shapes::monotone, {});
      CHECK(estimate.report.status == Status::converged);
      CHECK(best_improvement(study, shapes::monotone, curve) < 2e-5);
      CHECK(estimate.log_likelihood == near(log_likelihood(study, curve), 1e-6));
    }
  }
}
