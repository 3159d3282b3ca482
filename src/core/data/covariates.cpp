#include "core/data/covariates.h"

#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/eigen.h"

namespace ifrfit {
namespace {

constexpr std::size_t rows_per_block = 512;  // which stay in the cache

// Householder's reflections take a block of further rows into the triangular factor.
void absorb(Eigen::Map<Eigen::MatrixXd> block, Matrix& root) {
  for (std::size_t j = 0; j < root.size(); ++j) {
    const auto own = block.col(static_cast<Eigen::Index>(j));
    const double length = std::hypot(root(j, j), own.norm());
    if (length == 0) continue;
    const double head = root(j, j) + length;
    for (std::size_t k = j + 1; k < root.size(); ++k) {
      auto other = block.col(static_cast<Eigen::Index>(k));
      const double share = (head * root(j, k) + own.dot(other)) / length / head;
      root(j, k) = share * head - root(j, k);
      other -= share * own;
    }
    root(j, j) = length;
  }
}

}  // namespace

Covariates::Covariates(const double* values, std::size_t columns, Vector offset,
                       const Vector& weights, Interrupt& interrupt)
    : values_(offset.size() * columns), offset_(std::move(offset)) {
  const double total = sum_of(weights);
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

Covariates Covariates::take(const Indices& chosen, Interrupt& interrupt) const {
  Covariates result;
  result.values_.resize(chosen.size() * columns());
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    interrupt.poll(columns());
    std::copy_n(row(chosen[i]), columns(), result.values_.data() + i * columns());
  }
  result.offset_ = subset(offset_, chosen);
  result.centre_ = centre_;
  result.scale_ = scale_;
  result.offset_centre_ = offset_centre_;
  return result;
}

Strata stratify(Observations data, const Covariates& covariates, const Indices& stratum,
                Interrupt& interrupt) {
  const Indices order = exit_order(data, interrupt);
  Strata strata;
  if (stratum.empty()) {
    data.rows = subset(data.rows, order);
    strata.push_back({std::move(data), covariates.take(order, interrupt)});
    return strata;
  }
  std::vector<Indices> members(1 + *std::max_element(stratum.begin(), stratum.end()));
  for (const std::size_t i : order) members[stratum[i]].push_back(i);
  for (const Indices& own : members) {
    strata.push_back({take_rows(data, own, Reach::own), covariates.take(own, interrupt)});
    if (strata.back().data.x.size() < 2) throw std::invalid_argument("A stratum is empty.");
  }
  return strata;
}

Vector Covariates::risk(const double* coefficients) const {
  Vector result = predictor(coefficients);
  for (double& value : result) value = risk_of(value);
  return result;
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

Factored factor_columns(const double* values, std::size_t columns, const std::vector<bool>& used,
                        Interrupt& interrupt) {
  Indices rows;
  rows.reserve(used.size());
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (used[i]) rows.push_back(i);
  }
  const auto value = [&](std::size_t i, std::size_t j) {
    return values[j * used.size() + rows[i]];
  };
  Factored result{Vector(columns, 0.0), Matrix(columns)};
  std::vector<bool> varies(columns, false);
  for (std::size_t j = 0; j < columns && !rows.empty(); ++j) {
    interrupt.poll(rows.size());
    double sum = 0;
    double reach = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      sum += value(i, j) - value(0, j);
      reach = std::max(reach, std::abs(value(i, j) - value(0, j)));
    }
    result.centre[j] = value(0, j) + sum / static_cast<double>(rows.size());
    varies[j] = reach > 1e-13 * std::abs(result.centre[j]);
  }
  Vector block;
  for (std::size_t start = 0; start < rows.size(); start += rows_per_block) {
    const std::size_t count = std::min(rows_per_block, rows.size() - start);
    interrupt.poll(count * columns);
    block.assign(count * columns, 0.0);
    for (std::size_t j = 0; j < columns; ++j) {
      for (std::size_t i = 0; i < count && varies[j]; ++i) {
        block[j * count + i] = value(start + i, j) - result.centre[j];
      }
    }
    absorb({block.data(), static_cast<Eigen::Index>(count), static_cast<Eigen::Index>(columns)},
           result.root);
  }
  return result;
}

}  // namespace ifrfit
