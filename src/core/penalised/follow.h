#ifndef IFRFIT_CORE_PENALISED_FOLLOW_H
#define IFRFIT_CORE_PENALISED_FOLLOW_H

// Moving draws after they are made: some quantities are set, and the rest follow by regression.

#include "core/penalised/draws.h"

namespace ifrfit {

// These take some quantities in each draw. The second takes what the first gives.
std::vector<Vector> centred(std::vector<Vector> values);
Matrix variance_of(const std::vector<Vector>& values, Interrupt& interrupt);

// Adds to each draw's parameters their covariance with the centred `values`, times its push; and
// then keeps the shape. A push of variance^-1 * change moves the values themselves by that change.
void follow(Draws& draws, const std::vector<Vector>& values, const std::vector<Vector>& pushes,
            const Model& model, Interrupt& interrupt);

// Each stratum's chain has the posterior of the coefficients for its own. This gives them all the
// draws of the first.
void share_coefficients(std::vector<Draws>& strata, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
