#ifndef IFRFIT_CORE_CURVE_CURVE_H
#define IFRFIT_CORE_CURVE_CURVE_H

#include "core/curve/piece.h"

namespace ifrfit {

// Conditions an exponential tail of this `rate` on X <= end, from `start` onwards. It adds a
// convex term to H that is 0 at the start and infinite at the end.
struct Closure {
  double start = infinity;
  double rate = 0;
};

enum class Quantity { cdf, survival, density, hazard, cumulative_hazard };

// A distribution, given by its right-continuous cumulative hazard H. There is at least one piece,
// the first starts at the lower end of the support, and a piece with no end is straight.
struct Curve {
  Axis axis = Axis::linear;
  double background = 0;  // H at the lower end
  double end = infinity;  // H is infinite from here on
  std::vector<Piece> pieces;
  Closure closure;

  double lower() const { return pieces.front().start; }
  double piece_end(std::size_t piece) const {
    return piece + 1 < pieces.size() ? pieces[piece + 1].start : end;
  }
  // Adds a piece, in place of any that start at or after it.
  void append(const Piece& piece);
  // Sets the end, and drops the pieces past it.
  void end_at(double x);

  // The piece that holds x, for x at or above the lower end.
  std::size_t locate(double x) const;
  // By the formula of one piece; at the piece's end these are limits from the left.
  double cumulative_hazard_in(std::size_t piece, double x) const;
  double hazard_in(std::size_t piece, double x) const;

  double cumulative_hazard(double x) const;
  // -log P(X >= x)
  double cumulative_hazard_before(double x) const;
  double hazard(double x) const;
  double evaluate(Quantity quantity, double x) const;
  // The smallest x at which H reaches `target`, or infinity.
  double invert(double target) const;
};

// Whether a curve from outside the core keeps the contract above, and so is safe to use.
bool well_formed(const Curve& curve);

}  // namespace ifrfit

#endif
