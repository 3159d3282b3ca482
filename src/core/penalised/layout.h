#ifndef IFRFIT_CORE_PENALISED_LAYOUT_H
#define IFRFIT_CORE_PENALISED_LAYOUT_H

#include "core/model.h"
#include "core/solver/box.h"

namespace ifrfit {

// The penalised fit works on a time scale t: the logarithm of the distance from the lower end, or x
// itself if there is none. The logarithm of the hazard in t is linear between the nodes, so each
// piece is a Weibull (or a Gompertz law), whose slope is its local shape.
struct Layout {
  bool logarithmic = true;
  double origin = 0;
  double unit = 1;
  Vector nodes;           // in t, rising; the first and the last piece have no end
  double first_seen = 0;  // the x of the first point of the data above the lower end
  double last_seen = 0;   // and of the last

  std::size_t pieces() const { return nodes.size() + 1; }
  double to_time(double x) const {
    return logarithmic ? distance(Axis::logarithmic, unit, x - origin) : (x - origin) / unit;
  }
  double to_x(double t) const { return origin + unit * (logarithmic ? std::exp(t) : t); }
  // dx / dt
  double stretch(double t) const { return logarithmic ? unit * std::exp(t) : unit; }
  // The slope of a constant hazard.
  double flat_slope() const { return logarithmic ? 1 : 0; }

  // The parameters: the intercept, which is the log hazard at the middle node; the slope of each
  // piece; H at the lower end; the logit of the plateau; and then any coefficients.
  static constexpr std::size_t intercept = 0;
  static constexpr std::size_t slope(std::size_t piece) { return 1 + piece; }
  std::size_t middle() const { return nodes.size() / 2; }
  std::size_t background() const { return 1 + pieces(); }
  std::size_t plateau() const { return 2 + pieces(); }
  std::size_t size() const { return 3 + pieces(); }
};

// The time scale for these points, of which the first is the lower end, with one node.
Layout time_scale(const Vector& points, const Model& model);

// Whether a layout from outside the core is safe to use.
bool well_formed(const Layout& layout);

// The slopes that keep the model's shape in one piece. If it turns, it does so after `turn` pieces.
Interval slope_bounds(const Layout& layout, const Model& model, std::size_t turn,
                      std::size_t piece);

// Those, and the bounds of all other parameters. What is not estimated is held at 0.
Box bounds(const Layout& layout, const Model& model, std::size_t turn, std::size_t size);

// The nearest parameters within those bounds, wherever the hazard may turn.
Vector nearest_in_shape(const Layout& layout, const Model& model, const Vector& parameters);

// Where a hazard turns that does so after `turn` pieces, which may be a fraction; NaN if the shape
// has no turn. A turn outside the data is given as the lower end or as the last point.
double turning_point(const Layout& layout, const Model& model, double turn);

}  // namespace ifrfit

#endif
