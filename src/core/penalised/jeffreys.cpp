#include "core/penalised/jeffreys.h"

#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

// The same subjects, seen until the same time.
Observation other_outcome(const Observation& row, double weight) {
  return row.has_event() ? Observation{row.entry, row.right, Observation::never, weight}
                         : Observation{row.entry, row.entry, row.left, weight};
}

// How many of each row's subjects the fit expects to have that outcome.
Vector expected_others(const Stratum& stratum, const Model& model, Interrupt& interrupt) {
  const Observations& data = stratum.data;
  const Posterior posterior = fit_penalised(data, stratum.covariates, model, interrupt).posterior;
  const Curve baseline = posterior.spline(model).curve();
  Vector expected = stratum.covariates.predictor(posterior.coefficients().data());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    interrupt.poll(100);
    const Observation& row = data.rows[i];
    const Curve own = under_effect(baseline, model.effect, expected[i]);
    const auto at = [&](std::uint32_t end) {
      return end == Observation::before ? 0 : own.cumulative_hazard(data.at(end));
    };
    const double rise = std::fmin(at(exit_of(row)) - at(row.entry), certain);
    expected[i] = row.weight * (row.has_event() ? std::exp(-rise) : to_cdf(rise));
  }
  return expected;
}

}  // namespace

Observations with_other_outcome(Observations data, const Model& model) {
  const auto none = [&](const auto& holds) {
    return std::none_of(data.rows.begin(), data.rows.end(),
                        [&](const Observation& row) { return row.weight > 0 && holds(row); });
  };
  constexpr std::uint32_t before = Observation::before;
  const double half = model.dispersion / 2;
  if (none([](const Observation& row) { return row.has_event() && row.right > 1; })) {
    data.rows.push_back({before, before, data.last(), half});
  } else if (none([](const Observation& row) { return row.left > std::max(row.entry, 1U); })) {
    data.rows.push_back({before, 2, Observation::never, half});
  }
  return data;
}

Stratum with_other_outcomes(const Stratum& stratum, const Model& model, Interrupt& interrupt) {
  const Covariates& covariates = stratum.covariates;
  const Vector weights = expected_others(stratum, model, interrupt);
  const double total = sum_of(weights);
  const Vector sums = covariates.project(weights);
  Matrix scatter = covariates.gram(weights, interrupt);
  scatter.add_outer(sums, -1 / total);
  // A column may be constant within a stratum.
  for (std::size_t j = 0; j < sums.size(); ++j) scatter(j, j) += 1e-12 * total;
  const Cholesky root(scatter);

  Observations data{stratum.data.x, {}};
  Indices from;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    interrupt.poll(scatter.cells().size());
    const Observation& row = stratum.data.rows[i];
    Vector offset(covariates.row(i), covariates.row(i) + sums.size());
    combine(offset, 1, sums, -1 / total);
    const double leverage = weights[i] * (1 / total + dot(offset, root.solve(offset)));
    data.rows.push_back(row);
    if (leverage > 0) data.rows.push_back(other_outcome(row, model.dispersion * leverage / 2));
    from.resize(data.rows.size(), i);
  }
  return {std::move(data), covariates.take(from, interrupt)};
}

}  // namespace ifrfit
