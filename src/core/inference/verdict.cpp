#include "core/inference/verdict.h"

namespace ifrfit {
namespace {

// A hazard on the edge of its shape passes this in about one study of twenty. A constant one can
// be left on two sides.
double bar_for(const Shape& shape) { return shape.ramps == RampKind::whole ? 2.2 : 1.7; }

// A shape that the bins put this far past its bar is not worth a smooth fit.
constexpr double ample = 25;

// The nearest shape that is a statement about the hazard at each point.
const Shape& local_shape(const Shape& shape) {
  return shape.local() ? shape : shape.ageing == Ageing::yes ? shapes::ifr : shapes::dfr;
}

// Of the runs of pieces that leave the shape on one side, the one with the most to show: the
// square of its change in log hazard, times its events.
void locate(Verdict::Departure& departure, const Posterior& unshaped, const Model& model,
            const Observations& data) {
  const Layout& layout = unshaped.layout;
  const std::size_t turn = model.shape.turns() ? nearest_turns(unshaped, model)[0] : 0;
  const Vector shares = data.event_shares();
  const auto share_to = [&](double x) {
    return shares[std::min(rank_in(data.x, x), shares.size() - 1)];
  };
  double best = 0;
  double change = 0;
  double from = 0;
  double before = 0;
  for (std::size_t piece = 1; piece < layout.nodes.size(); ++piece) {
    const double to = std::min(layout.to_x(layout.nodes[piece]), layout.last_seen);
    const double start = layout.to_x(layout.nodes[piece - 1]);
    if (start >= to) break;
    const Interval allowed = slope_bounds(layout, model, turn, piece);
    const double slope = unshaped.mean[Layout::slope(piece)];
    const double excess = slope - std::clamp(slope, allowed.lower, allowed.upper);
    if (excess * change <= 0) {
      change = 0;
      from = start;
      before = piece == 1 ? 0 : share_to(from);
    }
    change += excess * (layout.nodes[piece] - layout.nodes[piece - 1]);
    const double share = share_to(to) - before;
    if (square(change) * share <= best) continue;
    best = square(change) * share;
    departure.span = {from, to};
    departure.share = share;
  }
}

// Whether only the bins see the departure. What is left of it in a smooth hazard is then no guide.
bool is_rough(const Verdict::Departure& departure, ShapeEvidence& evidence, const Shape& shape,
              double bar) {
  constexpr double slight = 0.25;  // in the log hazard: a finer fit may not show that much at all
  const auto& [from, to] = departure.span;
  const Curve& curve = departure.unshaped;
  return shape.local() && from < to &&
         std::abs(std::log(curve.hazard(to) / curve.hazard(from))) < slight &&
         evidence.smooth_gain(shape) < bar;
}

// The narrowest shapes of the hazard that stand.
std::vector<std::string_view> tenable_shapes(ShapeEvidence& evidence, const Model& model) {
  std::vector<std::string_view> names;
  for (const auto& pair :
       {std::array{&shapes::ifr, &shapes::dfr}, std::array{&shapes::bathtub, &shapes::unimodal}}) {
    for (const Shape* shape : pair) {
      if (shape->name == model.shape.name || !model.with_shape(*shape).has_meaning()) continue;
      const double bar = bar_for(*shape);
      if (evidence.against(*shape, shapes::monotone, bar, bar + ample) < bar)
        names.push_back(shape->name);
    }
    if (!names.empty()) break;
  }
  return names;
}

}  // namespace

Verdict judge(ShapeEvidence& evidence, const Model& model, bool full, double overfit) {
  const double bar = bar_for(model.shape) + overfit;
  Verdict verdict{full ? evidence.against(model.shape)
                       : evidence.against(model.shape, shapes::monotone, bar, bar + ample),
                  bar};
  const bool rejected = verdict.evidence >= bar;
  if (!(rejected || full) || evidence.unshaped().components.empty()) return verdict;
  const double unknown = std::numeric_limits<double>::quiet_NaN();
  const Posterior& unshaped = evidence.unshaped();
  Verdict::Departure departure{unshaped.spline(model).curve(), {unknown, unknown}, 0, {}};
  locate(departure, unshaped, model.with_shape(local_shape(model.shape)), evidence.data());
  if (rejected && is_rough(departure, evidence, model.shape, bar)) {
    departure.span = {unknown, unknown};
  }
  if (rejected && model.shape.axis == Axis::linear) {
    departure.tenable = tenable_shapes(evidence, model);
  }
  verdict.departure = std::move(departure);
  return verdict;
}

}  // namespace ifrfit
