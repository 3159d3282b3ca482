#include "core/solver/dense.h"

#include <algorithm>
#include <utility>

#include "core/eigen.h"

namespace ifrfit {
namespace {

using Column = Eigen::VectorXd;

Eigen::Index length(const Vector& values) { return static_cast<Eigen::Index>(values.size()); }

}  // namespace

DenseCone::DenseCone(std::vector<Inequality> inequalities, Vector inside, bool background)
    : inequalities_(std::move(inequalities)),
      inside_(std::move(inside)),
      background_(background),
      matrix_(inside_.size() * inside_.size()) {}

Point DenseCone::interior() const {
  Point point{inside_, {}};
  point.slacks.reserve(inequalities_.size());
  for (const Inequality& row : inequalities_) point.slacks.push_back(row.slack(inside_));
  return point;
}

bool DenseCone::contains(const Vector& values, double tolerance) const {
  return std::all_of(inequalities_.begin(), inequalities_.end(),
                     [&](const Inequality& row) { return row.slack(values) >= -tolerance; });
}

void DenseCone::assemble(const Hessian& hessian, const Vector& stiffness) {
  Eigen::Map<Eigen::MatrixXd> matrix(matrix_.data(), length(inside_), length(inside_));
  matrix.setZero();
  for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
    const auto& [weight, centre, spread] = hessian.cells[static_cast<std::size_t>(i)];
    matrix(i, i) += weight * square(centre) + spread;
    if (i == 0) continue;
    matrix(i - 1, i - 1) += weight * square(1 - centre) + spread;
    matrix(i, i - 1) += weight * centre * (1 - centre) - spread;
  }
  for (const auto& [first, second, weight] : hessian.couplings) {
    const auto [column, row] = std::minmax(first, second);
    matrix_[column * inside_.size() + row] += row == column ? 2 * weight : weight;
  }
  for (std::size_t i = 0; i < inequalities_.size(); ++i) {
    const auto& [node, coefficient] = inequalities_[i];
    for (std::size_t a = 0; a < node.size(); ++a) {
      for (std::size_t b = 0; b < node.size(); ++b) {
        if (node[a] < node[b]) continue;
        matrix(node[a], node[b]) += stiffness[i] * coefficient[a] * coefficient[b];
      }
    }
  }
  if (!background_) {
    matrix.col(0).setZero();
    matrix(0, 0) = 1;
  }
}

// Nodes with no data make the matrix singular to rounding near the optimum, so its diagonal is
// inflated by as little as lets the factorisation through.
bool DenseCone::factor(const Hessian& hessian, const Vector& stiffness) {
  for (const double inflation : {0.0, 1e-15, 1e-14, 1e-12, 1e-9}) {
    assemble(hessian, stiffness);
    Eigen::Map<Eigen::MatrixXd> matrix(matrix_.data(), length(inside_), length(inside_));
    matrix.diagonal() *= 1 + inflation;
    const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> cholesky(matrix);
    if (cholesky.info() == Eigen::Success) return matrix.diagonal().allFinite();
  }
  return false;
}

void DenseCone::solve(const Vector& gradient, const Vector& push, Point& step) {
  step.values.resize(inside_.size());
  Eigen::Map<Column> values(step.values.data(), length(inside_));
  values = -Eigen::Map<const Column>(gradient.data(), length(gradient));
  for (std::size_t i = 0; i < inequalities_.size(); ++i) {
    const auto& [node, coefficient] = inequalities_[i];
    for (std::size_t a = 0; a < node.size(); ++a) values(node[a]) += push[i] * coefficient[a];
  }
  if (!background_) values(0) = 0;
  const Eigen::Map<const Eigen::MatrixXd> root(matrix_.data(), length(inside_), length(inside_));
  root.triangularView<Eigen::Lower>().solveInPlace(values);
  root.transpose().triangularView<Eigen::Upper>().solveInPlace(values);
  step.slacks.resize(inequalities_.size());
  for (std::size_t i = 0; i < inequalities_.size(); ++i) {
    step.slacks[i] = inequalities_[i].slack(step.values);
  }
}

// With matrix = L L', the trace is the curvature summed over the columns of L'^-1.
double DenseCone::effective_dimension(const Hessian& hessian) const {
  const Eigen::Map<const Eigen::MatrixXd> root(matrix_.data(), length(inside_), length(inside_));
  Vector direction(inside_.size());
  Eigen::Map<Column> column(direction.data(), length(direction));
  double trace = 0;
  for (Eigen::Index i = background_ ? 0 : 1; i < root.cols(); ++i) {
    column = Column::Unit(root.cols(), i);
    root.transpose().triangularView<Eigen::Upper>().solveInPlace(column);
    trace += curvature_along(hessian, direction);
  }
  return trace;
}

}  // namespace ifrfit
