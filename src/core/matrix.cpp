#include "core/matrix.h"

#include <algorithm>

namespace ifrfit {
namespace {

// Two sums, so that neighbouring products need not wait for each other.
double inner(const double* a, const double* b, std::size_t size) {
  double even = 0;
  double odd = 0;
  std::size_t i = 0;
  for (; i + 1 < size; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < size ? a[i] * b[i] : 0);
}

}  // namespace

Vector Matrix::times(const Vector& vector) const {
  Vector product(size_);
  for (std::size_t i = 0; i < size_; ++i) product[i] = inner(row(i), vector.data(), size_);
  return product;
}

void Matrix::add_outer(const Vector& vector, double weight) {
  for (std::size_t i = 0; i < size_; ++i) {
    add_multiple(row(i), weight * vector[i], vector.data(), size_);
  }
}

Cholesky::Cholesky(const Matrix& matrix) {
  root_.reserve(start(matrix.size()));
  members_.reserve(matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) add(matrix, i);
}

void Cholesky::add(const Matrix& matrix, std::size_t index) {
  const std::size_t size = members_.size();
  root_.resize(start(size + 1));
  double* own = row(size);
  for (std::size_t j = 0; j < size; ++j) {
    own[j] = (matrix(index, members_[j]) - inner(own, row(j), j)) / row(j)[j];
  }
  const double diagonal = matrix(index, index);
  const double explained = inner(own, own, size);
  own[size] = std::sqrt(std::max({std::abs(diagonal - explained), 1e-14 * diagonal, 1e-100}));
  members_.push_back(index);
}

// The later rows move up, and rotations clear what then lies above the diagonal.
void Cholesky::remove(std::size_t place) {
  members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(place));
  const std::size_t size = members_.size();
  for (std::size_t i = place; i < size; ++i) std::copy_n(row(i + 1), i + 2, row(i));
  for (std::size_t j = place; j < size; ++j) {
    const double length = std::sqrt(square(row(j)[j]) + square(row(j)[j + 1]));
    const double cosine = row(j)[j] / length;
    const double sine = row(j)[j + 1] / length;
    for (std::size_t i = j; i < size; ++i) {
      const double left = row(i)[j];
      const double right = row(i)[j + 1];
      row(i)[j] = cosine * left + sine * right;
      row(i)[j + 1] = cosine * right - sine * left;
    }
  }
}

Vector Cholesky::solve(Vector right) const {
  for (std::size_t i = 0; i < right.size(); ++i) {
    right[i] = (right[i] - inner(row(i), right.data(), i)) / row(i)[i];
  }
  for (std::size_t i = right.size(); i-- > 0;) {
    const double value = right[i] /= row(i)[i];
    add_multiple(right.data(), -value, row(i), i);
  }
  return right;
}

Vector Cholesky::root_times(const Vector& vector) const {
  Vector product(vector.size());
  for (std::size_t i = 0; i < product.size(); ++i) product[i] = inner(row(i), vector.data(), i + 1);
  return product;
}

// Row j of `columns` is column j of the factor's inverse.
Matrix Cholesky::inverse() const {
  const std::size_t size = members_.size();
  Matrix columns(size);
  for (std::size_t j = 0; j < size; ++j) {
    columns(j, j) = 1 / row(j)[j];
    for (std::size_t i = j + 1; i < size; ++i) {
      columns(j, i) = -inner(row(i) + j, columns.row(j) + j, i - j) / row(i)[i];
    }
  }
  Matrix result(size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      result(i, j) = result(j, i) = inner(columns.row(i) + i, columns.row(j) + i, size - i);
    }
  }
  return result;
}

double Cholesky::log_determinant() const {
  double sum = 0;
  for (std::size_t i = 0; i < members_.size(); ++i) sum += 2 * std::log(row(i)[i]);
  return sum;
}

}  // namespace ifrfit
