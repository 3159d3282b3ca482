#ifndef IFRFIT_CORE_DECISIONS_PAYOFF_H
#define IFRFIT_CORE_DECISIONS_PAYOFF_H

#include "core/curve/curve.h"

namespace ifrfit {

// What a payoff may depend on at the choice x.
struct State {
  double x = 0;
  double cumulative_hazard = 0;  // just before x, so that a best choice exists on step curves
  double hazard = 0;
  double uptime = 0;  // E[min(X, x)], if the payoff asks for it
};

// A reward for choosing x, to be maximised. It falls wherever the cdf rises.
class Payoff {
 public:
  virtual ~Payoff() = default;
  virtual bool needs_uptime() const = 0;
  virtual double value(const State& state) const = 0;
  // Has the sign of the derivative in x. While the hazard does not fall, it changes sign at most
  // once, and from positive to negative.
  virtual double trend(const State& state) const = 0;
  // The peak on the curve's endless last piece, if that is straight; infinity if there is none.
  virtual double tail_peak(const Curve& curve) const = 0;
  // The value as x grows without bound.
  virtual double limit(const Curve& curve) const = 0;
  // Whether every choice past the end of the support means the same as not choosing.
  virtual bool may_abstain() const = 0;
};

// The expected profit per customer at a price: (x - cost) P(X >= x).
class Revenue final : public Payoff {
 public:
  explicit Revenue(double cost) : cost_(cost) {}
  bool needs_uptime() const override { return false; }
  double value(const State& state) const override;
  double trend(const State& state) const override;
  double tail_peak(const Curve& curve) const override;
  double limit(const Curve& curve) const override;
  bool may_abstain() const override { return false; }

 private:
  double cost_;
};

// The long-run working time per unit of cost under age replacement: the inverse of the cost rate
// (preventive + (failure - preventive) P(X < x)) / E[min(X, x)].
class UptimePerCost final : public Payoff {
 public:
  UptimePerCost(double preventive, double failure) : preventive_(preventive), failure_(failure) {}
  bool needs_uptime() const override { return true; }
  double value(const State& state) const override { return state.uptime / cycle_cost(state); }
  double trend(const State& state) const override;
  double tail_peak(const Curve& /*curve*/) const override { return infinity; }
  double limit(const Curve& curve) const override;
  bool may_abstain() const override { return true; }

 private:
  double cycle_cost(const State& state) const {
    return preventive_ + (failure_ - preventive_) * to_cdf(state.cumulative_hazard);
  }

  double preventive_;
  double failure_;
};

}  // namespace ifrfit

#endif
