#ifndef IFRFIT_CORE_PENALISED_SCORING_H
#define IFRFIT_CORE_PENALISED_SCORING_H

#include "core/data/covariates.h"
#include "core/data/observations.h"
#include "core/penalised/spline.h"

namespace ifrfit {

// Without binomial coefficients, and without the counts at the upper end.
double log_likelihood(const Counts& counts, const Curve& curve, const Test& test,
                      Interrupt& interrupt);

struct Score {
  double loss = 0;  // minus the log-likelihood, in the layout's time
  Vector gradient;
  Matrix information;
};

// The likelihood in the parameters of a spline and the coefficients, divided by the dispersion.
//
// The information is Fisher's where it can be known: for subjects seen once, and for the exposure
// of those followed to an exact time. Of other inspections only the two around the event are
// known, so an interval gives the Gauss-Newton term, which has the same expectation.
class Scoring {
 public:
  // The arguments must outlive it.
  Scoring(const Observations& data, const Covariates& covariates, const Layout& layout,
          const Model& model, Interrupt& interrupt);

  std::size_t size() const { return layout_.size() + covariates_.columns(); }
  Score operator()(const Vector& parameters);
  // At the last evaluation: for each point, the least rate at which the loss grows with events that
  // are added at or before it. It is large where many were seen alive and none had the event.
  Vector resistance() const;
  // Turns a loss into the log-likelihood in the user's x, with no dispersion.
  double log_likelihood(double loss) const;

 private:
  struct Point {
    Local level;             // the cumulative hazard
    double gradient = 0;     // of the loss in it
    double information = 0;  // from the subjects seen only here
    double leaving = 0;      // those who leave the risk set here, less those who enter
  };
  // A row's derivative in the logarithm of its risk, and its information on that.
  struct RiskTerms {
    double gradient = 0;
    double information = 0;
  };

  void lay_out(const Spline& spline, Vector& gradient, double& loss);
  RiskTerms add_inspection(std::size_t index, double risk, double& loss);
  RiskTerms add_follow_up(std::size_t index, double risk, double& loss);
  // Adds weight * d d' to the information, for the gradient d of `to` less that of `from`.
  void add_difference(const Local& from, const Local& to, double weight);
  void add_mixed(std::size_t index, const Local& local, double weight);
  void add_points(Vector& gradient);
  Matrix pull_back(const Spline& spline);

  const Observations& data_;
  const Covariates& covariates_;
  const Layout& layout_;
  const Model& model_;
  Interrupt& interrupt_;
  bool seen_once_;
  double exact_share_ = 0;  // of the events
  double least_level_;      // keeps the information on a background of 0 finite
  Vector time_;             // of each point
  Vector exact_;            // the events at each point, or empty
  std::vector<Point> points_;
  Matrix local_;  // the information in the pieces' own coordinates; this plus its transpose
  Vector mixed_;  // between those and the coefficients, by rows
};

}  // namespace ifrfit

#endif
