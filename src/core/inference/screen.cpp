#include "core/inference/screen.h"

#include <utility>

#include "core/mle/isotonic.h"

namespace ifrfit {

// A gross misfit shows in a sample of very many subjects, if each has a row of its own.
Misfit screen(const Observations& data, const Vector& risk, const Model& model,
              Interrupt& interrupt) {
  constexpr std::size_t many_points = 300000;
  constexpr std::size_t step = 13;
  if (model.shape.assumes_nothing() || model.plateau != 1.0) return {};
  const auto single = [](const Observation& row) { return row.weight <= 1; };
  if (data.x.size() <= many_points || !model.shape.local() ||
      !std::all_of(data.rows.begin(), data.rows.end(), single)) {
    return Sieve(data, model, shapes::monotone, interrupt, risk).compare();
  }
  Vector sampled;
  for (std::size_t i = 0; i < risk.size(); i += step) sampled.push_back(risk[i]);
  return Sieve(sample_rows(data, step), model, shapes::monotone, interrupt, std::move(sampled))
      .compare();
}

ScreenedFit fit_and_screen(Counts counts, const Model& model, const CurveOptions& options,
                           Interrupt& interrupt) {
  const double rising = trend(counts);
  const Isotonic free = pool_adjacent_violators(counts);
  Fit own = fit(std::move(counts), model, options, interrupt);
  // On sparse data each level of the free estimate gains up to 2, as its ends are fitted too.
  const auto levels = static_cast<double>(std::min(own.knots.size(), 2 * free.levels));
  const Misfit misfit{2 * std::max(0.0, free.log_likelihood - own.log_likelihood),
                      std::max(1.0, levels - own.degrees_of_freedom)};
  return {std::move(own), misfit, rising};
}

ScreenedFit fit_and_screen(Observations data, const Model& model, const CurveOptions& options,
                           Interrupt& interrupt) {
  const Misfit misfit = screen(data, {}, model, interrupt);
  return {fit(std::move(data), model, options, interrupt), misfit};
}

}  // namespace ifrfit
