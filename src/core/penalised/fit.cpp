#include "core/penalised/fit.h"

#include <stdexcept>
#include <utility>

#include "core/penalised/nodes.h"

namespace ifrfit {
namespace {

// The spread of the walk over the bulk of the data, in units of the pilot's shape. The first is a
// Weibull.
constexpr std::array roughnesses{0.02, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4, 12.8};

// A share for the Weibull, and an exponential law over all.
double roughness_prior(std::size_t i) {
  constexpr double weibull_share = 0.25;
  constexpr double mean = 2.5;
  const double from = i == 0 ? 0 : roughnesses[i] / std::sqrt(2.0);
  const double to = i + 1 < roughnesses.size() ? roughnesses[i + 1] / std::sqrt(2.0) : infinity;
  return (i == 0 ? weibull_share : 0) +
         (1 - weibull_share) * (std::exp(-from / mean) - std::exp(-to / mean));
}

constexpr std::size_t most_bins = 200;
constexpr double negligible = 8;  // a log weight this far below the best

// The turns from the nearest to the furthest, by the distance from a fit of no shape to their
// bounds.
Indices nearest_turns(const Posterior& free, const Model& model) {
  const Matrix& precision =
      std::max_element(free.components.begin(), free.components.end(),
                       [](const Component& a, const Component& b) { return a.weight < b.weight; })
          ->mode.precision;
  std::vector<std::pair<double, std::size_t>> distances;
  for (std::size_t turn = 0; turn <= free.layout.pieces(); ++turn) {
    const Box box = bounds(free.layout, model, turn, free.mean.size());
    const Vector start = box.clamp(free.mean);
    if (start == free.mean) return {turn};
    Vector offset = start;
    combine(offset, 1, free.mean, -1);
    const Vector gradient = precision.times(offset);
    const double fall = minimise_in_box(precision, gradient, start, box).fall;
    distances.emplace_back(dot(offset, gradient) - 2 * fall, turn);
  }
  std::sort(distances.begin(), distances.end());
  Indices turns;
  for (const auto& [distance, turn] : distances) turns.push_back(turn);
  return turns;
}

// The trace of the hat matrix, among the parameters that no bound holds.
double degrees_of_freedom(const Mode& mode, const Box& box) {
  Cholesky free;
  for (std::size_t i = 0; i < mode.parameters.size(); ++i) {
    if (mode.parameters[i] > box.lower[i] && mode.parameters[i] < box.upper[i]) {
      free.add(mode.precision, i);
    }
  }
  const Matrix inverse = free.inverse();
  const Indices& members = free.members();
  double trace = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (std::size_t j = 0; j < members.size(); ++j) {
      trace += inverse(i, j) * mode.likelihood.information(members[i], members[j]);
    }
  }
  return trace;
}

// Of the coefficients: the mean of the components' own, and the spread between their modes.
Matrix coefficient_covariance(const Posterior& posterior, const Box& box) {
  const std::size_t first = posterior.layout.size();
  Matrix covariance(posterior.mean.size() - first);
  if (covariance.size() == 0) return covariance;
  for (const auto& [prior, mode, weight] : posterior.components) {
    const Cholesky root = factor_within(mode.precision, box);
    const std::size_t skipped = root.members().size() - covariance.size();
    Vector offset(covariance.size());
    for (std::size_t j = 0; j < offset.size(); ++j) {
      Vector unit(root.members().size(), 0.0);
      unit[skipped + j] = 1;
      add_multiple(covariance.row(j), weight, root.solve(unit).data() + skipped, offset.size());
      offset[j] = mode.parameters[first + j] - posterior.mean[first + j];
    }
    covariance.add_outer(offset, weight);
  }
  return covariance;
}

class Fitter {
 public:
  Fitter(const Observations& data, const Covariates& covariates, const Model& model,
         Interrupt& interrupt)
      : data_(data),
        covariates_(covariates),
        model_(model),
        interrupt_(interrupt),
        pilot_layout_(time_scale(data.x, model)),
        pilot_(fit_pilot()),
        scale_(std::max(pilot_[Layout::slope(1)], pilot_layout_.logarithmic ? 1 : natural_slope())),
        layout_(pilot_layout_) {
    if (model.shape.ramps == RampKind::whole) return;
    Nodes nodes = place_nodes(data, layout_, Spline(pilot_layout_, model, pilot_), scale_);
    layout_.nodes = std::move(nodes.times);
    steps_per_span_ = nodes.steps_per_span;
  }

  PenalisedFit run() {
    Scoring scoring(data_, covariates_, layout_, model_, interrupt_);
    PenalisedFit fit{best_walk(scoring), {}, 0, 0, {}};
    const Posterior& posterior = fit.posterior;
    const Box box = bounds(layout_, model_, posterior.turn, scoring.size());
    for (const auto& [prior, mode, weight] : posterior.components) {
      fit.degrees_of_freedom += weight * degrees_of_freedom(mode, box);
      fit.report.gap += weight * mode.report.gap;
      if (mode.report.status != Status::converged && weight > 0.01) {
        fit.report.status = mode.report.status;
      }
    }
    fit.report.iterations = iterations_;
    fit.covariance = coefficient_covariance(posterior, box);
    Vector gradient(scoring.size());
    fit.log_likelihood = scoring.log_likelihood(scoring.loss(posterior.mean, gradient));
    return fit;
  }

 private:
  Posterior best_walk(Scoring& scoring) {
    if (!model_.shape.turns()) return walk(scoring, model_, 0);
    // The turns nearest to the fit of no shape are tried in full.
    constexpr std::size_t tried = 3;
    const Indices turns =
        nearest_turns(walk(scoring, model_.with_shape(shapes::monotone), 0), model_);
    Posterior best = walk(scoring, model_, turns[0]);
    for (std::size_t i = 1; i < std::min(tried, turns.size()); ++i) {
      Posterior other = walk(scoring, model_, turns[i]);
      if (other.log_evidence > best.log_evidence) best = std::move(other);
    }
    return best;
  }

  // The slope at which the hazard grows about e^2-fold over the data, and at least 1.
  double natural_slope() const {
    const double span = -pilot_layout_.to_time(data_.x[1]);
    return span > 0 ? std::max(1.0, 2 / span) : 1;
  }

  // The prior on the intercept keeps it finite if there are no events, or nothing else. Otherwise
  // it must not hold back a slope that carries the hazard from the middle node to wherever the
  // events are.
  double intercept_spread(double slope_spread) const {
    constexpr double least = 6;
    const auto exposed = [](const Observation& row) {
      return row.weight > 0 && row.left > std::max(row.entry, 1U);
    };
    const auto informs = [](const Observation& row) {
      return row.weight > 0 && row.has_event() && row.right > 1;
    };
    const bool two_sided = std::any_of(data_.rows.begin(), data_.rows.end(), exposed) &&
                           std::any_of(data_.rows.begin(), data_.rows.end(), informs);
    // Events can be put down to a background or a false positive, and survivors to a plateau.
    const bool explained = model_.background || model_.plateau != 1.0 || !model_.test.perfect();
    const double reach = std::min(3.0, -pilot_layout_.to_time(data_.x[1]));
    return least + (two_sided ? (explained ? 0.2 : 1) * slope_spread * reach : 0);
  }

  // One Weibull, within the shape if that does not turn.
  Vector fit_pilot() {
    const Layout& layout = pilot_layout_;
    const Model model = model_.shape.turns() ? model_.with_shape(shapes::monotone) : model_;
    Scoring scoring(data_, covariates_, layout, model, interrupt_);
    const Box box = bounds(layout, model, 0, scoring.size());
    const double slope = natural_slope();
    const double share = (data_.events() + 0.5) / (data_.subjects() + 1);
    Vector start(scoring.size(), 0.0);
    start[Layout::slope(0)] = start[Layout::slope(1)] = slope;
    start[layout.background()] = 0.1 * share;
    start[layout.plateau()] = std::log((1 + std::max(share, to_cdf(model.floor()))) /
                                       (1 - std::max(share, to_cdf(model.floor()))));
    start = box.clamp(std::move(start));
    // Start gently if the data span many powers of ten.
    const double reach = std::max(-layout.nodes[0], 1e-300);
    start[Layout::slope(0)] = start[Layout::slope(1)] =
        std::min(start[Layout::slope(1)], 3 / reach);
    start = box.clamp(std::move(start));
    const double intercept =
        std::log(start[Layout::slope(1)] * std::min(1.0, to_cumulative_hazard(share)));
    start[Layout::intercept] = intercept - std::max(0.0, start[Layout::slope(1)] * reach - 3);
    ModeSearch search(scoring, layout, model, box, std::move(start));
    const Mode mode =
        search({intercept, intercept_spread(10 * slope), slope, 10 * slope, 1e-4 * slope});
    iterations_ = mode.report.iterations;
    return mode.parameters;
  }

  // The pilot, on the nodes.
  Vector start(std::size_t size) const {
    const double slope = pilot_[Layout::slope(1)];
    Vector parameters(size, slope);
    parameters[Layout::intercept] =
        pilot_[Layout::intercept] +
        slope * (layout_.nodes[layout_.middle()] - pilot_layout_.nodes[0]);
    std::copy(&pilot_[pilot_layout_.background()], pilot_.data() + pilot_.size(),
              &parameters[layout_.background()]);
    return parameters;
  }

  Posterior walk(Scoring& scoring, const Model& model, std::size_t turn) {
    const Box box = bounds(layout_, model, turn, scoring.size());
    const Vector pilot = start(scoring.size());
    const double spread = 4 * std::max(scale_, natural_slope());
    Prior prior{pilot[Layout::intercept], intercept_spread(spread), pilot[Layout::slope(0)],
                spread};
    // Most smooth laws change shape one way, so the drift has twice the spread of the walk.
    prior.drift = 4 / steps_per_span_;
    ModeSearch search(scoring, layout_, model, box, box.clamp(pilot));
    std::vector<Component> components;
    double best = -infinity;
    for (std::size_t i = 0; i < roughnesses.size(); ++i) {
      prior.step_spread = roughnesses[i] * scale_ / std::sqrt(steps_per_span_);
      Mode mode = search(prior);
      iterations_ += mode.report.iterations;
      const double evidence = mode.log_evidence + std::log(roughness_prior(i));
      if (std::isfinite(evidence)) components.push_back({prior, std::move(mode), evidence});
      best = std::fmax(best, evidence);
      if (layout_.nodes.size() == 1 || !(evidence >= best - negligible)) break;
    }
    if (components.empty()) throw std::overflow_error("The penalised likelihood overflows.");

    Posterior posterior{layout_, Vector(pilot.size(), 0.0), turn};
    double total = 0;
    for (Component& component : components) {
      if (component.weight < best - negligible) continue;
      total += component.weight = std::exp(component.weight - best);
      posterior.components.push_back(std::move(component));
    }
    for (Component& component : posterior.components) {
      combine(posterior.mean, 1, component.mode.parameters, component.weight /= total);
    }
    posterior.mean = box.clamp(std::move(posterior.mean));
    posterior.log_evidence = best + std::log(total);
    return posterior;
  }

  const Observations& data_;
  const Covariates& covariates_;
  const Model& model_;
  Interrupt& interrupt_;
  int iterations_ = 0;
  Layout pilot_layout_;
  Vector pilot_;
  double scale_;  // of the slopes
  Layout layout_;
  double steps_per_span_ = 1;
};

}  // namespace

PenalisedFit fit_penalised(const Observations& data, const Covariates& covariates,
                           const Model& model, Interrupt& interrupt) {
  require_compatible(data, model);
  if (!model.shape.local() || !(model.test.perfect() || data.current_status())) {
    throw std::invalid_argument("This model has no penalised fit to such data.");
  }
  return Fitter(data, covariates, model, interrupt).run();
}

Observations penalised_rows(const Counts& counts, const Support& support) {
  return observe(bin(counts, most_bins), support);
}

PenalisedFit fit_penalised(const Counts& counts, const Model& model, Interrupt& interrupt) {
  PenalisedFit fit = fit_penalised(penalised_rows(counts, model.support), {}, model, interrupt);
  if (counts.size() > most_bins) {
    fit.log_likelihood =
        log_likelihood(counts, fit.posterior.spline(model).curve(), model.test, interrupt);
  }
  return fit;
}

}  // namespace ifrfit
