#include "fixtures.h"

#include <algorithm>
#include <sstream>

#include "core/data/tally.h"
#include "core/random.h"

namespace ifrfit {

Counts counts_of(const Vector& x, const Vector& y, const Vector& n) {
  Interrupt never;
  return tally({x.data(), {y.data(), y.size()}, {n.data(), n.size()}, x.size()}, never);
}

Counts noise_free(const Vector& x, const Function& cumulative_hazard) {
  Vector y;
  for (double at : x) y.push_back(std::round(1e9 * to_cdf(cumulative_hazard(at))));
  return counts_of(x, y, Vector(x.size(), 1e9));
}

Model model_of(const Shape& shape, Support support, bool background) {
  Model model{shape, support, background, {}};
  model.settings.lattice_points = 40;
  return model;
}

Estimate fit(const Counts& counts, const Model& model) {
  Interrupt never;
  require_compatible(counts, model);
  return estimate(counts, model, never);
}

Curve fit_curve(const Counts& counts, const Model& model, const CurveOptions& options) {
  return complete(fit(counts, model).skeleton, model.shape, counts.x, options);
}

std::string describe(const Counts& counts, const Model& model) {
  std::ostringstream text;
  text.precision(17);
  text << model.shape.name << " on [" << model.support.lower << ", " << model.support.upper << "], "
       << counts.size() << " knots, background " << model.background << "\n";
  for (std::size_t i = 0; i < std::min<std::size_t>(counts.size(), 12); ++i) {
    text << counts.x[i] << " " << counts.events[i] << " " << counts.trials(i) << "\n";
  }
  return text.str();
}

Vector Generator::knots(std::size_t count) {
  const double power = pick({1, 1, 4});
  const double unit = pick({1e-9, 1, 1, 1e9});
  Vector x(count);
  for (double& at : x) at = unit * std::pow(uniform(), power);
  std::sort(x.begin(), x.end());
  return x;
}

Vector Generator::lattice_knots(std::size_t count) {
  Vector x;
  for (double at = 0; x.size() < count;) x.push_back(at += pick({1, 1, 2, 4}));
  return x;
}

Counts Generator::counts_at(const Vector& x) {
  const double kind = pick({0, 0, 0, 1, 2});
  const double power = pick({0.3, 1, 1, 2, 6});
  const double top = pick({0.01, 1, 3, 30});
  const double common = pick({0, 1, 1, 5, 50, 1e4, 1e9});
  Random random(engine_());
  Vector y, n;
  for (double at : x) {
    const double rising = to_cdf(top * std::pow(at / x.back(), power));
    n.push_back(common > 0 ? common : pick({1, 2, 10, 1e3, 1e6, 1e9}));
    y.push_back(random.binomial(n.back(), kind == 0 ? rising : kind == 1 ? uniform() : 1 - rising));
  }
  return counts_of(x, y, n);
}

Counts Generator::draw(const Vector& x, double trials, const Function& cdf) {
  Random random(engine_());
  Vector y;
  for (double at : x) y.push_back(random.binomial(trials, cdf(at)));
  return counts_of(x, y, Vector(x.size(), trials));
}

void Generator::maybe_add_controls(Counts& counts, Model& model) {
  if (uniform() > 1.0 / 3) return;
  model.background = true;
  counts.x.insert(counts.x.begin(), 0);
  counts.events.insert(counts.events.begin(), pick({0, 1, 5}));
  counts.survivors.insert(counts.survivors.begin(), pick({1, 20, 1000}));
}

double best_improvement(const Counts& counts, const Model& model, const Estimate& estimate) {
  const Vector& H = estimate.cumulative_hazard;
  Vector x, score;
  double along_fit = 0;
  double total = 0;
  for (std::size_t i = 0; i < counts.size() && H[i] < infinity; ++i) {
    const double from_events = counts.events[i] > 0 ? counts.events[i] / std::expm1(H[i]) : 0;
    x.push_back(counts.x[i]);
    score.push_back(from_events - counts.survivors[i]);
    along_fit += score.back() * H[i];
    total += score.back();
  }
  double best = std::max(std::abs(along_fit), model.background ? total : 0);
  if (x.empty() || x.back() == 0) return best / counts.total_trials();
  const auto ray = [&](const Function& direction) {
    double gain = 0;
    for (std::size_t i = 0; i < x.size(); ++i) gain += x[i] > 0 ? score[i] * direction(x[i]) : 0;
    if (direction(x.back()) > 0) best = std::max(best, gain / direction(x.back()));
  };
  const std::string_view name = model.shape.name;
  ray([&](double at) { return name == "igfr" ? 1 : at; });
  for (double knot : x) {
    if (knot == 0) continue;
    if (name == "ifr") ray([&](double at) { return std::max(0.0, at - knot); });
    if (name == "igfr") ray([&](double at) { return std::max(0.0, std::log(at / knot)); });
    if (name == "dfr" || name == "dfra") ray([&](double at) { return std::min(at, knot); });
    if (name == "ifra") ray([&](double at) { return at >= knot ? at : 0; });
    if (name == "monotone") ray([&](double at) { return at >= knot ? 1 : 0; });
  }
  if (model.shape.turns()) {
    // Whatever the turning point, a bathtub may gain at either end, and a peak where it is highest.
    std::size_t top = 0;
    double steepest = -1;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double from = i > 0 ? x[i - 1] : 0;
      const double slope = x[i] > from ? (H[i] - (i > 0 ? H[i - 1] : 0)) / (x[i] - from) : -1;
      if (slope > steepest) std::tie(top, steepest) = std::pair(i, slope);
    }
    const double first = x[x[0] == 0 ? 1 : 0];
    const double before_last = x.size() > 1 ? x[x.size() - 2] : 0;
    if (name == "bathtub") {
      ray([&](double at) { return std::min(at, first); });
      ray([&](double at) { return std::max(0.0, at - before_last); });
    } else if (!model.background) {
      ray([&](double at) { return at >= x[top] ? 1 : 0; });
    }
  }
  if (name == "dfra") {
    // Each ray is flat or proportional in every gap; recurse from the left, with H = 1 at the end.
    double gain = 0;
    for (std::size_t i = x[0] == 0 ? 1 : 0; i < x.size(); ++i) {
      gain = score[i] + (gain < 0 ? gain * x[i - 1] / x[i] : gain);
    }
    best = std::max(best, gain);
  }
  return best / counts.total_trials();
}

double worst_violation(const Curve& curve, const Shape& shape, double reach, Generator& generator) {
  const auto H = [&](double x) { return curve.cumulative_hazard(x) - curve.background; };
  double worst = 0;
  const auto at_most = [&](double a, double b) {
    if (std::isnan(a) || std::isnan(b) || (a == infinity && b < infinity)) worst = infinity;
    if (b < infinity) worst = std::max(worst, (a - b) / (1 + b));
  };
  if (curve.end <= 0) return 0;
  const std::string_view name = shape.name;
  for (int i = 0; i < 300; ++i) {
    const double a = reach * std::pow(generator.uniform(), generator.pick({1, 4}));
    const double b = a + (reach - a) * std::pow(generator.uniform(), 4);
    const double part = b * generator.uniform();
    at_most(H(a), H(b));
    if (name == "ifr" || name == "cfr") at_most(H((a + b) / 2), (H(a) + H(b)) / 2);
    if (name == "dfr" || name == "cfr") at_most((H(a) + H(b)) / 2, H((a + b) / 2));
    if (name == "igfr") at_most(H(std::sqrt(a * b)), (H(a) + H(b)) / 2);
    if (name == "ifra") at_most(H(a), H(b) * a / b);
    if (name == "dfra") at_most(H(b) * a / b, H(a));
    if (name == "nbu") at_most(H(part) + H(b - part), H(b));
    if (name == "nwu") at_most(H(b), H(part) + H(b - part));
  }
  if (shape.turns()) {
    // Once the hazard has turned, it may not go back.
    const double sign = name == "bathtub" ? 1 : -1;
    double previous = curve.hazard(reach / 600);
    bool turned = false;
    for (int i = 1; i < 300; ++i) {
      const double hazard = curve.hazard(reach * (i + 0.5) / 300);
      if (hazard == infinity || std::isnan(hazard)) break;
      const double change =
          sign * (hazard - previous) * reach / (1 + std::max(hazard, previous) * reach);
      if (turned) worst = std::max(worst, -change);
      turned = turned || change > 1e-7;
      previous = hazard;
    }
  }
  return worst;
}

}  // namespace ifrfit
