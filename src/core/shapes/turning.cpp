// Bathtub: the hazard falls, then rises. Unimodal: it rises, then falls.

#include "core/ramps/turning.h"

#include "core/shapes/shape.h"

namespace ifrfit {
namespace {

template <RampKind kind>
Solution maximise_turning(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_turning(problem, kind, settings, interrupt);
}

// The turn may lie anywhere, so the limits of any rising H serve.
void keep(Limits& /*limits*/) {}

}  // namespace

const Shape shapes::bathtub{"bathtub",
                            "a failure rate that falls, then rises",
                            Axis::linear,
                            Ageing::yes,
                            LowerEnds::finite,
                            Bending::unknown,
                            RampKind::valley,
                            2,
                            maximise_turning<RampKind::valley>,
                            keep};

const Shape shapes::unimodal{"unimodal",
                             "a failure rate that rises, then falls",
                             Axis::linear,
                             Ageing::no,
                             LowerEnds::finite,
                             Bending::unknown,
                             RampKind::peak,
                             2,
                             maximise_turning<RampKind::peak>,
                             keep};

}  // namespace ifrfit
