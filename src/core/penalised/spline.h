#ifndef IFRFIT_CORE_PENALISED_SPLINE_H
#define IFRFIT_CORE_PENALISED_SPLINE_H

#include <array>

#include "core/curve/curve.h"
#include "core/penalised/layout.h"

namespace ifrfit {

// A value in one piece, with its derivatives in that piece's own coordinates: H and the log hazard
// where the piece is anchored, its slope, and the logit of the plateau.
struct Local {
  static constexpr std::size_t size = 4;
  static constexpr std::size_t plateau = 3;
  double value = 0;
  std::size_t piece = 0;
  std::array<double, size> gradient{};
};

double plateau_of(const Layout& layout, const Model& model, const Vector& parameters);

// The distribution that the parameters describe. The layout and the model must outlive it.
class Spline {
 public:
  Spline(const Layout& layout, const Model& model, const Vector& parameters);

  // Takes other parameters, in the memory that it has.
  void set(const Vector& parameters);

  std::size_t locate(double t) const { return rank_in(layout_.nodes, t); }

  // H since the lower end, among those who ever have the event.
  Local excess(std::size_t piece, double t) const;
  // The hazard in t at the point of an excess, if H starts at minus infinity; and its log's slope.
  double hazard(const Local& excess) const {
    const Segment& segment = segments_[excess.piece];
    return (excess.piece == 0 ? 0 : segment.hazard) + segment.slope * excess.gradient[1];
  }
  double slope(std::size_t piece) const { return segments_[piece].slope; }
  // These two are for everyone, and take the excess at that point.
  Local cumulative_hazard(Local excess) const;
  Local log_hazard(const Local& excess, double t) const;

  // The chain rule from Local::size values a piece, `stride` apart, to the parameters.
  void pull_back(const double* local, std::size_t stride, double* parameters) const;

  Curve curve() const;

 private:
  // The first piece is anchored at its end, and the others at their start.
  struct Segment {
    double anchor;
    double slope;
    double hazard = 0;      // at the anchor
    double log_hazard = 0;  // likewise
    double before = 0;      // the excess where the piece starts
    double rise = 0;        // of H over the piece
    double moment = 0;      // the derivative of that in the slope
  };

  // That piece of the curve from `start`, measured from the time t.
  Piece piece_from(PieceKind kind, double start, std::size_t piece, double t) const;

  const Layout& layout_;
  const Model& model_;
  double lower_time_;
  double plateau_ = 1;
  double background_ = 0;        // H at the lower end, among those who ever have the event
  double background_shift_ = 0;  // its derivative in the logit of the plateau
  std::vector<Segment> segments_;
};

}  // namespace ifrfit

#endif
