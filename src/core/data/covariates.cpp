#include "core/data/covariates.h"

#include <Eigen/Core>
#include <numeric>
#include <utility>

namespace ifrfit {

Covariates::Covariates(const double* values, std::size_t columns, Vector offset,
                       const Vector& weights, Interrupt& interrupt)
    : values_(offset.size() * columns), offset_(std::move(offset)) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  offset_centre_ = dot(offset_, weights) / total;
  for (double& value : offset_) value -= offset_centre_;
  for (std::size_t j = 0; j < columns; ++j) {
    interrupt.poll(rows());
    const double* column = values + j * rows();
    const double mean = std::inner_product(weights.begin(), weights.end(), column, 0.0) / total;
    double variance = 0;
    for (std::size_t i = 0; i < rows(); ++i) variance += weights[i] * square(column[i] - mean);
    centre_.push_back(mean);
    scale_.push_back(variance > 0 ? std::sqrt(variance / total) : 1);
  }
  for (std::size_t i = 0; i < rows(); ++i) {
    interrupt.poll(columns);
    for (std::size_t j = 0; j < columns && weights[i] > 0; ++j) {
      values_[i * columns + j] = (values[j * rows() + i] - centre_[j]) / scale_[j];
    }
  }
}

Vector Covariates::predictor(const double* coefficients) const {
  Vector result(rows());
  for (std::size_t i = 0; i < rows(); ++i) {
    result[i] = std::inner_product(row(i), row(i) + columns(), coefficients, offset_[i]);
  }
  return result;
}

Vector Covariates::project(const Vector& v) const {
  Vector result(columns(), 0.0);
  for (std::size_t i = 0; i < rows(); ++i) {
    for (std::size_t j = 0; j < result.size(); ++j) result[j] += v[i] * row(i)[j];
  }
  return result;
}

Matrix Covariates::gram(const Vector& weights, Interrupt& interrupt) const {
  constexpr std::size_t rows_per_block = 512;
  Matrix result(columns());
  if (columns() == 0) return result;
  const auto size = static_cast<Eigen::Index>(columns());
  Eigen::Map<Eigen::MatrixXd> sum(result.cells().data(), size, size);
  Vector block;
  for (std::size_t start = 0; start < rows(); start += rows_per_block) {
    const std::size_t count = std::min(rows_per_block, rows() - start);
    interrupt.poll(count * columns());
    block.assign(row(start), row(start + count));
    for (std::size_t i = 0; i < count; ++i) {
      const double root = std::sqrt(weights[start + i]);
      for (std::size_t j = 0; j < columns(); ++j) block[i * columns() + j] *= root;
    }
    sum.selfadjointView<Eigen::Lower>().rankUpdate(
        Eigen::Map<const Eigen::MatrixXd>(block.data(), size, static_cast<Eigen::Index>(count)));
  }
  for (std::size_t i = 0; i < columns(); ++i) {
    for (std::size_t j = 0; j < i; ++j) result(i, j) = result(j, i);
  }
  return result;
}

}  // namespace ifrfit
