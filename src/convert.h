#ifndef IFRFIT_CONVERT_H
#define IFRFIT_CONVERT_H

// Between R's lists and the core's types. Whatever comes from R is checked here, and throws
// std::invalid_argument if the core could not use it safely.

#include <Rcpp/Lightest>
#include <algorithm>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/data/covariates.h"
#include "core/data/observations.h"
#include "core/inference/verdict.h"
#include "core/mle/complete.h"
#include "core/sampling/scores.h"

namespace ifrfit {

// Turns an interrupt or a time limit in R into a C++ exception, which Rcpp resumes in R.
Interrupt r_interrupt();

template <typename Value>
Value lookup(const std::string& name,
             std::initializer_list<std::pair<const char*, Value>> options) {
  for (const auto& [key, value] : options) {
    if (name == key) return value;
  }
  throw std::invalid_argument("Unknown option \"" + name + "\".");
}

// Whether the list has this element, and it is not NULL.
bool has(const Rcpp::List& list, const char* name);
double number(const Rcpp::List& list, const char* name);

const Shape& as_shape(const std::string& name);
// From R's numbers, which run from 1 to `size`.
Indices as_indices(const std::vector<int>& numbers, std::size_t size);
// From a data frame of knots with columns x, y and n.
Counts as_counts(const Rcpp::List& knots);
// From a list of left, right, and perhaps entry and weights; in their order.
Observations as_observations(const Rcpp::List& rows, const Model& model, Interrupt& interrupt);
// `z` has a row for each of the censored `rows`, as have `offset` and any `stratum` among them,
// which counts from 1. Their order is not kept.
Strata as_strata(const Rcpp::List& rows, const Rcpp::NumericMatrix& z, Vector offset,
                 const Model& model, Interrupt& interrupt);
// From such rows with their `baselines`, and any `sampling_weights`, `cluster`, `stratum`,
// `predictor` and matrix `z`. The list must outlive the result.
SampledRows as_sampled(const Rcpp::List& rows, const Model& model, Interrupt& interrupt);
// These two read the settings that a fit holds.
Model as_model(const Rcpp::List& settings);
CurveOptions as_curve_options(const Rcpp::List& settings);
Curve as_curve(const Rcpp::List& list);
Matrix as_matrix(const Rcpp::RObject& values, std::size_t size);

// If R runs out of memory here, the C++ stack still unwinds.
Rcpp::NumericVector allocate(std::size_t size);
Rcpp::NumericVector to_r(const Vector& values);
Rcpp::NumericVector to_r(const Matrix& matrix);
// A list of `x`, `y` and `n`.
Rcpp::List to_r(Counts counts);
Rcpp::List to_r(const Curve& curve);
Rcpp::List to_r(const Verdict& verdict);
Rcpp::List to_r(const Report& report);
// A list of `lower` and `upper`.
Rcpp::List to_r(const std::vector<Interval>& intervals);
inline double or_missing(double value) { return std::isnan(value) ? NA_REAL : value; }

}  // namespace ifrfit

#endif
