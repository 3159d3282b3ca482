// New better than used: H is superadditive. New worse than used: H is subadditive.

#include "core/shapes/lattice.h"

namespace ifrfit {
namespace {

template <Additivity additivity>
Solution maximise_additive(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  const Shape& narrower = additivity == Additivity::super ? shapes::ifra : shapes::dfra;
  return maximise_on_lattice(additivity, narrower, problem, settings, interrupt);
}

template <Additivity additivity>
void tighten_additive(Limits& limits) {
  tighten_on_lattice(additivity, limits);
}

template <Additivity additivity>
void extend_additive(Skeleton& skeleton) {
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
                        maximise_additive<Additivity::super>,
                        tighten_additive<Additivity::super>,
                        extend_additive<Additivity::super>};

const Shape shapes::nwu{"nwu",
                        "new worse than used",
                        Axis::linear,
                        Ageing::no,
                        LowerEnds::finite,
                        Bending::unknown,
                        RampKind::none,
                        3,
                        maximise_additive<Additivity::sub>,
                        tighten_additive<Additivity::sub>,
                        extend_additive<Additivity::sub>};

}  // namespace ifrfit
