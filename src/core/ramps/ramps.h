#ifndef IFRFIT_CORE_RAMPS_RAMPS_H
#define IFRFIT_CORE_RAMPS_RAMPS_H

#include "core/solver/problem.h"

namespace ifrfit {

// H rises by `height`, linearly between two rows, which are numbered as the ends of a Span are. Its
// hazard counts at both ends. The ramps below the first sloped row are jumps, and have no hazard.
struct Ramp {
  std::size_t from;
  std::size_t to;
  double height = 0;

  bool sloped(const Problem& problem) const { return from > problem.first_sloped(); }
};
using Ramps = std::vector<Ramp>;

// A shape's cone, stated as the ramps of which its members are sums.
enum class RampKind {
  none,        // the cone has no such form
  whole,       // one ramp over all rows
  to_end,      // the hazard rises
  from_start,  // the hazard falls
  single,      // each over one gap: any hazard
  valley,      // from the start, up to a turning point; to the end, after it
  peak         // up to a turning point, or on from it
};

// Ramps that differ in one end, which runs over the bends from `first` to `last`. The other end is
// the bend `anchor`, or for a sliding fan the bend before.
struct Fan {
  enum class Kind { opening, closing, sliding };
  Kind kind;
  std::size_t anchor;
  std::size_t first;
  std::size_t last;
};

// The sums of ramps whose ends are among `bends`. These run from the first sloped row to the last
// row. Where there is a turning point, this is the convex hull of the cones of all those from bend
// `earliest` to bend `latest`.
struct RampCone {
  RampKind kind;
  const Indices& bends;
  std::size_t earliest = 0;
  std::size_t latest = 0;

  std::vector<Fan> fans() const;
  // Stretches each ramp of a wider cone of this kind into the shortest of this one that covers it.
  void admit(Ramps& ramps) const;
};

// The problem's bends, or else every row from the first sloped one on.
Indices bends_of(const Problem& problem);

// The rate at which the loss grows with H's rise in the gap that ends at each row, but for the
// spans. There is one more entry, of 0.
Vector at_risk_in_gaps(const Problem& problem);
// The jump in a gap that holds an event and nobody at risk.
constexpr double certain_jump = 40;

// Sorts the ramps, and joins those with the same ends.
void merge_ramps(Ramps& ramps);

// The same sum, of ramps that each run from one of the problem's bends to the next.
Ramps split_ramps(const Problem& problem, const Ramps& ramps);

// The sum of the ramps, with a vertex wherever it may bend.
Solution sum_of_ramps(const Problem& problem, const Ramps& ramps);

}  // namespace ifrfit

#endif
