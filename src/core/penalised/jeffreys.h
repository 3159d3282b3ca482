#ifndef IFRFIT_CORE_PENALISED_JEFFREYS_H
#define IFRFIT_CORE_PENALISED_JEFFREYS_H

// Where subjects have no events, or nothing else, the posterior is the prior on one side of a wall,
// and a wide prior puts nearly all of it far from that wall. Half a subject of the other kind gives
// it the limits of Jeffreys' interval instead.

#include "core/data/covariates.h"

namespace ifrfit {

// For rows with no covariates. It adds nothing if they have both outcomes.
Observations with_other_outcome(Observations data, const Model& model);

// For a regression in which a coefficient may be infinite. As in Firth's correction, each row gets
// half its leverage, which adds up to half a subject in a level of one outcome.
Stratum with_other_outcomes(const Stratum& stratum, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
