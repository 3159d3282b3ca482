#ifndef IFRFIT_CORE_PENALISED_WALLS_H
#define IFRFIT_CORE_PENALISED_WALLS_H

#include "core/data/observations.h"
#include "core/penalised/posterior.h"

namespace ifrfit {

// Where the cdf is nearly 0 or 1 the likelihood is flat in log H, and then falls off steeply on one
// side: those seen alive keep H from growing, and those seen failed keep it from shrinking. The
// normal approximation sees only the flat part. This cuts the variance there, so that two standard
// errors reach the H at which three subjects would have been expected to say otherwise.
// `resistance` is that of Scoring, at the mean.
void heed_walls(Posterior& posterior, const Observations& data, const Model& model,
                const Vector& resistance);

}  // namespace ifrfit

#endif
