#include "convert.h"

namespace ifrfit {

Matrix as_matrix(const Rcpp::RObject& values, std::size_t size) {
  auto cells = Rcpp::as<Vector>(values);
  require(cells.size() == size * size, "A covariance matrix is incomplete.");
  Matrix matrix(size);
  matrix.cells() = std::move(cells);
  return matrix;
}

Rcpp::NumericVector to_r(const Matrix& matrix) {
  Rcpp::NumericVector result = to_r(matrix.cells());
  result.attr("dim") = Rcpp::Dimension(matrix.size(), matrix.size());
  return result;
}

Posterior as_posterior(const Rcpp::List& list) {
  const double turn = number(list, "turn");
  require(turn >= 0 && turn < 1e6, "The posterior has no turning point.");
  Posterior posterior{
      {Rcpp::as<bool>(list["logarithmic"]), number(list, "origin"), number(list, "unit"),
       Rcpp::as<Vector>(list["nodes"]), number(list, "last_seen")},
      Rcpp::as<Vector>(list["mean"]),
      {},
      static_cast<std::size_t>(turn)};
  posterior.covariance = as_matrix(list["covariance"], posterior.mean.size());
  posterior.plateau_logits = Rcpp::as<Vector>(list["plateau_logits"]);
  posterior.plateau_log_density = Rcpp::as<Vector>(list["plateau_log_density"]);
  for (const Rcpp::List own : Rcpp::as<Rcpp::List>(list["parts"])) {
    Posterior part{posterior.layout, Rcpp::as<Vector>(own["mean"]),
                   as_matrix(own["covariance"], posterior.mean.size())};
    part.weight = number(own, "weight");
    require(well_formed(part) && part.weight >= 0 && part.weight < 2,
            "The posterior's parts are incomplete.");
    posterior.parts.push_back(std::move(part));
  }
  require(!posterior.parts.empty() && well_formed(posterior), "The posterior is incomplete.");
  return posterior;
}

Rcpp::List to_r(const Posterior& posterior) {
  using Rcpp::Named;
  const Layout& layout = posterior.layout;
  Rcpp::List parts;
  for (const Posterior& part : posterior.parts) {
    parts.push_back(Rcpp::List::create(Named("weight") = part.weight,
                                       Named("mean") = to_r(part.mean),
                                       Named("covariance") = to_r(part.covariance)));
  }
  return Rcpp::List::create(
      Named("logarithmic") = layout.logarithmic, Named("origin") = layout.origin,
      Named("unit") = layout.unit, Named("nodes") = to_r(layout.nodes),
      Named("last_seen") = layout.last_seen, Named("mean") = to_r(posterior.mean),
      Named("covariance") = to_r(posterior.covariance),
      Named("turn") = static_cast<double>(posterior.turn), Named("parts") = parts,
      Named("plateau_logits") = to_r(posterior.plateau_logits),
      Named("plateau_log_density") = to_r(posterior.plateau_log_density));
}

}  // namespace ifrfit
