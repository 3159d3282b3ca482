#include "convert_draws.h"

#include <utility>

#include "core/curve/sketch.h"

namespace ifrfit {

Layout as_layout(const Rcpp::List& list) {
  Layout layout{Rcpp::as<bool>(list["logarithmic"]),
                number(list, "origin"),
                number(list, "unit"),
                Rcpp::as<Vector>(list["nodes"]),
                -infinity,
                number(list, "last_seen")};
  require(well_formed(layout), "The posterior is incomplete.");
  return layout;
}

Rcpp::List to_r(const Draws& draws, const Model& model) {
  using Rcpp::Named;
  const Layout& layout = draws.layout;
  const std::size_t count = draws.parameters.size();
  const std::size_t columns = draws.parameters[0].size() - layout.size();
  Rcpp::NumericVector parameters = allocate(count * layout.size());
  Rcpp::NumericVector coefficients = allocate(count * columns);
  Vector plateaus;
  for (std::size_t i = 0; i < count; ++i) {
    const Vector& own = draws.parameters[i];
    std::copy_n(own.data(), layout.size(), parameters.begin() + i * layout.size());
    std::copy_n(own.data() + layout.size(), columns, coefficients.begin() + i * columns);
    plateaus.push_back(plateau_of(layout, model, own));
  }
  coefficients.attr("dim") = Rcpp::Dimension(columns, count);
  return Rcpp::List::create(
      Named("logarithmic") = layout.logarithmic, Named("origin") = layout.origin,
      Named("unit") = layout.unit, Named("nodes") = to_r(layout.nodes),
      Named("last_seen") = layout.last_seen, Named("parameters") = parameters,
      Named("coefficients") = coefficients, Named("plateau") = to_r(plateaus),
      Named("turning_point") = to_r(draws.turning_points), Named("effective") = draws.effective);
}

Curves::Curves(const Rcpp::List& list) {
  if (has(list, "given")) given_ = number(list, "given");
  if (!has(list, "parameters")) {
    single_ = as_curve(list);
    return;
  }
  model_ = as_model(list["settings"]);
  parameters_ = list["parameters"];
  plateaus_ = Rcpp::as<Vector>(list["plateau"]);
  predictors_ = has(list, "predictor") ? Rcpp::as<Vector>(list["predictor"]) : Vector(size(), 0.0);
  if (has(list, "points")) {
    points_ = as_points(list["points"]);
  } else {
    layout_ = as_layout(list);
  }
  const std::size_t each = points_.empty() ? layout_.size() : points_.size();
  require(drawn() && predictors_.size() == size() &&
              static_cast<std::size_t>(parameters_.size()) == size() * each,
          "The draws are incomplete.");
}

std::optional<Curve> Curves::whole(std::size_t i) const {
  if (!drawn()) return single_;
  const std::size_t each = static_cast<std::size_t>(parameters_.size()) / size();
  Vector own(parameters_.begin() + i * each, parameters_.begin() + (i + 1) * each);
  Curve curve = points_.empty() ? curve_of(layout_, model_, own, predictors_[i])
                                : parabolas(points_, own, model_.support.upper);
  curve.plateau = plateaus_[i];
  return well_formed(curve) ? std::optional(std::move(curve)) : std::nullopt;
}

std::optional<Curve> Curves::operator[](std::size_t i) const {
  std::optional<Curve> curve = whole(i);
  if (curve && given_ > -infinity) return given_survival(std::move(*curve), given_);
  return curve;
}

Vector as_points(const Rcpp::NumericVector& x) {
  require(x.size() > 2 && x.size() % 2 == 1, "The points of a curve are incomplete.");
  return {x.begin(), x.end()};
}

}  // namespace ifrfit
