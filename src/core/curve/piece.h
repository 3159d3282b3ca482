#ifndef IFRFIT_CORE_CURVE_PIECE_H
#define IFRFIT_CORE_CURVE_PIECE_H

#include <algorithm>

#include "core/curve/axis.h"
#include "core/numeric.h"

namespace ifrfit {

// The integral of e^(rate t) from 0 to `length`.
inline double growth(double rate, double length) {
  return rate == 0 ? length : fast_expm1(rate * length) / rate;
}

// Saved fits hold these numbers: add to them, but never change one.
enum class PieceKind {
  flat = 0,
  quadratic = 1,
  power = 2,
  exponential = 3,
  weibull = 4,
  gompertz = 5
};

// The cumulative hazard from `start` up to the next piece. With w the distance from `origin` in
// units of `width`, it is `base` plus, by kind,
//   flat: 0    quadratic: rise w + bend w^2    power: rise w^bend    exponential: rise e^(bend w)
//   weibull: rise (w^bend - 1) / bend    gompertz: rise (e^(bend w) - 1) / bend
// In the last two `bend` may have any sign, or be 0.
struct Piece {
  PieceKind kind = PieceKind::flat;
  double start = 0;
  double origin = 0;
  double width = 1;
  double base = 0;
  double rise = 0;
  double bend = 0;

  static Piece flat(double start, double base) {
    return {PieceKind::flat, start, start, 1, base, 0, 0};
  }
  static Piece line(double start, double base, double slope) {
    if (slope <= 0) return flat(start, base);
    return {PieceKind::quadratic, start, start, 1, base, slope, 0};
  }

  bool straight() const {
    return kind == PieceKind::flat || (kind == PieceKind::quadratic && bend == 0);
  }
  bool concave() const { return kind != PieceKind::flat && bend < (in_powers() ? 1 : 0); }
  bool in_powers() const { return kind == PieceKind::power || kind == PieceKind::weibull; }
  bool from_base() const { return kind == PieceKind::weibull || kind == PieceKind::gompertz; }

  double value(Axis axis, double x) const {
    if (kind == PieceKind::flat) return base;
    const double w = distance(axis, origin, x) / width;
    if (kind == PieceKind::quadratic) return base + w * (bend == 0 ? rise : rise + bend * w);
    if (from_base()) {
      return rise == 0 ? base
                       : std::max(0.0, base + rise * growth(bend, in_powers() ? std::log(w) : w));
    }
    return base + rise * (kind == PieceKind::power ? std::pow(w, bend) : std::exp(bend * w));
  }

  // The derivative along the axis.
  double slope(Axis axis, double x) const {
    if (straight()) return rise / width;
    const double w = distance(axis, origin, x) / width;
    if (kind == PieceKind::quadratic) return std::max(0.0, rise + 2 * bend * w) / width;
    return rise * (from_base() ? 1 : bend) / width *
           (in_powers() ? std::pow(w, bend - 1) : std::exp(bend * w));
  }

  // The x at which the value is `target`, for a target above the value at the start.
  double invert(Axis axis, double target) const {
    if (kind == PieceKind::flat || target == infinity) return infinity;
    const double ratio = (target - base) / rise;
    double w = 0;
    if (kind == PieceKind::quadratic) {
      const double root = std::sqrt(std::max(0.0, rise * rise + 4 * bend * (target - base)));
      w = bend == 0 ? ratio : 2 * (target - base) / (rise + root);
    } else if (from_base()) {
      if (bend * ratio <= -1) return infinity;
      w = bend == 0 ? ratio : std::log1p(bend * ratio) / bend;
      if (in_powers()) w = std::exp(w);
    } else {
      w = kind == PieceKind::power ? std::pow(ratio, 1 / bend) : std::log(ratio) / bend;
    }
    return travel(axis, origin, w * width);
  }
};

}  // namespace ifrfit

#endif
