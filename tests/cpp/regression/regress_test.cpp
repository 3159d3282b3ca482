#include "core/regression/regress.h"

#include "rows.h"
#include "testing.h"

namespace {

Interrupt never;

RegressionFit regress(const Study& study, const Vector& z, const Model& model,
                      Covariates& covariates) {
  covariates = Covariates(z.data(), z.size() / study.left.size(), Vector(study.left.size(), 0.0),
                          study.weight, never);
  return regress({{study.observed(), covariates}}, model, {}, StandardErrors::wanted, never);
}

}  // namespace

TEST_CASE("two constant hazards give the ratio of their rates, with Poisson errors") {
  Study study;
  study.add(2, 2, 0, 300);
  study.add(4, infinity, 0, 100);
  study.add(5, 5, 0, 200);
  study.add(10, infinity, 0, 100);
  for (const Method method : {Method::maximum_likelihood, Method::penalised}) {
    Model model = model_of(shapes::cfr);
    model.method = method;
    Covariates covariates;
    const Regression fit = regress(study, {7, 7, 8, 8}, model, covariates).strata[0].regression;
    const double scale = covariates.scale()[0];
    CHECK(fit.coefficients[0] / scale == near(std::log(1.0 / 3), 1e-3));
    CHECK(fit.covariance(0, 0) / square(scale) == Approx(1.0 / 300 + 1.0 / 200).epsilon(1e-3));
    const Conditional first = given(fit, Effect::hazard, {(7 - covariates.centre()[0]) / scale}, 0);
    CHECK(first.curve.hazard(3) == Approx(0.3).epsilon(1e-3));
    // The coefficient adds what the first group's own 300 events lack of all 500.
    if (method != Method::penalised)
      CHECK(square(first.spread.at(3)) == Approx(1.0 / 300 - 1.0 / 500).epsilon(1e-3));
  }
}

TEST_CASE("no other coefficient has a likelier baseline, whatever the shape") {
  Generator generator(61);
  for (const Shape* shape : shapes::all) {
    if (shape->on_lattice()) continue;
    const Study study =
        draw_study(generator, {60, shape->takes_exact_times() ? 0.5 : 0, 0.3, false});
    Vector z(120);
    for (std::size_t i = 0; i < z.size(); ++i)
      z[i] = generator.uniform() - 0.2 * study.left[i % 60];
    Covariates covariates;
    const RegressionFit fit = regress(study, z, model_of(*shape), covariates);
    INFO(shape->name);
    REQUIRE(fit.report.status == Status::converged);
    for (const double change : {0.0, -0.02, 0.02}) {
      Vector moved = fit.strata[0].regression.coefficients;
      moved[1] += change;
      const Covariates fixed(nullptr, 0, covariates.predictor(moved.data()), study.weight, never);
      const double other =
          regress({{study.observed(), fixed}}, model_of(*shape), {}, StandardErrors::wanted, never)
              .log_likelihood;
      CHECK(other <= fit.log_likelihood + 1e-6);
      if (change == 0) CHECK(other == near(fit.log_likelihood, 1e-6));
    }
  }
}

TEST_CASE("strata share a hazard ratio, and each keeps its own level") {
  // In each, the second group has a quarter of the first's hazard.
  Study study;
  for (const double unit : {1.0, 10.0}) {
    study.add(unit, unit, 0, 400);
    study.add(4 * unit, 4 * unit, 0, 200);
  }
  const Vector z{0, 1, 0, 1};
  const Covariates covariates(z.data(), 1, Vector(4, 0.0), study.weight, never);
  const Strata strata = stratify(study.observed(), covariates, {0, 0, 1, 1}, never);
  for (const Method method : {Method::maximum_likelihood, Method::penalised}) {
    Model model = model_of(shapes::cfr);
    model.method = method;
    const RegressionFit fit = regress(strata, model, {}, StandardErrors::wanted, never);
    const Regression& first = fit.strata[0].regression;
    const double scale = covariates.scale()[0];
    CHECK(first.coefficients[0] / scale == near(std::log(0.25), 2e-3));
    CHECK(first.covariance(0, 0) / square(scale) == Approx(1.0 / 800 + 1.0 / 400).epsilon(1e-2));
    CHECK(first.baseline.hazard(1) / fit.strata[1].regression.baseline.hazard(1) ==
          Approx(10).epsilon(1e-2));
  }
}

TEST_CASE("only the coefficient that separates the events is infinite") {
  Generator generator(62);
  Study study;
  Vector z(80);
  for (std::size_t i = 0; i < 40; ++i) {
    const double time = 1 + generator.uniform();
    study.add(time, i % 4 == 0 || i % 3 == 0 ? infinity : time);
    z[i] = i % 4 == 0;
    z[40 + i] = generator.uniform();
  }
  for (const Method method : {Method::maximum_likelihood, Method::penalised}) {
    Model model = model_of(shapes::ifr);
    model.method = method;
    Covariates covariates;
    CHECK(regress(study, z, model, covariates).infinite == std::vector<bool>{true, false});
  }
}

TEST_CASE("the triangular factor has the sums of products of the centred rows that are used") {
  Generator generator(64);
  constexpr std::size_t rows = 1300;
  Vector z(4 * rows);
  std::vector<bool> used(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    used[i] = i % 7 > 0;
    z[i] = 1e6 + generator.uniform();
    z[rows + i] = used[i] ? 3 : 5;
    z[2 * rows + i] = 2 * z[i];
    z[3 * rows + i] = z[i] - 1e6 + generator.uniform();
  }
  const auto [centre, root] = factor_columns(z.data(), 4, used, never);
  for (std::size_t a = 0; a < 4; ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      double direct = 0;
      double sum = 0;
      for (std::size_t i = 0; i < rows; ++i) {
        direct += used[i] ? (z[a * rows + i] - centre[a]) * (z[b * rows + i] - centre[b]) : 0;
        sum += used[i] ? z[a * rows + i] - centre[a] : 0;
      }
      double factored = 0;
      for (std::size_t k = 0; k < 4; ++k) factored += root(k, a) * root(k, b);
      CHECK(factored == near(direct, 1e-8));
      CHECK(sum == near(0, 1e-5));
    }
  }
  CHECK(root(1, 1) == 0);
  CHECK(root(2, 2) < 1e-10);
}
