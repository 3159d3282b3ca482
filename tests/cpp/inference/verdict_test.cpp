#include "core/inference/verdict.h"

#include "rows.h"
#include "testing.h"

namespace {

Interrupt never;

// Exact times at the expected quantiles of a law, given by the inverse of its H.
Observations quantiles(int size, const Function& time_at) {
  Study study;
  for (int i = 0; i < size; ++i) {
    const double time = time_at(to_cumulative_hazard((i + 0.5) / size));
    study.add(time, time);
  }
  return study.observed();
}

Verdict verdict_on(const Observations& data, const Shape& shape) {
  ShapeEvidence evidence(data, {}, model_of(shape), never);
  return judge(evidence, model_of(shape), false);
}

}  // namespace

TEST_CASE("the evidence against a falling Weibull's wrong shape is its likelihood ratio") {
  // A Weibull's information on its log shape is pi^2 / 6 a subject, once the scale is fitted.
  const Observations data = quantiles(2000, [](double h) { return std::pow(h, 1 / 0.9); });
  const Verdict verdict = verdict_on(data, shapes::ifr);
  CHECK(verdict.evidence == Approx(2000 * 1.645 * square(std::log(0.9)) / 2).epsilon(0.25));
  REQUIRE(verdict.departure);
  CHECK(verdict.departure->share > 0.9);
  CHECK(verdict.departure->tenable == std::vector<std::string_view>{"dfr"});
  CHECK(!verdict_on(data, shapes::dfr).departure);
}

TEST_CASE("a verdict finds a few early failures, and takes a jump upwards for no fall") {
  const Observations bathtub = quantiles(
      2000, [](double h) { return h < 0.01 ? 1e3 * h * h : 0.1 + 5 * std::pow(h - 0.01, 0.25); });
  const Verdict verdict = verdict_on(bathtub, shapes::ifr);
  REQUIRE(verdict.departure);
  CHECK(verdict.departure->share < 0.03);
  CHECK(verdict.departure->span.upper < 2);

  const Observations jump =
      quantiles(20000, [](double h) { return h < 0.3 ? h / 0.15 : 2 + (h - 0.3) / 1.65; });
  CHECK(verdict_on(jump, shapes::ifr).evidence < 0.1);
}

TEST_CASE("a mixture of known risks is not taken for a falling hazard") {
  Generator generator(63);
  Study study;
  Vector risk;
  for (int i = 0; i < 2000; ++i) {
    risk.push_back(i % 2 == 0 ? 1 : 8);
    const double time = -std::log(generator.uniform()) / risk.back();
    study.add(time, time);
  }
  const Model model = model_of(shapes::ifr);
  CHECK(ShapeEvidence(study.observed(), {}, model, never).against(shapes::ifr) > 100);
  CHECK(ShapeEvidence(study.observed(), risk, model, never).against(shapes::ifr) < 1.7);
}

TEST_CASE("a constant hazard passes the bar in about one simulated study of twenty") {
  Generator generator(53);
  Random random(1);
  const auto share_rejected = [](const Vector& evidence) {
    return static_cast<double>(std::count_if(evidence.begin(), evidence.end(),
                                             [](double value) { return value >= 1.7; })) /
           static_cast<double>(evidence.size());
  };
  const Model model = model_of(shapes::ifr);
  // The rows are of a Weibull of shape 2, which resampling must see through.
  ShapeEvidence rows(draw_study(generator, {300, 0.5, 0.2, false}).observed(), {}, model, never);
  const Counts counts = generator.draw({0.3, 0.6, 1, 1.5, 2}, 100, to_cdf);
  for (const Vector& evidence :
       {rows.resample(shapes::monotone, 1.7, 300, random),
        simulate_evidence(counts, model, shapes::monotone, 1.7, 300, random, never)}) {
    CHECK(share_rejected(evidence) == near(0.05, 0.04));
  }
}
