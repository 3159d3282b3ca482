#include "core/penalised/fit.h"

#include <stdexcept>

#include "core/penalised/fitter.h"

namespace ifrfit {
namespace {

constexpr std::size_t most_bins = 200;  // several to each piece of the spline

// The trace of the hat matrix, among the parameters that no bound holds.
double degrees_of_freedom(const Mode& mode, const Box& box) {
  Cholesky free;
  for (std::size_t i = 0; i < mode.parameters.size(); ++i) {
    if (mode.parameters[i] > box.lower[i] && mode.parameters[i] < box.upper[i]) {
      free.add(mode.precision, i);
    }
  }
  const Matrix inverse = free.inverse();
  const Indices& members = free.members();
  double trace = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (std::size_t j = 0; j < members.size(); ++j) {
      trace += inverse(i, j) * mode.likelihood.information(members[i], members[j]);
    }
  }
  return trace;
}

// Of the coefficients: the mean of the components' own, and the spread between their modes.
Matrix coefficient_covariance(const Posterior& posterior, const Box& box) {
  const std::size_t first = posterior.layout.size();
  Matrix covariance(posterior.mean.size() - first);
  if (covariance.size() == 0) return covariance;
  for (const auto& [prior, mode, weight] : posterior.components) {
    Cholesky root;
    for (std::size_t i = 0; i < box.lower.size(); ++i) {
      if (box.lower[i] < box.upper[i]) root.add(mode.precision, i);
    }
    const std::size_t skipped = root.members().size() - covariance.size();
    Vector offset(covariance.size());
    for (std::size_t j = 0; j < offset.size(); ++j) {
      Vector unit(root.members().size(), 0.0);
      unit[skipped + j] = 1;
      add_multiple(covariance.row(j), weight, root.solve(unit).data() + skipped, offset.size());
      offset[j] = mode.parameters[first + j] - posterior.mean[first + j];
    }
    covariance.add_outer(offset, weight);
  }
  return covariance;
}

}  // namespace

PenalisedFit fit_penalised(const Observations& data, const Covariates& covariates,
                           const Model& model, Interrupt& interrupt, Resolution resolution) {
  require_compatible(data, model);
  if (!model.shape.local() || !(model.test.perfect() || data.current_status())) {
    throw std::invalid_argument("This model has no penalised fit to such data.");
  }
  Fitter fitter(data, covariates, model, resolution, interrupt);
  PenalisedFit fit{fitter.under(model.shape), {}, 0, 0, {}};
  const Posterior& posterior = fit.posterior;
  if (posterior.components.empty()) {
    throw std::overflow_error("The penalised likelihood overflows.");
  }
  const Box box = bounds(posterior.layout, model, posterior.turn, posterior.mean.size());
  for (const auto& [prior, mode, weight] : posterior.components) {
    fit.degrees_of_freedom += weight * degrees_of_freedom(mode, box);
    fit.report.gap += weight * mode.report.gap;
    if (mode.report.status != Status::converged && weight > 0.01) {
      fit.report.status = mode.report.status;
    }
  }
  fit.report.iterations = fitter.iterations();
  fit.covariance = coefficient_covariance(posterior, box);
  fit.log_likelihood = fitter.settle(fit.posterior);
  return fit;
}

Observations penalised_rows(const Counts& counts, const Support& support) {
  return observe(bin(counts, most_bins), support);
}

PenalisedFit fit_penalised(const Counts& counts, const Model& model, Interrupt& interrupt) {
  PenalisedFit fit = fit_penalised(penalised_rows(counts, model.support), {}, model, interrupt);
  if (counts.size() > most_bins) {
    fit.log_likelihood =
        log_likelihood(counts, fit.posterior.spline(model).curve(), model.test, interrupt);
  }
  return fit;
}

}  // namespace ifrfit
