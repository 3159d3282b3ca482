// New better than used: H is superadditive. New worse than used: H is subadditive.

#include "core/shapes/lattice.h"

namespace ifrfit {
namespace {

template <Additivity additivity>
Solution maximise(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  const Shape& narrower = additivity == Additivity::super ? shapes::ifra : shapes::dfra;
  return maximise_on_lattice(additivity, narrower, problem, settings, interrupt);
}

template <Additivity additivity>
void tighten(Limits& limits) {
  tighten_on_lattice(additivity, limits);
}

template <Additivity additivity>
void extend(Skeleton& skeleton) {
  extend_on_lattice(additivity, skeleton);
}

}  // namespace

const Shape shapes::nbu{"nbu",
                        "new better than used",
                        Axis::linear,
                        Ageing::yes,
                        LowerEnds::finite,
                        Bending::unknown,
                        RampKind::none,
                        3,
                        maximise<Additivity::super>,
                        tighten<Additivity::super>,
                        extend<Additivity::super>};

const Shape shapes::nwu{"nwu",
                        "new worse than used",
                        Axis::linear,
                        Ageing::no,
                        LowerEnds::finite,
                        Bending::unknown,
                        RampKind::none,
                        3,
                        maximise<Additivity::sub>,
                        tighten<Additivity::sub>,
                        extend<Additivity::sub>};

}  // namespace ifrfit
