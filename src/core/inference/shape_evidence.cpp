#include "core/inference/shape_evidence.h"

#include <utility>

#include "core/inference/simulate.h"
#include "core/penalised/condense.h"
#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

// The binned hazard knows of neither a plateau nor a test's errors.
bool is_plain(const Model& model) { return model.plateau == 1.0 && model.test.perfect(); }

// Few knots, but enough that pooling them biases less than chance.
Counts coarse(const Counts& counts) {
  return bin(counts,
             static_cast<std::size_t>(std::max(30.0, 3 * std::pow(counts.total_trials(), 0.25))));
}

// This many points move the rate of a bin by less than a quarter of its standard error. Of very
// many single subjects a sample shows any departure that matters.
Observations thinned(Observations data, Vector& risk, Interrupt& interrupt) {
  constexpr std::size_t many_points = 300000;
  constexpr std::size_t step = 13;  // a prime, so that it meets no period of the rows
  const auto single = [](const Observation& row) { return row.weight <= 1; };
  if (data.x.size() > many_points && std::all_of(data.rows.begin(), data.rows.end(), single)) {
    const Indices kept = sample_rows(data, step);
    data = take_rows(data, kept, Reach::whole);
    if (!risk.empty()) risk = subset(risk, kept);
  }
  const auto points = static_cast<std::size_t>(std::min(3e4, 200 + 10 * std::sqrt(data.events())));
  data = thin_points(std::move(data), points);
  return risk.empty() ? pool(std::move(data), interrupt) : std::move(data);
}

// Rising points `x` on the clock of a fit's own H, on which its hazard is constant.
Vector on_own_clock(Vector x, const Posterior& posterior, const Model& model) {
  const Spline fitted = posterior.spline(model);
  double last = 0;
  for (double& point : x) {
    const double t = posterior.layout.to_time(point);
    const double least = last * (1 + 1e-6) + 1e-12;
    point = last =
        point > model.support.lower
            ? std::max(std::min(certain, fitted.excess(fitted.locate(t), t).value), least)
            : 0;
  }
  return x;
}

// The model for data on that clock.
Model on_own_clock(const Model& model) {
  Model own = model.with_shape(model.shape.on_axis(Axis::linear));
  own.support = {};
  return own;
}

}  // namespace

ShapeEvidence::ShapeEvidence(Observations data, Vector risk, const Model& model,
                             Interrupt& interrupt)
    : narrow_(model.shape),
      // The last step of a search is taken on trust, so the evidence is far closer than this.
      model_(model.with_shape(shapes::monotone.on_axis(model.shape.axis)).roughly(0.02)),
      interrupt_(interrupt),
      risk_(std::move(risk)),
      data_(thinned(std::move(data), risk_, interrupt)) {
  if (is_plain(model)) binned_.emplace(data_, risk_, model, interrupt);
}

ShapeEvidence::ShapeEvidence(const Counts& counts, const Model& model, Interrupt& interrupt)
    : ShapeEvidence(observe(coarse(counts), model.support), {}, model, interrupt) {}

Fitter& ShapeEvidence::smooth() {
  if (smooth_) return *smooth_;
  // Both fits meet the same rounding, and the binned hazard answers for what is left of it.
  const auto points = static_cast<std::size_t>(std::min(1e3, 25 + std::sqrt(data_.events()) / 2));
  Condensed few = join_rows(thin_points(data_, points), risk_, interrupt_);
  few_rows_ = std::move(few.data);
  if (!risk_.empty()) {
    for (double& value : few.risk) value = std::log(value);
    const Vector equal(few.risk.size(), 1.0);
    offsets_ = Covariates(nullptr, 0, std::move(few.risk), equal, interrupt_);
  }
  return smooth_.emplace(few_rows_, offsets_, model_, Resolution::coarse, interrupt_);
}

// From the shape's own pilot, as that of no shape may have found another plateau; and to the end
// of the long ridge on which a plateau trades against the hazard.
double ShapeEvidence::fine_loss(const Shape& shape) {
  const Model model = model_.with_shape(shape).roughly();
  return Fitter(few_rows_, offsets_, model, Resolution::fine, interrupt_).under(shape).loss();
}

double ShapeEvidence::against(const Shape& narrow, const Shape& wider, double needed,
                              double ample) {
  const bool both_smooth = narrow.local() && wider.local();
  double evidence = infinity;
  double gross = 0;  // what counts even if no smooth fit confirms it
  if (binned_) {
    // On another axis the wider shape would not hold the narrower one, so any hazard stands in.
    const auto [gain, freedom] =
        binned_->gain(narrow, wider.axis == narrow.axis ? wider : shapes::monotone);
    // Each further bin gains a half by chance. Most of that is taken off, which spares a flat
    // hazard that jumps; and twice that where no smooth fit can confirm the rest.
    const auto less = [own = gain / model_.dispersion, further = freedom - 1](double price) {
      return own - price * further;
    };
    evidence = less(narrow.local() ? 0.35 : 1);
    // A departure that is too rough for a smooth fit passes the bar at about the 0.1% level.
    if (wider.assumes_nothing()) gross = std::max(0.0, less(1) - 3);
  }
  if (both_smooth && evidence > 0 && evidence >= needed && !(binned_ && evidence > ample)) {
    evidence = std::fmin(evidence, smooth_gain(narrow, wider));
    if (!binned_ && evidence > 0 && evidence >= needed) {
      evidence = std::fmin(evidence, fine_loss(narrow) - fine_loss(wider));
    }
  }
  return std::max(gross, evidence);
}

Vector ShapeEvidence::resample(const Shape& wider, double needed, std::size_t runs,
                               Random& random) {
  require(risk_.empty(), "Rows with risks of their own cannot be resampled.");
  Observations rows = data_;
  rows.x = on_own_clock(data_.x, unshaped(), model_);
  const Model model = on_own_clock(model_.with_shape(narrow_));
  ShapeEvidence null(std::move(rows), {}, model, interrupt_);

  // What is left of the data's own departure from a constant hazard would count twice.
  Vector chances(null.data_.rows.size(), 0.0);
  if (null.binned_) chances = null.binned_->log_ratios_to_constant();
  for (std::size_t i = 0; i < chances.size(); ++i) {
    const double ratio = std::isnan(chances[i]) ? 1 : std::exp(std::min(chances[i], 30.0));
    chances[i] = null.data_.rows[i].weight * ratio;
  }
  const double subjects = null.data_.subjects();
  Vector evidence(runs);
  for (double& value : evidence) {
    const Vector counts = random.multinomial(subjects, chances);
    for (std::size_t i = 0; i < counts.size(); ++i) null.data_.rows[i].weight = counts[i];
    if (null.binned_) null.binned_->reweigh();
    null.smooth_.reset();
    value = null.against(model.shape, wider, needed);
  }
  return evidence;
}

Vector simulate_evidence(const Counts& counts, const Model& model, const Shape& wider,
                         double needed, std::size_t runs, Random& random, Interrupt& interrupt) {
  Counts design = coarse(counts);
  Model null = model;
  Vector chances;
  if (is_plain(model)) {
    chances = estimate(design, boundary_model(model), interrupt).cumulative_hazard;
  } else {
    const Posterior fit = fit_penalised(design, model, interrupt).posterior;
    const Curve curve = fit.spline(model).curve();
    for (const double x : design.x) chances.push_back(curve.cumulative_hazard(x));
    design.x = on_own_clock(design.x, fit, model);
    null = on_own_clock(model);
  }
  for (double& chance : chances) chance = model.test.positive(to_cdf(chance));
  Vector evidence(runs);
  for (double& value : evidence) {
    const Observations study = observe(random.redraw(design, chances), null.support);
    value = ShapeEvidence(study, {}, null, interrupt).against(null.shape, wider, needed);
  }
  return evidence;
}

}  // namespace ifrfit
