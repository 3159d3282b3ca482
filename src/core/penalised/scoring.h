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
//
// A row's linear predictor is a factor on its hazard, or a shift of its times. Under a shift each
// row has points of its own, and H responds to it by minus the hazard and not by H itself.
class Scoring {
 public:
  // The first five arguments must outlive it. Rows with no covariates may have a fixed `risk`.
  Scoring(const Observations& data, const Covariates& covariates, const Layout& layout,
          const Model& model, Interrupt& interrupt, Vector risk = {});

  Scoring(const Scoring&) = delete;
  Scoring& operator=(const Scoring&) = delete;

  std::size_t size() const { return layout_.size() + covariates_.columns(); }
  Score operator()(const Vector& parameters);
  // The same without the information, and without allocating. It overwrites `gradient`.
  double loss(const Vector& parameters, Vector& gradient);
  // Turns a loss into the log-likelihood in the user's x, with no dispersion.
  double log_likelihood(double loss) const;

 private:
  struct Point {
    Local cumulative;        // the cumulative hazard
    double response = 0;     // its derivative in the predictor
    double gradient = 0;     // of the loss in it
    double information = 0;  // from the subjects seen only here
    double leaving = 0;      // those who leave the risk set here, less those who enter
  };
  // A row's derivative in its predictor, and its information on that.
  struct RiskTerms {
    double gradient = 0;
    double information = 0;
  };

  // Into those that each evaluation visits, and those that are summed once if risks are `fixed`.
  void sort_rows(bool fixed);
  double evaluate(const Vector& parameters, Vector& gradient);
  void lay_out();
  void add_rows(double* gradient);
  RiskTerms add_inspection(std::size_t index, double risk);
  RiskTerms add_exposure(std::size_t index, double risk);
  RiskTerms add_interval(std::size_t index, double risk);
  void add_points();
  // Whether the gap tells anything.
  bool add_gap(const Local& from, const Local& to, double at_risk);
  void add_shifted_gaps();
  // Adds weight * d d' to the information, for the gradient d of `to` less that of `from`.
  void add_difference(const Local& from, const Local& to, double weight);
  void add_mixed(const double* z, const Local& local, double weight);
  Matrix pull_back_information();

  bool shifts_;
  std::vector<std::uint32_t> owners_;  // the row of each point, under a shift
  Observations separate_;
  const Observations& data_;
  const Covariates& covariates_;
  const Layout& layout_;
  const Model& model_;
  Interrupt& interrupt_;
  bool seen_once_;
  double exact_share_ = 0;  // of the events
  double least_hazard_;     // a cumulative one: keeps the information on a background of 0 finite
  Vector time_;             // of each point
  Vector exact_;            // the events at each point, or empty
  Vector risk_;             // of each row, if it is fixed and not 1
  // Without coefficients the exposure is linear in H. Its weights at the points are summed once,
  // and only the other rows are visited.
  Vector leaving_;
  std::vector<std::uint32_t> visited_;

  // The state of one evaluation.
  bool informed_ = false;
  double loss_ = 0;
  Spline spline_;
  Vector predictor_;  // of each row, unless all risks are fixed
  std::vector<Point> points_;
  Vector local_gradient_;    // in the pieces' own coordinates
  Matrix local_;             // the information in those; this plus its transpose
  Vector mixed_;             // between those and the coefficients, by rows
  Vector risk_information_;  // of each row
};

}  // namespace ifrfit

#endif
