#ifndef IFRFIT_CORE_CURVE_PIECE_H
#define IFRFIT_CORE_CURVE_PIECE_H

#include <algorithm>

#include "core/curve/axis.h"
#include "core/numeric.h"

namespace ifrfit {

// Saved fits hold these numbers: add to them, but never change one.
enum class PieceKind { flat = 0, quadratic = 1, power = 2, exponential = 3 };

// The cumulative hazard from `start` up to the next piece. With w the distance from `origin` in
// units of `width`, it is `level` plus, by kind,
//   flat: 0    quadratic: rise w + bend w^2    power: rise w^bend    exponential: rise e^(bend w)
struct Piece {
  PieceKind kind = PieceKind::flat;
  double start = 0;
  double origin = 0;
  double width = 1;
  double level = 0;
  double rise = 0;
  double bend = 0;

  static Piece flat(double start, double level) {
    return {PieceKind::flat, start, start, 1, level, 0, 0};
  }
  static Piece line(double start, double level, double slope) {
    if (slope <= 0) return flat(start, level);
    return {PieceKind::quadratic, start, start, 1, level, slope, 0};
  }

  bool straight() const {
    return kind == PieceKind::flat || (kind == PieceKind::quadratic && bend == 0);
  }
  bool concave() const {
    return (kind == PieceKind::quadratic && bend < 0) || (kind == PieceKind::power && bend < 1);
  }

  double value(Axis axis, double x) const {
    if (kind == PieceKind::flat) return level;
    const double w = distance(axis, origin, x) / width;
    if (kind == PieceKind::quadratic) return level + w * (bend == 0 ? rise : rise + bend * w);
    return level + rise * (kind == PieceKind::power ? std::pow(w, bend) : std::exp(bend * w));
  }

  // The derivative along the axis.
  double slope(Axis axis, double x) const {
    if (straight()) return rise / width;
    const double w = distance(axis, origin, x) / width;
    if (kind == PieceKind::quadratic) return std::max(0.0, rise + 2 * bend * w) / width;
    return rise * bend / width *
           (kind == PieceKind::power ? std::pow(w, bend - 1) : std::exp(bend * w));
  }

  // The x at which the value is `target`, for a target above the value at the start.
  double invert(Axis axis, double target) const {
    if (kind == PieceKind::flat || target == infinity) return infinity;
    const double ratio = (target - level) / rise;
    double w = 0;
    if (kind == PieceKind::quadratic) {
      const double root = std::sqrt(std::max(0.0, rise * rise + 4 * bend * (target - level)));
      w = bend == 0 ? ratio : 2 * (target - level) / (rise + root);
    } else {
      w = kind == PieceKind::power ? std::pow(ratio, 1 / bend) : std::log(ratio) / bend;
    }
    return travel(axis, origin, w * width);
  }
};

}  // namespace ifrfit

#endif
