#include "core/penalised/posterior.h"

#include <functional>
#include <numeric>
#include <utility>

#include "core/random.h"
#include "core/solver/ties.h"

namespace ifrfit {
namespace {

// The data speak of H, in which the parameters are far from linear: a draw with a small slope would
// have an H that they rule out. So each draw's level is set to keep log H linear in the parameters
// at the node where it is best known.
class Pivot {
 public:
  Pivot(const Posterior& posterior, const Model& model) : posterior_(posterior), model_(model) {
    const Spline spline = posterior.spline(model);
    double least = infinity;
    for (std::size_t node = 0; node < posterior.layout.nodes.size(); ++node) {
      const Local excess = spline.excess(node, posterior.layout.nodes[node]);
      Vector gradient = spline.excess_gradient(excess);
      for (double& entry : gradient) entry /= excess.value;
      const double variance = posterior.covariance.form(gradient);
      if (!(variance < least)) continue;
      least = variance;
      node_ = node;
      intercept_ = std::log(excess.value) - dot(gradient, posterior.mean);
      gradient_ = std::move(gradient);
    }
  }

  Curve curve(Vector parameters, std::size_t turn) const {
    const Layout& layout = posterior_.layout;
    // Likewise H at the first node, which is the hazard there over the first slope.
    const double usual = posterior_.mean[Layout::slope(0)];
    double& first = parameters[Layout::slope(0)];
    if (first < usual) first = usual * std::exp(first / usual - 1);
    const Box box = bounds(layout, model_, turn, parameters.size());
    parameters = box.clamp(std::move(parameters));
    const double own = Spline(layout, model_, parameters).excess(node_, layout.nodes[node_]).value;
    if (!gradient_.empty()) {
      parameters[Layout::level] += intercept_ + dot(gradient_, parameters) - std::log(own);
    }
    return Spline(layout, model_, parameters).curve();
  }

 private:
  const Posterior& posterior_;
  const Model& model_;
  std::size_t node_ = 0;
  double intercept_ = 0;
  Vector gradient_;
};

// A search among the turns that halves its stride, from the one at `place`.
Projection nearest_turn(const Vector& point, const Matrix& precision, const Layout& layout,
                        const Model& model, const Indices& turns, std::size_t place) {
  const auto at = [&](std::size_t i) {
    return std::move(project(point, precision, layout, model, {turns[i]})[0]);
  };
  Projection best = at(place);
  for (std::size_t stride = turns.size() / 2; stride > 0 && best.distance > 0; stride /= 2) {
    for (const std::size_t other : {place - stride, place + stride}) {
      if (other >= turns.size()) continue;
      Projection trial = at(other);
      if (trial.distance >= best.distance) continue;
      best = std::move(trial);
      place = other;
      break;
    }
  }
  return best;
}

}  // namespace

// The relative hazard adds to the level, and multiplies the background.
Posterior Posterior::given(const Vector& covariates, double offset) const {
  const std::size_t size = layout.size();
  const double predictor =
      std::inner_product(covariates.begin(), covariates.end(), mean.data() + size, offset);
  Posterior result{layout, Vector(size), Matrix(size), turn};
  std::copy_n(mean.begin(), size, result.mean.begin());
  result.mean[Layout::level] += predictor;
  result.mean[layout.background()] *= std::exp(predictor);
  std::vector<Vector> jacobian(size, Vector(mean.size(), 0.0));
  for (std::size_t i = 0; i < size; ++i) jacobian[i][i] = 1;
  jacobian[layout.background()][layout.background()] = std::exp(predictor);
  for (std::size_t j = 0; j < covariates.size(); ++j) {
    jacobian[Layout::level][size + j] = covariates[j];
    jacobian[layout.background()][size + j] = covariates[j] * result.mean[layout.background()];
  }
  for (std::size_t i = 0; i < size; ++i) {
    const Vector column = covariance.times(jacobian[i]);
    for (std::size_t j = 0; j < size; ++j) result.covariance(i, j) = dot(jacobian[j], column);
  }
  result.weight = weight;
  for (const Posterior& part : parts) result.parts.push_back(part.given(covariates, offset));
  return result;
}

bool well_formed(const Posterior& posterior) {
  const Layout& layout = posterior.layout;
  const Vector& nodes = layout.nodes;
  const auto finite = [](const Vector& values) {
    return std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); });
  };
  const Vector& logits = posterior.plateau_logits;
  return finite(logits) && std::is_sorted(logits.begin(), logits.end()) &&
         finite(posterior.plateau_log_density) &&
         logits.size() == posterior.plateau_log_density.size() && !nodes.empty() && finite(nodes) &&
         finite(posterior.mean) && finite(posterior.covariance.cells()) &&
         finite({layout.origin, layout.unit, layout.last_seen}) && layout.unit > 0 &&
         std::adjacent_find(nodes.begin(), nodes.end(), std::greater_equal<>()) == nodes.end() &&
         posterior.mean.size() >= layout.size() &&
         posterior.covariance.size() == posterior.mean.size() && posterior.turn <= layout.pieces();
}

double turning_point(const Layout& layout, const Model& model, double turn) {
  const Vector& nodes = layout.nodes;
  if (!model.shape.turns()) return std::numeric_limits<double>::quiet_NaN();
  if (turn <= 0.5) return model.support.lower;
  if (turn >= static_cast<double>(nodes.size()) + 0.5) return layout.last_seen;
  const double place = std::clamp(turn - 1, 0.0, static_cast<double>(nodes.size() - 1));
  const auto node = static_cast<std::size_t>(place);
  const double next = nodes[std::min(node + 1, nodes.size() - 1)];
  return layout.to_x(nodes[node] + (place - std::floor(place)) * (next - nodes[node]));
}

Indices all_turns(const Layout& layout, const Model& model) {
  Indices turns(model.shape.turns() ? layout.pieces() + 1 : 1);
  std::iota(turns.begin(), turns.end(), 0);
  return turns;
}

std::vector<Projection> project(const Vector& point, const Matrix& precision, const Layout& layout,
                                const Model& model, const Indices& turns) {
  std::vector<Projection> projections;
  for (const std::size_t turn : turns) {
    const Box box = bounds(layout, model, turn, point.size());
    const Vector start = box.clamp(point);
    if (start == point) return {{turn, 0, point}};
    Vector offset = start;
    combine(offset, 1, point, -1);
    const Vector gradient = precision.times(offset);
    BoxStep step = minimise_in_box(precision, gradient, start, box);
    projections.push_back({turn, dot(offset, gradient) - 2 * step.fall, std::move(step.point)});
  }
  std::stable_sort(projections.begin(), projections.end(),
                   [](const auto& a, const auto& b) { return a.distance < b.distance; });
  return projections;
}

Indices plausible_turns(const Posterior& posterior, const Model& model, double distance) {
  Indices turns{posterior.turn};
  if (!model.shape.turns()) return turns;
  const Layout& layout = posterior.layout;
  const auto tail = [](double squared) { return std::erfc(std::sqrt(std::max(0.0, squared) / 2)); };
  const auto chance = [&](const Posterior& law, const Matrix& precision, std::size_t turn) {
    return tail(project(law.mean, precision, layout, model, {turn})[0].distance);
  };
  const Matrix precision = Cholesky(posterior.covariance).inverse();
  for (const std::size_t turn : all_turns(layout, model)) {
    double own = chance(posterior, precision, turn);
    // Whether the hazard turns at all decides its limits at the lower end, so the parts are asked.
    if (turn == 0 && own > tail(distance)) {
      own = 0;
      for (const Posterior& part : posterior.parts) {
        own += part.weight * chance(part, Cholesky(part.covariance).inverse(), turn);
      }
    }
    if (own > tail(distance)) turns.push_back(turn);
  }
  sort_unique(turns);
  return turns;
}

Vector plateau_quantiles(const Posterior& posterior, const Model& model, std::size_t count) {
  constexpr std::size_t cells = 2000;
  const Vector& logits = posterior.plateau_logits;
  Vector quantiles(count, posterior.spline(model).plateau());
  if (logits.size() < 2) return quantiles;
  const auto middle = [&](std::size_t cell) {
    return logits[0] + (logits.back() - logits[0]) * (static_cast<double>(cell) + 0.5) / cells;
  };
  Vector mass(cells);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    const std::size_t next = std::max<std::size_t>(1, rank_in(logits, middle(cell)));
    const double share = (middle(cell) - logits[next - 1]) / (logits[next] - logits[next - 1]);
    mass[cell] = std::exp(Ties::interpolate(posterior.plateau_log_density, next, share));
  }
  std::partial_sum(mass.begin(), mass.end(), mass.begin());
  for (std::size_t i = 0; i < count; ++i) {
    const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
    quantiles[i] = 1 / (1 + std::exp(-middle(rank_in(mass, share * mass.back()))));
  }
  return quantiles;
}

// Each part gives its share of the draws. They come in opposite pairs, which halves the noise in
// their middle.
std::vector<Draw> draw(const Posterior& posterior, const Model& model, std::size_t count,
                       std::uint64_t seed, Interrupt& interrupt) {
  constexpr double remote = 30;  // a squared distance that no draw reaches
  const Layout& layout = posterior.layout;
  const Indices turns = plausible_turns(posterior, model, remote);
  Random random(seed);
  std::vector<Draw> draws;
  std::size_t done = 0;
  double share = 0;
  for (const Posterior& part : posterior.parts) {
    share += part.weight;
    const auto due =
        std::min(count, static_cast<std::size_t>(std::lround(share * static_cast<double>(count))));
    if (due <= done) continue;
    const Cholesky root(part.covariance);
    const Matrix precision = root.inverse();
    const Pivot pivot(part, model);
    Vector noise(part.mean.size());
    for (bool fresh = true; done < due; ++done, fresh = !fresh) {
      interrupt.poll(300);
      for (double& value : noise) value = fresh ? random.normal() : -value;
      Vector point = root.colour(noise);
      combine(point, 1, part.mean, 1);
      const Projection nearest =
          nearest_turn(point, precision, layout, model, turns, rank_in(turns, posterior.turn));
      Curve curve = pivot.curve(nearest.point, nearest.turn);
      // A node stands for the turns that are nearer to it than to its neighbours.
      const double turn = static_cast<double>(nearest.turn) + random.uniform() - 0.5;
      if (well_formed(curve))
        draws.push_back({std::move(curve), turning_point(layout, model, turn)});
    }
  }
  return draws;
}

}  // namespace ifrfit
