#ifndef IFRFIT_CORE_INFERENCE_SHAPE_EVIDENCE_H
#define IFRFIT_CORE_INFERENCE_SHAPE_EVIDENCE_H

#include <optional>

#include "core/inference/binned.h"
#include "core/penalised/fitter.h"
#include "core/random.h"

namespace ifrfit {

// How much the data prefer one shape to another: the log evidence that the penalised fit gains
// from the wider one. A smooth fit dips before a jump, so the gain counts only as far as a binned
// hazard gains too. That is also much the cheaper, and mostly settles the matter. Where there are
// no bins, it counts only as far as the likelihood of a finer smooth fit gains.
class ShapeEvidence {
 public:
  // `risk` is empty, or has each row's relative hazard.
  ShapeEvidence(Observations data, Vector risk, const Model& model, Interrupt& interrupt);
  ShapeEvidence(const Counts& counts, const Model& model, Interrupt& interrupt);
  ShapeEvidence(const ShapeEvidence&) = delete;
  ShapeEvidence& operator=(const ShapeEvidence&) = delete;

  // Saves time, if the model has been fitted.
  void start_from(const Curve& fitted) {
    if (binned_) binned_->start_from(fitted);
  }
  // A result below `needed` is only an upper bound, and so is one above `ample`.
  double against(const Shape& narrow, const Shape& wider = shapes::monotone, double needed = 0,
                 double ample = infinity);
  // What the penalised fit alone gains.
  double smooth_gain(const Shape& narrow, const Shape& wider = shapes::monotone) {
    const double wide = smooth().under(wider).log_evidence;
    return wide - smooth().under(narrow).log_evidence;
  }
  // The penalised fit of any shape.
  const Posterior& unshaped() { return smooth().under(shapes::monotone); }
  const Observations& data() const { return data_; }

  // The evidence for `wider` in new studies in which the model's shape holds, and only just: the
  // hazard is constant. Inspections are known only around each event, so the rows are resampled,
  // on the clock of their own fitted H.
  Vector resample(const Shape& wider, double needed, std::size_t runs, Random& random);

 private:
  Fitter& smooth();
  // Needs the rows that smooth() condenses.
  double fine_loss(const Shape& shape);

  Shape narrow_;
  Model model_;  // of no shape
  Interrupt& interrupt_;
  Vector risk_;
  Observations data_;
  std::optional<BinnedHazard> binned_;
  Observations few_rows_;
  Covariates offsets_;
  std::optional<Fitter> smooth_;
};

// The same as ShapeEvidence::resample(), with new binomial counts.
Vector simulate_evidence(const Counts& counts, const Model& model, const Shape& wider,
                         double needed, std::size_t runs, Random& random, Interrupt& interrupt);

}  // namespace ifrfit

#endif
