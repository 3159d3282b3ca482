#include "core/penalised/fitter.h"

#include <utility>

#include "core/solver/newton.h"

namespace ifrfit {
namespace {

// The spread of the walk over the bulk of the data, in units of the pilot's shape. The first is a
// Weibull.
constexpr std::array roughnesses{0.02, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4, 12.8};

// A share for the Weibull, and an exponential law over all. The share is what keeps a fit to a true
// Weibull nearly as good as the parametric one.
double roughness_prior(std::size_t i) {
  constexpr double weibull_share = 0.25;
  constexpr double mean = 2.5;
  const double from = i == 0 ? 0 : roughnesses[i] / std::sqrt(2.0);
  const double to = i + 1 < roughnesses.size() ? roughnesses[i + 1] / std::sqrt(2.0) : infinity;
  return (i == 0 ? weibull_share : 0) +
         (1 - weibull_share) * (std::exp(-from / mean) - std::exp(-to / mean));
}

constexpr double negligible = 8;  // a log weight this far below the best

}  // namespace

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

Fitter::Fitter(const Observations& data, const Covariates& covariates, const Model& model,
               Resolution resolution, Interrupt& interrupt)
    : data_(data),
      covariates_(covariates),
      model_(model),
      interrupt_(interrupt),
      resolution_(resolution),
      pilot_layout_(time_scale(data.x, model)),
      pilot_(fit_pilot()),
      scale_(std::max(pilot_[Layout::slope(1)], pilot_layout_.logarithmic ? 1 : natural_slope())),
      layout_(lay_out()),
      scoring_(data, covariates, layout_, model, interrupt) {}

const Posterior& Fitter::under(const Shape& shape) {
  if (const auto known = found_.find(shape.name); known != found_.end()) return known->second;
  // The turns nearest to the fit of no shape are tried in full.
  const std::size_t tried = resolution_ == Resolution::fine ? 3 : 1;
  const Model model = model_.with_shape(shape);
  const bool turns = shape.turns() && !under(shapes::monotone).components.empty();
  const Indices places = turns ? nearest_turns(under(shapes::monotone), model) : Indices{0};
  Posterior best = walk(model, places[0]);
  for (std::size_t i = 1; i < std::min(tried, places.size()); ++i) {
    Posterior other = walk(model, places[i]);
    if (other.log_evidence > best.log_evidence) best = std::move(other);
  }
  return found_.emplace(shape.name, std::move(best)).first->second;
}

// The modes may lie along a curved ridge of the likelihood, and their mean then off it. So the mean
// moves to where its score is the mean of theirs, as near as their priors' mean precision keeps it.
// Under a quadratic log-likelihood it is there already.
double Fitter::settle(Posterior& posterior) {
  constexpr double tolerance = 0.05;  // a third of a standard error
  const Vector centre = posterior.mean;
  Matrix precision(centre.size());
  Matrix stiffness(centre.size());
  Vector score(centre.size(), 0.0);
  for (const auto& [prior, mode, weight] : posterior.components) {
    combine(precision.cells(), 1, mode.precision.cells(), weight);
    combine(stiffness.cells(), 1, mode.likelihood.information.cells(), weight);
    combine(score, 1, mode.likelihood.gradient, weight);
  }
  combine(stiffness.cells(), -1, precision.cells(), 1);
  double loss = 0;
  const auto evaluate = [&](Vector point) {
    Iterate at{std::move(point), 0, Vector(centre.size())};
    loss = scoring_.loss(at.point, at.gradient);
    Vector offset = at.point;
    combine(offset, 1, centre, -1);
    const Vector pull = stiffness.times(offset);
    at.loss = loss + dot(offset, pull) / 2 - dot(offset, score);
    combine(at.gradient, 1, pull, 1);
    combine(at.gradient, 1, score, -1);
    return at;
  };
  const Box box = bounds(layout_, model_, posterior.turn, centre.size());
  NewtonSearch search(evaluate, evaluate(centre), std::move(precision),
                      {tolerance, model_.settings.max_iterations, &box});
  double settled = loss;
  while (search.advance()) {
    settled = loss;
    posterior.mean = search.best().point;
    Matrix hessian = scoring_(posterior.mean).information;
    combine(hessian.cells(), 1, stiffness.cells(), 1);
    search.set_hessian(std::move(hessian));
  }
  return scoring_.log_likelihood(settled);
}

Layout Fitter::lay_out() {
  // Shifted times meet the baseline where the pilot puts them.
  Observations shifted;
  if (model_.effect == Effect::time && covariates_.rows() > 0) {
    const Vector predictor = covariates_.predictor(pilot_.data() + pilot_layout_.size());
    shifted = rescale(data_, predictor, interrupt_);
  }
  const Observations& rows = shifted.rows.empty() ? data_ : shifted;
  Layout layout = pilot_layout_;
  layout.first_seen = rows.x[1];
  layout.last_seen = rows.x.back();
  if (model_.shape.ramps == RampKind::whole) return layout;
  Nodes nodes =
      place_nodes(rows, layout, Spline(pilot_layout_, model_, pilot_), scale_, resolution_);
  layout.nodes = std::move(nodes.times);
  steps_per_span_ = nodes.steps_per_span;
  return layout;
}

// The slope at which the hazard grows about e^2-fold over the data, and at least 1.
double Fitter::natural_slope() const {
  const double span = -pilot_layout_.to_time(data_.x[1]);
  return span > 0 ? std::max(1.0, 2 / span) : 1;
}

// Thresholds that lie close together may have been set for a steep curve. The pilot may find it,
// and the walk then keeps as much of this spread as that needs.
double Fitter::shape_spread() const {
  return std::max(usual_shape_spread, data_.current_status() ? natural_slope() : 0);
}

// The prior on the intercept keeps it finite if there are no events, or nothing else. Otherwise
// it must not hold back a slope that carries the hazard from the middle node to wherever the
// events are.
double Fitter::intercept_spread(double slope_spread) const {
  constexpr double least = 6;  // a factor of 400 in the hazard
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

// One Weibull, within the shape if that does not turn. Under a ceiling the likelihood has other
// modes: a curve that has reached it before the data, and a low rate under a plateau that is too
// high. So the search then starts from a gentle slope and from a low plateau too.
Vector Fitter::fit_pilot() {
  const Layout& layout = pilot_layout_;
  const Model model = model_.shape.turns() ? model_.with_shape(shapes::monotone) : model_;
  Scoring scoring(data_, covariates_, layout, model, interrupt_);
  const Box box = bounds(layout, model, 0, scoring.size());
  const double reach = std::max(-layout.nodes[0], 1e-300);
  const double usual = natural_slope();
  // `share` is about that of the events among those who ever have one.
  const auto from = [&](double first_slope, double share, double plateau) {
    Vector start(scoring.size(), 0.0);
    // Start gently if the data span many powers of ten.
    start[Layout::slope(0)] = start[Layout::slope(1)] = std::min(first_slope, 3 / reach);
    start[layout.background()] = 0.1 * share;
    start[layout.plateau()] = std::log(plateau / (1 - plateau));
    start = box.clamp(std::move(start));
    const double slope = start[Layout::slope(1)];
    const double intercept = std::log(slope * std::min(1.0, to_cumulative_hazard(share)));
    start[Layout::intercept] = intercept - std::max(0.0, slope * reach - 3);
    Prior prior{intercept, intercept_spread(10 * usual), usual, 10 * usual, 1e-4 * usual};
    prior.shape_spread = shape_spread();
    prior.coefficients = model.other_strata;
    Mode mode = ModeSearch(scoring, layout, model, box, std::move(start))(prior);
    iterations_ += mode.report.iterations;
    return mode;
  };
  const double share = (data_.events() + 0.5) / (data_.subjects() + 1);
  const double reached = std::max(share, to_cdf(model.floor()));
  Mode best = from(usual, share, (1 + reached) / 2);
  const auto consider = [&](Mode other) {
    if (other.log_evidence > best.log_evidence) best = std::move(other);
  };
  if (model.plateau != 1.0 || !model.test.perfect()) consider(from(1, share, (1 + reached) / 2));
  if (!model.plateau && reached < 0.2) consider(from(usual, 0.5, 2 * reached));
  return best.parameters;
}

// The pilot, on the nodes.
Vector Fitter::start(std::size_t size) const {
  const double slope = pilot_[Layout::slope(1)];
  Vector parameters(size, slope);
  parameters[Layout::intercept] =
      pilot_[Layout::intercept] +
      slope * (layout_.nodes[layout_.middle()] - pilot_layout_.nodes[0]);
  std::copy(&pilot_[pilot_layout_.background()], pilot_.data() + pilot_.size(),
            &parameters[layout_.background()]);
  return parameters;
}

Posterior Fitter::walk(const Model& model, std::size_t turn) {
  const Box box = bounds(layout_, model, turn, scoring_.size());
  const Vector pilot = start(scoring_.size());
  const double spread = 4 * std::max(scale_, natural_slope());
  Prior prior{pilot[Layout::intercept], intercept_spread(spread), pilot[Layout::slope(0)], spread};
  // Most smooth laws change shape one way, so the drift has twice the spread of the walk.
  prior.drift = 4 / steps_per_span_;
  prior.shape_spread = std::clamp(pilot[Layout::slope(0)] / 2, usual_shape_spread, shape_spread());
  prior.coefficients = model.other_strata;
  ModeSearch search(scoring_, layout_, model, box, box.clamp(pilot));
  std::vector<Component> components;
  double best = -infinity;
  double weibull = -infinity;
  for (std::size_t i = 0; i < roughnesses.size(); ++i) {
    prior.step_spread = roughnesses[i] * scale_ / std::sqrt(steps_per_span_);
    Mode mode = search(prior);
    iterations_ += mode.report.iterations;
    const double evidence = mode.log_evidence + std::log(roughness_prior(i));
    if (std::isfinite(evidence)) components.push_back({prior, std::move(mode), evidence});
    best = std::fmax(best, evidence);
    if (i == 0) weibull = evidence;
    if (layout_.nodes.size() == 1 || !(evidence >= best - negligible)) break;
  }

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
  posterior.weibull_weight = std::exp(weibull - posterior.log_evidence);
  return posterior;
}

}  // namespace ifrfit
