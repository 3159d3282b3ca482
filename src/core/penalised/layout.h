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
  Vector nodes;          // in t, rising; the first and the last piece have no end
  double last_seen = 0;  // the x of the last point of the data

  std::size_t pieces() const { return nodes.size() + 1; }
  double to_time(double x) const {
    return logarithmic ? distance(Axis::logarithmic, unit, x - origin) : (x - origin) / unit;
  }
  double to_x(double t) const { return origin + unit * (logarithmic ? std::exp(t) : t); }
  // dx / dt
  double stretch(double t) const { return logarithmic ? unit * std::exp(t) : unit; }
  // The slope of a constant hazard.
  double level_slope() const { return logarithmic ? 1 : 0; }

  // The parameters: the log hazard at the middle node; the slope of each piece; H at the lower end;
  // the logit of the plateau; and then any coefficients.
  static constexpr std::size_t level = 0;
  static constexpr std::size_t slope(std::size_t piece) { return 1 + piece; }
  std::size_t middle() const { return nodes.size() / 2; }
  std::size_t background() const { return 1 + pieces(); }
  std::size_t plateau() const { return 2 + pieces(); }
  std::size_t size() const { return 3 + pieces(); }
};

// The time scale for these points, of which the first is the lower end, with one node.
Layout time_scale(const Vector& points, const Model& model);

// The bounds that keep the model's shape. If it turns, it does so after `turn` pieces. Parameters
// that are not estimated are held at 0.
Box bounds(const Layout& layout, const Model& model, std::size_t turn, std::size_t size);

}  // namespace ifrfit

#endif
