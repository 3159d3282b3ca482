#include "core/penalised/follow.h"

namespace ifrfit {

std::vector<Vector> centred(std::vector<Vector> values) {
  Vector mean(values[0].size(), 0.0);
  for (const Vector& own : values) combine(mean, 1, own, 1 / static_cast<double>(values.size()));
  for (Vector& own : values) combine(own, 1, mean, -1);
  return values;
}

Matrix variance_of(const std::vector<Vector>& values, Interrupt& interrupt) {
  Matrix variance(values[0].size());
  for (const Vector& own : values) {
    interrupt.poll(variance.cells().size() / 10);
    variance.add_outer(own, 1 / static_cast<double>(values.size()));
  }
  return variance;
}

void follow(Draws& draws, const std::vector<Vector>& values, const std::vector<Vector>& pushes,
            const Model& model, Interrupt& interrupt) {
  const auto count = static_cast<double>(values.size());
  std::vector<Vector> covariance(draws.parameters[0].size(), Vector(values[0].size(), 0.0));
  for (std::size_t i = 0; i < values.size(); ++i) {
    interrupt.poll(covariance.size() * values[i].size() / 10);
    for (std::size_t j = 0; j < covariance.size(); ++j) {
      combine(covariance[j], 1, values[i], draws.parameters[i][j] / count);
    }
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    Vector& own = draws.parameters[i];
    interrupt.poll(own.size() * own.size());
    for (std::size_t j = 0; j < own.size(); ++j) own[j] += dot(covariance[j], pushes[i]);
    own = nearest_in_shape(draws.layout, model, own);
  }
}

void share_coefficients(std::vector<Draws>& strata, const Model& model, Interrupt& interrupt) {
  for (std::size_t s = 1; s < strata.size(); ++s) {
    std::vector<Vector> values;
    std::vector<Vector> pushes;
    for (std::size_t i = 0; i < strata[s].parameters.size(); ++i) {
      values.push_back(strata[s].coefficients(i));
      combine(pushes.emplace_back(strata[0].coefficients(i)), 1, values[i], -1);
    }
    values = centred(std::move(values));
    Matrix variance = variance_of(values, interrupt);
    // There may be fewer draws than coefficients.
    for (std::size_t j = 0; j < variance.size(); ++j) variance(j, j) *= 1 + 1e-9;
    const Cholesky root(variance);
    for (Vector& push : pushes) push = root.solve(std::move(push));
    follow(strata[s], values, pushes, model, interrupt);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Vector shared = strata[0].coefficients(i);
      std::copy_backward(shared.begin(), shared.end(), strata[s].parameters[i].end());
    }
  }
}

}  // namespace ifrfit
