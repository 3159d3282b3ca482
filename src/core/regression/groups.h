#ifndef IFRFIT_CORE_REGRESSION_GROUPS_H
#define IFRFIT_CORE_REGRESSION_GROUPS_H

#include "core/random.h"
#include "core/regression/varying.h"

namespace ifrfit {

// The test of whether groups share one distribution. Against it, the logarithm of each group's
// hazard may differ from the others' by a level, a trend and a bend, as far as the events allow.
// The likelihood conditions on the thresholds, so the groups need not share those.
class GroupTest {
 public:
  // `group` numbers each row's group from 0.
  GroupTest(const Observations& data, const Indices& group, const Model& model,
            Interrupt& interrupt);
  GroupTest(const GroupTest&) = delete;
  GroupTest& operator=(const GroupTest&) = delete;
  ~GroupTest() = default;

  // Against hazards that differ by a level; by that and a trend; and by those and a bend. Each adds
  // one degree of freedom for every group but the first.
  const Vector& likelihood_ratios() const { return observed_.ratios; }

  // Ratios under the null. Current-status results are drawn from the pooled fit, at each group's
  // own thresholds. Other inspections are known only around each event, so each group's rows are
  // resampled, and tested against the differences that the data have.
  std::vector<Vector> simulate(std::size_t runs, std::uint64_t seed);

 private:
  // Current-status rows come in pairs: the events at a threshold, and then the other subjects.
  struct Sample {
    Observations data;
    Indices group;
    bool paired;
  };
  struct Comparison {
    Vector ratios;
    Vector differences;  // the parameters under the widest alternative
  };
  static Sample lay_out(const Observations& data, const Indices& group);
  Comparison compare(const Vector& null) const;
  void redraw(const Vector& weights, Random& random);
  void resample(const Vector& weights, Random& random);

  Sample sample_;
  Test test_;
  Covariates indicators_;
  Pilot pilot_;
  VaryingEffects effects_;
  Comparison observed_;
};

}  // namespace ifrfit

#endif
