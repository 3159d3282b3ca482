#include "rows.h"

#include <sstream>

namespace ifrfit {

void Study::add(double from, double to, double since, double count) {
  left.push_back(from);
  right.push_back(to);
  entry.push_back(since);
  weight.push_back(count);
}

Observations Study::observed(Support support) const {
  Interrupt never;
  return observe(CensoredRows{left.data(), right.data(), entry.data(), weight.data(), left.size()},
                 support, never);
}

std::string Study::describe() const {
  std::ostringstream text;
  text.precision(17);
  text << left.size() << " rows\n";
  for (std::size_t i = 0; i < std::min<std::size_t>(left.size(), 14); ++i) {
    text << left[i] << " " << right[i] << " " << entry[i] << " " << weight[i] << "\n";
  }
  return text.str();
}

Study draw_study(Generator& generator, Recipe recipe) {
  const auto hostile = [&](const Vector& options) {
    return recipe.hostile ? generator.pick(options) : options[0];
  };
  const double unit = hostile({1, 1e-6, 1e6});
  const double power = hostile({0.5, 0.2, 1, 2});
  const double grain = hostile({0, 0, 0.01, 0.25});
  const double heaviest = hostile({1, 1, 5, 1e4});
  const auto on_grid = [&](double x) { return grain > 0 ? grain * std::ceil(x / grain) : x; };
  Study study;
  while (study.left.size() < recipe.size) {
    const double time = on_grid(std::pow(-std::log1p(-generator.uniform()), power));
    const bool late = !study.left.empty() && generator.uniform() < recipe.delayed;
    const double entry = late ? on_grid(generator.uniform()) : 0;
    if (time <= entry) continue;
    double left = entry;
    double right = infinity;
    if (generator.uniform() < recipe.exact) {
      left = std::min(time, on_grid(entry + 3 * generator.uniform()));
      if (left == time) right = time;
    } else {
      for (int visit = 0; visit < 4 && right == infinity; ++visit) {
        const double next = on_grid(left + 0.02 + 0.7 * generator.uniform());
        (time <= next ? right : left) = next;
      }
    }
    study.add(unit * left, unit * right, unit * entry, std::ceil(heaviest * generator.uniform()));
  }
  return study;
}

double log_likelihood(const Study& study, const Curve& curve) {
  const auto alive = [&](double x) {
    return x == infinity ? 0 : std::exp(-curve.cumulative_hazard(x * (1 + 1e-14)));
  };
  double sum = 0;
  for (std::size_t i = 0; i < study.left.size(); ++i) {
    const double from = curve.cumulative_hazard(study.left[i]);
    const double rise =
        alive(study.right[i]) > 0 ? curve.cumulative_hazard(study.right[i]) - from : infinity;
    if (curve.cumulative_hazard(study.entry[i]) == infinity) continue;
    sum +=
        study.weight[i] * (curve.cumulative_hazard(study.entry[i]) - from + std::log(to_cdf(rise)));
  }
  return sum;
}

double best_improvement(const Study& study, const Shape& shape, const Curve& curve) {
  const std::string_view name = shape.name;
  const auto H = [&](double x) { return x == infinity ? x : curve.cumulative_hazard_before(x); };
  double last = 0;
  double subjects = 0;
  Vector points{0};
  for (std::size_t i = 0; i < study.left.size(); ++i) {
    subjects += study.weight[i];
    for (const double x : {study.left[i], study.right[i], study.entry[i]}) {
      if (H(x) == infinity || (x >= curve.end && x != study.left[i])) continue;
      points.push_back(x);
      last = std::max(last, x);
    }
  }
  const double nudge = name == "dfr" ? 1 - 1e-9 : 1 + 1e-9;
  const auto along = [&](const Function& change, const Function& hazard_change) {
    double gain = 0;
    for (std::size_t i = 0; i < study.left.size(); ++i) {
      const double left = study.left[i];
      const double right = study.right[i];
      if (study.entry[i] >= curve.end) continue;
      double own = change(study.entry[i]) - change(left);
      if (left == right && right * (1 + 1e-12) >= curve.end) {
        // The last atom has no hazard.
      } else if (left == right) {
        own += hazard_change(left * nudge) / curve.hazard(left * nudge);
      } else if (right < curve.end || (right == curve.end && right == last && left < right)) {
        own += (change(right) - change(left)) / std::expm1(H(right) - H(left));
      }
      gain += study.weight[i] * own;
    }
    return change(last) > 0 ? gain / change(last) / subjects : 0;
  };
  double best = std::abs(along(H, [&](double x) { return curve.hazard(x); }));
  for (const double knot : points) {
    const auto ray = [&](const Function& change, const Function& hazard_change = {}) {
      best = std::max(best, along(change, hazard_change));
    };
    if (name == "ifr" || knot == 0) {
      ray([&](double x) { return std::max(0.0, x - knot); }, [&](double x) { return x > knot; });
    }
    if (name == "dfr")
      ray([&](double x) { return std::min(x, knot); }, [&](double x) { return x < knot; });
    if (name == "ifra") ray([&](double x) { return x > knot * (1 + 1e-12) ? x : 0; });
    if (name == "monotone") ray([&](double x) { return x > knot * (1 + 1e-12); });
  }
  return best;
}

}  // namespace ifrfit
