#include "core/penalised/fit.h"

#include <map>
#include <stdexcept>
#include <utility>

#include "core/penalised/mode.h"
#include "core/penalised/walls.h"

namespace ifrfit {
namespace {

// The spread of the walk over all pieces, in units of the pilot's shape. The first is a Weibull.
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

constexpr double negligible = 8;  // a log weight this far below the best

struct Walk {
  PenalisedFit fit;
  double log_evidence;
};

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
        layout_(place_nodes()) {}

  PenalisedFit run() {
    PenalisedFit fit = best_walk();
    if (!model_.plateau) trace_plateau(fit.posterior);
    return fit;
  }

 private:
  PenalisedFit best_walk() {
    if (!model_.shape.turns()) return walk(model_, 0).fit;
    // The turns nearest to the fit of no shape are tried in full.
    constexpr std::size_t tried = 3;
    const Posterior free = walk(model_.with_shape(shapes::monotone), 0).fit.posterior;
    const std::vector<Projection> nearest = project(free.mean, Cholesky(free.covariance).inverse(),
                                                    layout_, model_, all_turns(layout_, model_));
    Walk best = walk(model_, nearest[0].turn);
    for (std::size_t i = 1; i < std::min(tried, nearest.size()); ++i) {
      Walk other = walk(model_, nearest[i].turn);
      if (other.log_evidence > best.log_evidence) best = std::move(other);
    }
    return std::move(best.fit);
  }

  // The slope at which the hazard grows about e^2-fold over the data, and at least 1.
  double natural_slope() const {
    const double span = -pilot_layout_.to_time(data_.x[1]);
    return span > 0 ? std::max(1.0, 2 / span) : 1;
  }

  // The prior on the level keeps it finite if there are no events, or nothing else. Otherwise it
  // must not hold back a slope that carries the hazard from the middle node to wherever the events
  // are.
  double level_spread(double slope_spread) const {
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
    const double level =
        std::log(start[Layout::slope(1)] * std::min(1.0, to_cumulative_hazard(share)));
    start[Layout::level] = level - std::max(0.0, start[Layout::slope(1)] * reach - 3);
    ModeSearch search(scoring, layout, model, box, std::move(start));
    const Mode mode = search({level, level_spread(10 * slope), slope, 10 * slope, 1e-4 * slope});
    iterations_ = mode.report.iterations;
    return mode.parameters;
  }

  // Evenly spread in a blend of the ranks of the points and the pilot's cdf, so that the pieces
  // are short where the data can tell most.
  Layout place_nodes() const {
    constexpr std::size_t most_samples = 400;
    constexpr double event_share = 0.4;
    const std::size_t pieces = model_.shape.turns() ? 48 : 24;
    Layout layout = pilot_layout_;
    const std::size_t gaps = data_.x.size() - 2;
    if (gaps == 0 || model_.shape.ramps == RampKind::whole) return layout;
    const Spline pilot(pilot_layout_, model_, pilot_);
    const std::size_t samples = std::min(gaps, most_samples);
    Vector times;
    Vector cdf;
    double first = 0;
    for (std::size_t i = 0; i <= samples; ++i) {
      const double t = layout.to_time(data_.x[1 + i * gaps / samples]);
      const double excess = pilot.excess(pilot.locate(t), t).value;
      if (i == 0) first = excess;
      times.push_back(t);
      cdf.push_back(to_cdf(excess - first));
    }
    const double by_events = cdf.back() > 0 ? event_share : 0;
    Vector measure(samples + 1);
    for (std::size_t i = 0; i <= samples; ++i) {
      measure[i] = (1 - by_events) * static_cast<double>(i) / static_cast<double>(samples) +
                   (by_events > 0 ? by_events * cdf[i] / cdf.back() : 0);
    }
    layout.nodes.clear();
    for (std::size_t node = 1; node < pieces; ++node) {
      const double target = static_cast<double>(node) / static_cast<double>(pieces);
      const std::size_t i = std::clamp<std::size_t>(rank_in(measure, target), 1, samples);
      const double share = (target - measure[i - 1]) / (measure[i] - measure[i - 1]);
      layout.nodes.push_back(times[i - 1] + share * (times[i] - times[i - 1]));
    }
    sort_unique(layout.nodes);
    return layout;
  }

  // The pilot, on the nodes.
  Vector start(std::size_t size) const {
    const double slope = pilot_[Layout::slope(1)];
    Vector parameters(size, slope);
    parameters[Layout::level] =
        pilot_[Layout::level] + slope * (layout_.nodes[layout_.middle()] - pilot_layout_.nodes[0]);
    std::copy(&pilot_[pilot_layout_.background()], pilot_.data() + pilot_.size(),
              &parameters[layout_.background()]);
    return parameters;
  }

  Walk walk(const Model& model, std::size_t turn) {
    Scoring scoring(data_, covariates_, layout_, model, interrupt_);
    const Box box = bounds(layout_, model, turn, scoring.size());
    const Vector pilot = start(scoring.size());
    const double slope = pilot[Layout::slope(0)];
    const double scale = std::max(slope, layout_.logarithmic ? 1 : natural_slope());
    const double spread = 4 * std::max(scale, natural_slope());
    Prior prior{pilot[Layout::level], level_spread(spread), slope, spread};
    // Most smooth laws change shape one way, so the drift has twice the spread of the walk.
    prior.drift = 4 / static_cast<double>(layout_.pieces());
    ModeSearch search(scoring, layout_, model, box, box.clamp(pilot));
    std::vector<Mode> modes;
    double best = -infinity;
    for (std::size_t i = 0; i < roughnesses.size(); ++i) {
      prior.step_spread = roughnesses[i] * scale / std::sqrt(static_cast<double>(layout_.pieces()));
      modes.push_back(search(prior));
      iterations_ += modes.back().report.iterations;
      double& weight = modes.back().log_evidence;
      weight += std::log(roughness_prior(i));
      if (!std::isfinite(weight)) weight = -infinity;
      best = std::max(best, weight);
      if (layout_.nodes.size() == 1 || weight < best - negligible) break;
    }
    if (best == -infinity) throw std::overflow_error("The penalised likelihood overflows.");
    Walk result = average(modes, best);
    Posterior& posterior = result.fit.posterior;
    posterior.mean = box.clamp(posterior.mean);
    posterior.turn = turn;
    result.fit.log_likelihood = scoring.log_likelihood(scoring(posterior.mean).loss);
    const Vector resistance = scoring.resistance();
    heed_walls(posterior, data_, model, resistance);
    for (Posterior& part : posterior.parts) heed_walls(part, data_, model, resistance);
    return result;
  }

  // A plateau that the data barely reach has a long tail towards 1, which only fits with the
  // plateau held at one value after another can show.
  void trace_plateau(Posterior& posterior) {
    constexpr int most_steps = 14;
    constexpr double furthest = 7;
    const std::size_t index = layout_.plateau();
    std::map<double, double> log_density;
    double best = -infinity;
    for (const double side : {1.0, -1.0}) {
      double step = 0.6 * std::min(1.0, std::sqrt(posterior.covariance(index, index)));
      double logit = posterior.mean[index] - (side < 0 ? step : 0);
      for (int count = 0; count < most_steps; ++count, logit += side * step, step *= 1.2) {
        Model held = model_;
        held.plateau = 1 / (1 + std::exp(-logit));
        if (*held.plateau <= to_cdf(held.floor()) || *held.plateau >= 1) break;
        const double value =
            walk(held, posterior.turn).log_evidence + std::log(*held.plateau * (1 - *held.plateau));
        log_density[logit] = value;
        best = std::max(best, value);
        if (value < best - negligible || logit > furthest) break;
      }
    }
    for (const auto& [logit, value] : log_density) {
      posterior.plateau_logits.push_back(logit);
      posterior.plateau_log_density.push_back(std::max(value - best, -3 * negligible));
    }
  }

  // The mean keeps the bounds, and the covariance adds the spread between the modes.
  Walk average(const std::vector<Mode>& modes, double best) const {
    const std::size_t size = modes[0].parameters.size();
    PenalisedFit fit{{layout_, Vector(size, 0.0), Matrix(size)}, 0, 0, {}};
    Posterior& posterior = fit.posterior;
    double total = 0;
    for (const Mode& mode : modes) total += std::exp(mode.log_evidence - best);
    const auto for_each = [&](const auto& visit) {
      for (const Mode& mode : modes) {
        const double weight = std::exp(mode.log_evidence - best) / total;
        if (weight > 0) visit(mode, weight);
      }
    };
    for_each([&](const Mode& mode, double weight) {
      combine(posterior.mean, 1, mode.parameters, weight);
      fit.degrees_of_freedom += weight * mode.degrees_of_freedom;
      fit.report.gap += weight * mode.report.gap;
      if (mode.report.status != Status::converged && weight > 0.01) {
        fit.report.status = mode.report.status;
      }
    });
    for_each([&](const Mode& mode, double weight) {
      Vector offset = mode.parameters;
      combine(offset, 1, posterior.mean, -1);
      combine(posterior.covariance.cells(), 1, mode.covariance.cells(), weight);
      posterior.covariance.add_outer(offset, weight);
      // A part too light for a draw of its own goes to the one before.
      if (weight < 0.002 && !posterior.parts.empty()) {
        posterior.parts.back().weight += weight;
      } else {
        posterior.parts.push_back({layout_, mode.parameters, mode.covariance});
        posterior.parts.back().weight = weight;
      }
    });
    fit.report.iterations = iterations_;
    return {std::move(fit), best + std::log(total)};
  }

  const Observations& data_;
  const Covariates& covariates_;
  const Model& model_;
  Interrupt& interrupt_;
  int iterations_ = 0;
  Layout pilot_layout_;
  Vector pilot_;
  Layout layout_;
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

PenalisedFit fit_penalised(const Counts& counts, const Model& model, Interrupt& interrupt) {
  constexpr std::size_t bins = 200;
  const Covariates none;
  const Counts binned = bin(counts, bins);
  PenalisedFit fit = fit_penalised(observe(binned, model.support), none, model, interrupt);
  if (binned.size() < counts.size()) {
    fit.log_likelihood =
        log_likelihood(counts, fit.posterior.spline(model).curve(), model.test, interrupt);
  }
  return fit;
}

}  // namespace ifrfit
