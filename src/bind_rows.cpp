// Passes over the user's rows that in R would each make several temporary vectors.

#include <cstdint>

#include "convert.h"
#include "core/data/tally.h"

using Rcpp::Named;

namespace {

ifrfit::CountColumn as_column(const Rcpp::RObject& values, std::size_t rows) {
  const auto size = static_cast<std::size_t>(Rf_xlength(values));
  if (size == rows || size == 1) {
    if (values.sexp_type() == INTSXP) return {INTEGER(values), size};
    if (values.sexp_type() == REALSXP) return {REAL(values), size};
  }
  throw std::invalid_argument("Counts must be numbers, one for each row or one for all.");
}

ifrfit::Interval ends_of(double time, double time2, double code) {
  using ifrfit::infinity;
  if (code == 0) return {time, infinity};
  if (code == 2) return {-infinity, time};
  if (code == 3) return {time, time2};
  return {std::isnan(code) ? NA_REAL : time, time};
}

}  // namespace

// `left` and `right`, with NA in one of them for a missing row. A `code` is 0 for right-censored, 1
// for exact, 2 for left-censored and 3 for between the two times, and one may serve all rows. With
// none, the times are the ends, and NA is an open one.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_interval_ends(const Rcpp::NumericVector& time, const Rcpp::RObject& time2,
                              const Rcpp::RObject& code) {
  using ifrfit::infinity;
  const auto size = static_cast<std::size_t>(time.size());
  const double missing = NA_REAL;
  const auto column = [&](const Rcpp::RObject& values) {
    return values.isNULL() ? ifrfit::CountColumn(&missing, 1) : as_column(values, size);
  };
  const ifrfit::CountColumn second = column(time2);
  const ifrfit::CountColumn codes = column(code);
  const bool coded = !code.isNULL();
  const bool two_times = !time2.isNULL();
  Rcpp::NumericVector left = ifrfit::allocate(size);
  Rcpp::NumericVector right = ifrfit::allocate(size);
  for (R_xlen_t i = 0; i < time.size(); ++i) {
    const auto row = static_cast<std::size_t>(i);
    ifrfit::Interval ends = ends_of(time[i], second[row], coded ? codes[row] : 3);
    if (!coded && std::isnan(ends.lower)) ends.lower = -infinity;
    if (!coded && std::isnan(ends.upper)) ends.upper = infinity;
    const bool empty = two_times && ends.lower == -infinity && ends.upper == infinity;
    left[i] = empty ? missing : ends.lower;
    right[i] = ends.upper;
  }
  return Rcpp::List::create(Named("left") = left, Named("right") = right);
}

// Whether all are whole numbers that are not negative.
// [[Rcpp::export(rng = false)]]
bool core_are_counts(const Rcpp::RObject& values) {
  const auto size = static_cast<std::size_t>(Rf_xlength(values));
  const ifrfit::CountColumn column = as_column(values, size);
  for (std::size_t i = 0; i < size; ++i) {
    const double value = column[i];
    if (!(value >= 0 && value < 0x1.0p53)) return false;
    if (value != static_cast<double>(static_cast<std::int64_t>(value))) return false;
  }
  return true;
}

// The least and the greatest finite value of the two.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_finite_range(const Rcpp::NumericVector& left,
                                      const Rcpp::NumericVector& right) {
  double lowest = ifrfit::infinity;
  double highest = -ifrfit::infinity;
  for (const Rcpp::NumericVector& values : {left, right}) {
    for (const double value : values) {
      const double finite = value + 0 * value;  // or NaN, which never wins
      lowest = std::min(lowest, finite);
      highest = std::max(highest, finite);
    }
  }
  return {lowest, highest};
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_tally(const Rcpp::NumericVector& x, const Rcpp::RObject& y,
                      const Rcpp::RObject& n) {
  if (!std::all_of(x.begin(), x.end(), [](double at) { return std::isfinite(at); })) {
    throw std::invalid_argument("A threshold is not finite.");
  }
  const auto size = static_cast<std::size_t>(x.size());
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  return ifrfit::to_r(
      ifrfit::tally({x.begin(), as_column(y, size), as_column(n, size), size}, interrupt));
}
