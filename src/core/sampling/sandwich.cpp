#include "core/sampling/sandwich.h"

#include <numeric>

#include "core/eigen.h"
#include "core/penalised/follow.h"

namespace ifrfit {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Spectrum = Eigen::SelfAdjointEigenSolver<MatrixXd>;

Index count_of(std::size_t size) { return static_cast<Index>(size); }

MatrixXd dense(const Matrix& matrix) {
  const Index size = count_of(matrix.size());
  return Eigen::Map<const MatrixXd>(matrix.cells().data(), size, size).transpose();
}

// Of a symmetric one.
Matrix plain(const MatrixXd& matrix) {
  Matrix result(static_cast<std::size_t>(matrix.rows()));
  std::copy_n(matrix.data(), matrix.size(), result.cells().begin());
  return result;
}

MatrixXd times(const MatrixXd& a, const MatrixXd& b) { return a.lazyProduct(b); }

// outer' * inner * outer
MatrixXd within(const MatrixXd& outer, const MatrixXd& inner) {
  return times(outer.transpose(), times(inner, outer));
}

// Columns W with W' variance W = I, for the directions that are not lost to rounding.
MatrixXd whitening(const MatrixXd& variance) {
  const VectorXd scale =
      variance.diagonal().unaryExpr([](double own) { return own > 0 ? 1 / std::sqrt(own) : 0; });
  const Spectrum spectrum(scale.asDiagonal() * variance * scale.asDiagonal());
  const Index kept = (spectrum.eigenvalues().array() > 1e-10).count();
  return scale.asDiagonal() * spectrum.eigenvectors().rightCols(kept) *
         spectrum.eigenvalues().tail(kept).cwiseSqrt().cwiseInverse().asDiagonal();
}

// Takes all scores to those of the `own` parameters, with the first `others` profiled out.
MatrixXd profiling(const MatrixXd& information, std::size_t others, const Indices& own) {
  const Index size = count_of(others);
  const MatrixXd white = whitening(information.topLeftCorner(size, size));
  MatrixXd map = MatrixXd::Zero(information.rows(), count_of(own.size()));
  for (std::size_t j = 0; j < own.size(); ++j) map(count_of(own[j]), count_of(j)) = 1;
  map.topRows(size) =
      -times(white, times(white.transpose(), times(information.topRows(size), map)));
  return map;
}

MatrixXd coefficient_map(const WorkingModel& working, const Moments& moments) {
  Indices own(working.rows().columns);
  std::iota(own.begin(), own.end(), working.first_coefficient());
  return profiling(dense(moments.gauss_newton) + dense(moments.mixed), working.first_coefficient(),
                   own);
}

// Each draw's parameters of the working model, less their mean.
std::vector<Vector> working_parameters(const WorkingModel& working,
                                       const std::vector<Draws>& strata, const Model& model,
                                       Interrupt& interrupt) {
  std::vector<Vector> values(strata[0].parameters.size());
  for (std::size_t s = 0; s < strata.size(); ++s) {
    const Vector points = working.points(s);
    for (std::size_t i = 0; i < values.size(); ++i) {
      interrupt.poll(100);
      const Curve curve = curve_of(strata[s].layout, model, strata[s].parameters[i]);
      for (const double x : points) values[i].push_back(std::log(curve.cumulative_hazard(x)));
    }
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Vector own = strata[0].coefficients(i);
    values[i].insert(values[i].end(), own.begin(), own.end());
  }
  return centred(std::move(values));
}

}  // namespace

Vector Sandwich::design_effects() const {
  MatrixXd information = dense(moments_.information);
  const double largest = information.diagonal().maxCoeff();
  Vector effects(working_.size(), 1.0);
  // Rows that all agree have no scores to speak of.
  if (largest < 1e-6) return effects;
  information.diagonal().array() += 1e-9 * largest;
  const MatrixXd inverse = dense(Cholesky(plain(information)).inverse());
  const MatrixXd robust = within(inverse, dense(moments_.variance));
  for (Index j = 0; j < robust.rows(); ++j) {
    // No design is worth more than a hundred times its subjects.
    effects[static_cast<std::size_t>(j)] = std::max(robust(j, j) / inverse(j, j), 0.01);
  }
  return effects;
}

Vector Sandwich::coefficient_scores() const {
  const std::vector<Observation>& rows = working_.rows().data.rows;
  const MatrixXd map = coefficient_map(working_, moments_);
  const VectorXd mean =
      times(map.transpose(), VectorXd::Map(moments_.total.data(), map.rows())) / moments_.subjects;
  Vector values(rows.size() * working_.rows().columns, 0.0);
  Eigen::Map<MatrixXd> result(values.data(), count_of(rows.size()), map.cols());
  RowScore score;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].weight == 0) continue;
    interrupt_.poll(10 * working_.rows().columns);
    working_.score(row, score);
    for (Index j = 0; j < map.cols(); ++j) {
      double own = -mean[j];
      for (std::size_t a = 0; a < score.members.size(); ++a) {
        own += map(count_of(score.members[a]), j) * score.scores[a];
      }
      result(count_of(row), j) = rows[row].weight * own;
    }
  }
  return values;
}

Matrix Sandwich::coefficient_variance() const {
  return plain(within(coefficient_map(working_, moments_), dense(moments_.variance)));
}

double Sandwich::trend_statistic(const Indices& columns) const {
  constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  if (working_.first_coefficient() == working_.rows().baselines.size()) return unknown;
  Indices own = columns;
  for (std::size_t& column : own) column += working_.first_trend();
  // The slopes see only events. In a level with few, they would take its effect for its trend.
  const Index first = count_of(working_.first_coefficient());
  const Index count = count_of(working_.rows().columns);
  MatrixXd hessian = dense(moments_.gauss_newton);
  hessian.block(first, first, count, 2 * count) +=
      dense(moments_.mixed).block(first, first, 2 * count, count).transpose();
  const MatrixXd map = profiling(hessian, working_.first_trend(), own);
  const MatrixXd white = whitening(within(map, dense(moments_.variance)));
  if (white.cols() < white.rows()) return unknown;
  return times(times(map, white).transpose(), VectorXd::Map(moments_.total.data(), map.rows()))
      .squaredNorm();
}

// Where the draws of the working model's parameters are standard, their variance is the prior's
// share plus the information's. One linear map puts the scores' variance in place of the latter.
void Sandwich::respread(std::vector<Draws>& strata, const Model& model) const {
  const std::vector<Vector> values = working_parameters(working_, strata, model, interrupt_);
  const MatrixXd variance = dense(variance_of(values, interrupt_));
  if (!variance.allFinite() || values.size() <= 2 * working_.size()) return;
  const MatrixXd white = whitening(variance);
  if (white.cols() == 0) return;
  const MatrixXd root = times(variance, white) / std::sqrt(model.dispersion);
  const Spectrum told(within(root, dense(moments_.information)));
  // The information's share is at most all, though its estimate may be more.
  const VectorXd capped = told.eigenvalues().cwiseMax(1).cwiseSqrt().cwiseInverse();
  MatrixXd wanted =
      within(times(root, told.eigenvectors()) * capped.asDiagonal(), dense(moments_.variance)) /
      model.dispersion;
  wanted.diagonal().array() += 1 - told.eigenvalues().array().min(1);
  const Spectrum spread(wanted);
  const VectorXd gains = spread.eigenvalues().array().max(0).sqrt() - 1;
  const MatrixXd axes = times(times(white, told.eigenvectors()), spread.eigenvectors());
  const Matrix map = plain(times(axes * gains.asDiagonal(), axes.transpose()));
  std::vector<Vector> pushes;
  pushes.reserve(values.size());
  for (const Vector& own : values) pushes.push_back(map.times(own));
  for (Draws& draws : strata) follow(draws, values, pushes, model, interrupt_);
}

}  // namespace ifrfit
