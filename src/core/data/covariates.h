#ifndef IFRFIT_CORE_DATA_COVARIATES_H
#define IFRFIT_CORE_DATA_COVARIATES_H

#include "core/data/observations.h"
#include "core/interrupt.h"
#include "core/matrix.h"

namespace ifrfit {

// The factor on a row's hazard. It stops where its square is still finite, long after any event has
// become certain.
inline double risk_of(double predictor) { return std::exp(std::min(predictor, 300.0)); }

// The model matrix of a regression, with each column centred and scaled, so that no result depends
// on a covariate's unit or origin. The default has no rows, and stands for no regression.
class Covariates {
 public:
  Covariates() = default;
  // `values` holds the columns one after another. `weights` has one entry a row, and `offset` too.
  Covariates(const double* values, std::size_t columns, Vector offset, const Vector& weights,
             Interrupt& interrupt);

  std::size_t rows() const { return offset_.size(); }
  std::size_t columns() const { return centre_.size(); }
  const double* row(std::size_t i) const { return values_.data() + i * columns(); }
  const Vector& centre() const { return centre_; }
  const Vector& scale() const { return scale_; }
  const Vector& offset() const { return offset_; }
  double offset_centre() const { return offset_centre_; }

  // These rows in this order, with the same centre and scale.
  Covariates take(const Indices& chosen, Interrupt& interrupt) const;

  // The logarithm of each row's relative hazard, and that hazard itself.
  Vector predictor(const double* coefficients) const;
  Vector risk(const double* coefficients) const;
  // Z' v, and Z' diag(weights) Z for weights that are not negative.
  Vector project(const Vector& v) const;
  Matrix gram(const Vector& weights, Interrupt& interrupt) const;

 private:
  Vector values_;  // by rows
  Vector offset_;
  Vector centre_;
  Vector scale_;
  double offset_centre_ = 0;
};

// Subjects who share a baseline. The covariates of all strata have one centre and one scale.
struct Stratum {
  Observations data;
  Covariates covariates;
};
using Strata = std::vector<Stratum>;

// `stratum` numbers each row's from 0, or is empty if there is one. Each has its rows by their
// exit.
Strata stratify(Observations data, const Covariates& covariates, const Indices& stratum,
                Interrupt& interrupt);

// Columns less their `centre` have the lengths and angles of those of the triangular `root`, from
// which one can read which of them the others determine.
struct Factored {
  Vector centre;
  Matrix root;
};
// Of the rows that are `used`. A column that is constant but for rounding counts as 0.
Factored factor_columns(const double* values, std::size_t columns, const std::vector<bool>& used,
                        Interrupt& interrupt);

}  // namespace ifrfit

#endif
