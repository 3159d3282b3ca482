#ifndef IFRFIT_CORE_SAMPLING_SCORES_H
#define IFRFIT_CORE_SAMPLING_SCORES_H

#include "core/data/observations.h"

namespace ifrfit {

// Rows with sampling weights or clusters, and what was fitted to them. A column is empty if the
// rows do not differ in it.
struct SampledRows {
  Observations data;             // whose weights are the counts times the sampling weights
  std::vector<Curve> baselines;  // one a stratum
  Vector sampling_weights{};
  Indices cluster{};
  Indices stratum{};
  Vector predictor{};
  std::size_t columns = 0;
  const double* z = nullptr;  // a view of the caller's covariates, column after column

  double covariate(std::size_t row, std::size_t j) const { return z[j * data.rows.size() + row]; }
};

// The scores of one subject, in the parameters that are its `members`.
struct RowScore {
  Indices members;
  Vector scores;
  Vector slopes;  // whose outer product is the Gauss-Newton information
};

// Whether each coefficient may also drift with time. The baseline is then free even if the model's
// hazard is constant.
enum class Trends { absent, scored };

// Whatever the shape and the method, rows are scored in one working model around the fit. Its
// parameters are the logarithm of each baseline's H at a few points, between which the hazard is
// only scaled; then the coefficients; and then any trends. The arguments must outlive it.
class WorkingModel {
 public:
  WorkingModel(const SampledRows& rows, const Model& model, Trends trends, Interrupt& interrupt);

  const SampledRows& rows() const { return rows_; }
  Effect effect() const { return model_.effect; }
  // The points of one baseline, which share out its events and end with its data.
  Vector points(std::size_t stratum) const;
  std::size_t first_coefficient() const { return starts_.back(); }
  std::size_t first_trend() const { return first_coefficient() + rows_.columns; }
  std::size_t size() const {
    return first_trend() + (trends_ == Trends::scored ? rows_.columns : 0);
  }
  // Overwrites `score`.
  void score(std::size_t row, RowScore& score) const;

 private:
  // A row's cumulative hazard at each of its ends, or a derivative of those; and the same of the
  // logarithm of its hazard at an exact time.
  struct Ends {
    double entry;
    double left;
    double right;
    double exact = 0;
  };

  std::size_t stratum_of(std::size_t row) const {
    return rows_.stratum.empty() ? 0 : rows_.stratum[row];
  }
  double risk(std::size_t row) const;
  // With `shift` added to the logarithm of a stretch of time.
  Ends ends(std::size_t row, double shift = 0) const;
  Ends predictor_change(std::size_t row, const Ends& at) const;
  Vector share_events(const Indices& members) const;

  const SampledRows& rows_;
  const Model& model_;
  Trends trends_;
  std::vector<Vector> cumhazes_;  // of each baseline, at its points
  Indices starts_{0};             // the first parameter of each baseline
};

}  // namespace ifrfit

#endif
