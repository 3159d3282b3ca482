#include "core/sampling/sandwich.h"

#include <numeric>

#include "core/penalised/follow.h"
#include "rows.h"
#include "testing.h"

namespace {

Curve weibull(double shape) {
  Curve curve;
  curve.append({PieceKind::power, 0, 0, 1, 0, 1, shape});
  return curve;
}

// Unit exponential times, censored at 1.5; each subject is there so many times.
Study exponential_study(std::size_t subjects, std::size_t copies) {
  Generator generator(3);
  Study study;
  for (std::size_t i = 0; i < subjects; ++i) {
    const double time = -std::log(1 - generator.uniform());
    for (std::size_t copy = 0; copy < copies; ++copy) {
      study.add(std::min(time, 1.5), time < 1.5 ? time : infinity);
    }
  }
  return study;
}

}  // namespace

TEST_CASE("a row's scores are the slopes of its log-likelihood, under either effect") {
  const Effect effect = GENERATE(Effect::hazard, Effect::time);
  Study study;
  study.add(0.4, 0.9, 0.1);
  study.add(0, 0.7);
  study.add(1.2, infinity, 0.3);
  study.add(0.8, 0.8, 0.2);
  const Vector z{0.5, -1, 2, 1.5};
  SampledRows rows{study.observed(), {weibull(1.7)}};
  rows.predictor = {0.2, -0.4, 0.8, 0.6};
  rows.columns = 1;
  rows.z = z.data();
  Model model = model_of(shapes::ifr);
  model.effect = effect;
  Interrupt interrupt;
  const WorkingModel working(rows, model, Trends::absent, interrupt);

  const auto log_likelihood = [&](std::size_t i, double shift, double factor) {
    const double predictor = rows.predictor[i] + shift;
    const double rate = factor * std::exp(effect == Effect::time ? -1.7 * predictor : predictor);
    const auto cumhaz = [&](double x) { return rate * std::pow(x, 1.7); };
    const double survived = cumhaz(study.entry[i]) - cumhaz(study.left[i]);
    if (study.left[i] == study.right[i]) return survived + std::log(rate);
    return survived + std::log(to_cdf(cumhaz(study.right[i]) - cumhaz(study.left[i])));
  };
  RowScore score;
  for (std::size_t i = 0; i < z.size(); ++i) {
    working.score(i, score);
    const double slope = (log_likelihood(i, 1e-5, 1) - log_likelihood(i, -1e-5, 1)) / 2e-5;
    CHECK(score.scores.back() == near(z[i] * slope, 1e-6));
    // To raise log H at every point is to scale the whole baseline.
    const double scaled = (log_likelihood(i, 0, 1 + 1e-5) - log_likelihood(i, 0, 1 - 1e-5)) / 2e-5;
    CHECK(std::accumulate(score.scores.begin(), score.scores.end() - 1, 0.0) == near(scaled, 1e-6));
  }
}

TEST_CASE("the variance of a weighted exponential's score is that of a survey total") {
  Study study = exponential_study(50, 1);
  Vector scores;
  for (std::size_t i = 0; i < 50; ++i) {
    study.weight[i] = 1 + static_cast<double>(i % 4);
    scores.push_back((study.right[i] < infinity ? 1 : 0) - study.left[i]);
  }
  const double mean = dot(scores, study.weight) / dot(study.weight, Vector(50, 1.0));
  double variance = 0;
  for (std::size_t i = 0; i < 50; ++i) variance += square(study.weight[i] * (scores[i] - mean));

  const SampledRows rows{study.observed(), {weibull(1)}, study.weight};
  const Model model = model_of(shapes::cfr);
  Interrupt interrupt;
  const Moments moments = moments_of({rows, model, Trends::absent, interrupt}, interrupt);
  REQUIRE(moments.variance.size() == 1);
  CHECK(moments.variance(0, 0) == Approx(variance * 50 / 49));
}

TEST_CASE("three copies of each subject in a cluster have a design effect of three") {
  SampledRows rows{exponential_study(100, 3).observed(), {weibull(1)}};
  for (std::size_t i = 0; i < 300; ++i) rows.cluster.push_back(99 - i / 3);
  const Model model = model_of(shapes::ifr);
  Interrupt interrupt;
  const WorkingModel working(rows, model, Trends::absent, interrupt);
  const Vector effects = Sandwich(working, interrupt).design_effects();
  REQUIRE(effects.size() > 3);
  for (const double effect : effects) CHECK(effect == near(3.0 * 100 / 99, 1e-4));
}

TEST_CASE("a stratum's baseline follows the shared coefficients by regression") {
  const Layout layout{true, 0, 1, {0.0}};
  std::vector<Draws> strata(2, Draws{layout});
  Generator generator(1);
  for (int i = 0; i < 20; ++i) {
    for (Draws& draws : strata) {
      const double coefficient = generator.uniform();
      draws.parameters.push_back({3 - 2 * coefficient, 1.5, 1.5, 0, 0, coefficient});
    }
  }
  Interrupt interrupt;
  share_coefficients(strata, model_of(shapes::ifr), interrupt);
  for (std::size_t i = 0; i < 20; ++i) {
    const double shared = strata[0].coefficients(i)[0];
    CHECK(strata[1].coefficients(i)[0] == near(shared, 1e-7));
    CHECK(strata[1].parameters[i][Layout::intercept] == near(3 - 2 * shared, 1e-7));
  }
}
