#ifndef IFRFIT_CORE_PENALISED_CONDENSE_H
#define IFRFIT_CORE_PENALISED_CONDENSE_H

// Stand-ins for many rows, whose likelihood has about the same form and a cost that does not grow
// with them.

#include "core/data/observations.h"
#include "core/penalised/layout.h"

namespace ifrfit {

// The same rows, with the points of each of `parts` equal parts of a piece joined at their mean.
// An interval within one part becomes an exact time.
Observations join_points(const Observations& data, const Layout& layout, std::size_t parts,
                         Interrupt& interrupt);

struct Condensed {
  Observations data;
  Vector risk;  // of each row
};

// Rows with the same ends and much the same risk become one, with their mean risk. `risk` is empty,
// or has each row's relative hazard. There are fewer than 65,000 points.
Condensed join_rows(const Observations& data, const Vector& risk, Interrupt& interrupt);

// Both of those.
Condensed condense(const Observations& data, const Vector& risk, const Layout& layout,
                   Interrupt& interrupt);

}  // namespace ifrfit

#endif
