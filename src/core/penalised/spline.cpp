#include "core/penalised/spline.h"

namespace ifrfit {
namespace {

// A steep fit can have hazards far beyond any that the data could tell apart. They stop here, so
// that no product overflows.
double bounded_exp(double log_hazard) { return std::exp(std::min(log_hazard, 200.0)); }

// The integrals of a hazard e^(start + slope u), and of u times it.
struct Integrals {
  double plain;
  double moment;
};

// From 0 to `length`; `hazard` is e^start.
Integrals integrate(double start, double hazard, double slope, double length) {
  const double z = slope * length;
  if (std::abs(z) < 1e-3) {
    return {hazard * length * (1 + z * (0.5 + z * (1.0 / 6 + z * (1.0 / 24 + z / 120)))),
            hazard * length * length * (0.5 + z * (1.0 / 3 + z * (0.125 + z / 30)))};
  }
  const double grown = bounded_exp(start + z);
  const double plain = (grown - hazard) / slope;
  return {plain, (length * grown - plain) / slope};
}

// From `from`, which is infinite only if the slope is positive.
Integrals integrate_between(double start, double slope, double from, double to) {
  if (to <= from) return {0, 0};
  const double hazard = bounded_exp(start + slope * to);
  if (from == -infinity) return {hazard / slope, hazard / slope * (to - 1 / slope)};
  const Integrals back = integrate(start + slope * to, hazard, slope, from - to);
  return {-back.plain, -back.moment - to * back.plain};
}

}  // namespace

double plateau_of(const Layout& layout, const Model& model, const Vector& parameters) {
  return model.plateau ? *model.plateau : 1 / (1 + std::exp(-parameters[layout.plateau()]));
}

Spline::Spline(const Layout& layout, const Model& model, const Vector& parameters)
    : layout_(layout), model_(model), lower_time_(layout.to_time(model.support.lower)) {
  segments_.reserve(layout.pieces());
  set(parameters);
}

void Spline::set(const Vector& parameters) {
  plateau_ = plateau_of(layout_, model_, parameters);
  background_ = parameters[layout_.background()];
  if (model_.known_background) {
    const double share = to_cdf(*model_.known_background) / plateau_;
    background_ = to_cumulative_hazard(share);
    background_shift_ = -share * (1 - plateau_) / (1 - share);
  }
  const Vector& nodes = layout_.nodes;
  double log_hazard = parameters[Layout::intercept];
  for (std::size_t piece = 1; piece <= layout_.middle(); ++piece) {
    log_hazard -= parameters[Layout::slope(piece)] * (nodes[piece] - nodes[piece - 1]);
  }
  double before = 0;
  segments_.clear();
  for (std::size_t piece = 0; piece < layout_.pieces(); ++piece) {
    segments_.push_back({nodes[piece == 0 ? 0 : piece - 1], parameters[Layout::slope(piece)],
                         bounded_exp(log_hazard), log_hazard, before});
    if (piece == nodes.size()) break;
    Segment& segment = segments_.back();
    const Local whole = excess(piece, nodes[piece]);
    segment.rise = whole.gradient[1];
    segment.moment = whole.gradient[2];
    before = whole.value;
    log_hazard += segment.slope * (nodes[piece] - segment.anchor);
  }
}

Local Spline::excess(std::size_t piece, double t) const {
  const Segment& segment = segments_[piece];
  const double length = t - segment.anchor;
  const Integrals own = piece == 0
                            ? integrate_between(segment.log_hazard, segment.slope,
                                                lower_time_ - segment.anchor, length)
                            : integrate(segment.log_hazard, segment.hazard, segment.slope, length);
  return {segment.before + own.plain, piece, {1, own.plain, own.moment, 0}};
}

Local Spline::cumulative_hazard(Local excess) const {
  excess.value += background_;
  if (plateau_ == 1) return excess;
  const double cdf = to_cdf(excess.value);
  const double survival = 1 - plateau_ * cdf;
  const double waiting = plateau_ * std::exp(-excess.value) / survival;
  for (double& entry : excess.gradient) entry = waiting > 0 ? entry * waiting : 0;
  excess.gradient[3] = plateau_ * (1 - plateau_) * cdf / survival;
  excess.value = to_cumulative_hazard(plateau_ * cdf);
  return excess;
}

// The hazard of all is that of the susceptible, times their share among the survivors.
Local Spline::log_hazard(const Local& excess, double t) const {
  const Segment& segment = segments_[excess.piece];
  const double length = t - segment.anchor;
  Local result{segment.log_hazard + segment.slope * length, excess.piece, {0, 1, length, 0}};
  if (plateau_ == 1) return result;
  const Local all = cumulative_hazard(excess);
  result.value += std::log(plateau_) + all.value - excess.value - background_;
  for (std::size_t i = 0; i < Local::size; ++i) {
    result.gradient[i] += all.gradient[i] - excess.gradient[i];
  }
  result.gradient[3] += 1 - plateau_;
  return result;
}

void Spline::pull_back(const double* local, std::size_t stride, double* parameters) const {
  const Vector& nodes = layout_.nodes;
  double later_excess = 0;
  double later_hazards = 0;
  double plateau = 0;
  for (std::size_t piece = segments_.size(); piece-- > 0;) {
    const Segment& segment = segments_[piece];
    const double* own = local + piece * Local::size * stride;
    const double width = piece < nodes.size() ? nodes[piece] - segment.anchor : 0;
    parameters[Layout::slope(piece)] =
        own[2 * stride] + later_excess * segment.moment + later_hazards * width;
    later_hazards += own[stride] + later_excess * segment.rise;
    later_excess += own[0];
    plateau += own[3 * stride];
  }
  for (std::size_t piece = 1; piece <= layout_.middle(); ++piece) {
    parameters[Layout::slope(piece)] -= later_hazards * (nodes[piece] - nodes[piece - 1]);
  }
  parameters[Layout::intercept] = later_hazards;
  parameters[layout_.background()] = model_.estimates_background() ? later_excess : 0;
  parameters[layout_.plateau()] = model_.plateau ? 0 : plateau + later_excess * background_shift_;
}

Piece Spline::piece_from(PieceKind kind, double start, std::size_t piece, double t) const {
  const Segment& segment = segments_[piece];
  const bool at_anchor = piece > 0 && t == segment.anchor;
  return {kind,
          start,
          layout_.logarithmic ? layout_.origin : layout_.to_x(t),
          layout_.stretch(t),
          background_ + (at_anchor ? segment.before : excess(piece, t).value),
          at_anchor ? segment.hazard
                    : bounded_exp(segment.log_hazard + segment.slope * (t - segment.anchor)),
          segment.slope};
}

Curve Spline::curve() const {
  Curve curve;
  curve.pieces.reserve(segments_.size() + 1);
  curve.background = background_;
  curve.plateau = plateau_;
  const bool logarithmic = layout_.logarithmic;
  const PieceKind kind = logarithmic ? PieceKind::weibull : PieceKind::gompertz;
  // A piece whose hazard starts too small to hold is measured from where it reaches 1, or ends.
  const auto whole_piece = [&](double start, std::size_t piece, double t) {
    const Segment& segment = segments_[piece];
    const double log_hazard = segment.log_hazard + segment.slope * (t - segment.anchor);
    if (log_hazard < -300 && segment.slope > 0) {
      const bool last = piece == layout_.nodes.size();
      t = std::min(t - log_hazard / segment.slope, last ? t + 300 : layout_.nodes[piece]);
    }
    return piece_from(kind, start, piece, t);
  };
  if (lower_time_ > -infinity) {
    curve.append(whole_piece(model_.support.lower, 0, lower_time_));
  } else {
    Piece first = piece_from(logarithmic ? PieceKind::power : PieceKind::exponential,
                             model_.support.lower, 0, layout_.nodes[0]);
    first.base = background_;
    first.rise /= first.bend;
    curve.append(first.rise > 0 ? first : Piece::flat(first.start, background_));
  }
  for (std::size_t piece = 1; piece < segments_.size(); ++piece) {
    const double t = segments_[piece].anchor;
    if (segments_[piece].before > 1e50) break;
    curve.append(whole_piece(layout_.to_x(t), piece, t));
  }
  const double upper = model_.support.upper;
  const bool closes = model_.shape.ageing == Ageing::yes || plateau_ < 1;
  if (closes && upper < infinity && layout_.last_seen < upper) {
    const double t = layout_.to_time(layout_.last_seen);
    // The hazard goes on as it would, and the closure adds to it.
    const std::size_t holder = curve.locate(layout_.last_seen);
    if (curve.pieces[holder].start < layout_.last_seen) {
      curve.pieces.insert(curve.pieces.begin() + static_cast<std::ptrdiff_t>(holder + 1),
                          piece_from(kind, layout_.last_seen, locate(t), t));
    }
    curve.closure = {layout_.last_seen, 0, Closure::Kind::tangent};
  }
  curve.end_at(upper);
  return curve;
}

}  // namespace ifrfit
