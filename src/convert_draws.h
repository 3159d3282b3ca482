#ifndef IFRFIT_CONVERT_DRAWS_H
#define IFRFIT_CONVERT_DRAWS_H

#include "convert.h"
#include "core/penalised/draws.h"

namespace ifrfit {

Layout as_layout(const Rcpp::List& list);
// For parabolas().
Vector as_points(const Rcpp::NumericVector& x);
Rcpp::List to_r(const Draws& draws, const Model& model);

// One curve, or the curves of the draws of a posterior. Whatever can be asked of the one can be
// asked of the others. With an age that is `given`, each is the curve of those who outlive it.
class Curves {
 public:
  explicit Curves(const Rcpp::List& list);

  std::size_t size() const { return drawn() ? plateaus_.size() : 1; }
  bool drawn() const { return !plateaus_.empty(); }
  // Empty for a draw whose numbers overflow, or in which nobody outlives the given age.
  std::optional<Curve> operator[](std::size_t i) const;

  // Gives function(curve, value) for each of the values, and keeps NA and NaN as they are. For
  // draws the result has a column a draw, and so may `values`. `cost` is the work of one call.
  template <typename Function>
  Rcpp::NumericVector map(const Rcpp::NumericVector& values, std::size_t cost,
                          const Function& function) const {
    const bool shared = !drawn() || !values.hasAttribute("dim");
    const std::size_t count = static_cast<std::size_t>(values.size()) / (shared ? 1 : size());
    Interrupt interrupt = r_interrupt();
    Rcpp::NumericVector result = allocate(count * size());
    for (std::size_t i = 0; i < size(); ++i) {
      const std::optional<Curve> curve = (*this)[i];
      const double* own = values.begin() + (shared ? 0 : i * count);
      interrupt.poll(100);
      std::transform(own, own + count, result.begin() + i * count, [&](double value) {
        interrupt.poll(cost);
        return std::isnan(value) ? value : curve ? function(*curve, value) : NA_REAL;
      });
    }
    if (drawn()) result.attr("dim") = Rcpp::Dimension(count, size());
    return result;
  }

 private:
  std::optional<Curve> whole(std::size_t i) const;

  double given_ = -infinity;
  Curve single_;
  // Draws are the parameters of a layout, or for an average its H at some points.
  Vector points_;
  Layout layout_;
  Model model_;
  Rcpp::NumericVector parameters_;
  Vector predictors_;
  Vector plateaus_;
};

}  // namespace ifrfit

#endif
