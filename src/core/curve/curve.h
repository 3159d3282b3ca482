#ifndef IFRFIT_CORE_CURVE_CURVE_H
#define IFRFIT_CORE_CURVE_CURVE_H

#include "core/curve/piece.h"

namespace ifrfit {

// Adds a convex term to H that is 0 at `start` and infinite at the curve's end.
struct Closure {
  // Saved fits hold these numbers.
  enum class Kind {
    conditioned = 0,  // an exponential tail of this `rate`, given that X <= end
    tangent = 1  // -log(1 - w) - w at the share w of the way, which leaves the hazard continuous
  };
  double start = infinity;
  double rate = 0;
  Kind kind = Kind::conditioned;
};

// The cumulative hazard of all, if a share `plateau` has this one and the rest never have the
// event.
inline double with_plateau(double cumulative_hazard, double plateau) {
  return plateau == 1 ? cumulative_hazard
                      : to_cumulative_hazard(plateau * to_cdf(cumulative_hazard));
}

enum class Quantity { cdf, survival, density, hazard, cumulative_hazard };

// A distribution, given by its right-continuous cumulative hazard H. There is at least one piece,
// and the first starts at the lower end of the support. With a plateau the fields describe those
// who ever have the event, and the functions everyone.
struct Curve {
  Axis axis = Axis::linear;
  double background = 0;  // H at the lower end
  double end = infinity;  // H is infinite from here on
  std::vector<Piece> pieces;
  Closure closure;
  double plateau = 1;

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

  // Whether the last piece is straight and speaks for everyone, so that it has closed forms.
  bool straight_tail() const { return pieces.back().straight() && plateau == 1; }
  // Whether the cdf stays below 1 however large x grows.
  bool defective() const { return cumulative_hazard_in(pieces.size() - 1, end) < infinity; }
  // The end of a stretch of the last piece from `from` that is about as long as its distance from
  // the data: its tail is walked in such stretches.
  double next_stretch(double from) const;

 private:
  // These two ignore the plateau.
  double own_cumulative_hazard(std::size_t piece, double x) const;
  double own_hazard(std::size_t piece, double x) const;
};

// A linear predictor is the logarithm of a factor on the hazard, or on the time from the lower end.
enum class Effect { hazard, time };

// The curve of a subject, from the baseline. Time is stretched only on the linear axis.
Curve under_effect(Curve baseline, Effect effect, double predictor);

// Whether a curve from outside the core keeps the contract above, and so is safe to use.
bool well_formed(const Curve& curve);

}  // namespace ifrfit

#endif
