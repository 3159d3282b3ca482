#ifndef IFRFIT_CORE_MATRIX_H
#define IFRFIT_CORE_MATRIX_H

#include "core/numeric.h"

namespace ifrfit {

// A small square matrix, stored by rows.
class Matrix {
 public:
  Matrix() = default;
  explicit Matrix(std::size_t size) : size_(size), cells_(size * size, 0.0) {}

  // Makes it a matrix of zeros, in the memory that it has.
  void reset(std::size_t size) {
    size_ = size;
    cells_.assign(size * size, 0.0);
  }

  std::size_t size() const { return size_; }
  double& operator()(std::size_t row, std::size_t column) { return cells_[row * size_ + column]; }
  double operator()(std::size_t row, std::size_t column) const {
    return cells_[row * size_ + column];
  }
  double* row(std::size_t i) { return cells_.data() + i * size_; }
  const double* row(std::size_t i) const { return cells_.data() + i * size_; }
  Vector& cells() { return cells_; }
  const Vector& cells() const { return cells_; }

  Vector times(const Vector& vector) const;
  // vector' * matrix * vector
  double form(const Vector& vector) const { return dot(vector, times(vector)); }
  // Adds weight * vector * vector'.
  void add_outer(const Vector& vector, double weight);

 private:
  std::size_t size_ = 0;
  Vector cells_;
};

// The Cholesky factor of some rows and columns of a positive semi-definite matrix, which may come
// and go at quadratic cost; Eigen's has no such update. A pivot that is lost to rounding is raised
// to a tiny share of its diagonal.
class Cholesky {
 public:
  // Of the whole matrix.
  explicit Cholesky(const Matrix& matrix);
  // Of no rows yet.
  Cholesky() = default;

  const Indices& members() const { return members_; }
  void add(const Matrix& matrix, std::size_t index);
  // `place` is the position among the members.
  void remove(std::size_t place);

  // These take and give one value a member.
  Vector solve(Vector right) const;
  // The factor times a vector. Of standard normal values, a draw whose covariance is the matrix.
  Vector root_times(const Vector& vector) const;
  Matrix inverse() const;
  double log_determinant() const;

 private:
  // Row i has room for i + 2 values: remove() needs one above the diagonal.
  static std::size_t start(std::size_t i) { return i * (i + 3) / 2; }
  double* row(std::size_t i) { return root_.data() + start(i); }
  const double* row(std::size_t i) const { return root_.data() + start(i); }

  Vector root_;
  Indices members_;
};

}  // namespace ifrfit

#endif
