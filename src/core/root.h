#ifndef IFRFIT_CORE_ROOT_H
#define IFRFIT_CORE_ROOT_H

#include <cmath>

namespace ifrfit {

struct Sample {
  double x;
  double value;
};

// Where `function` changes sign between `a` and `b`, to within `tolerance` in x, or to the last
// bit if that is 0. Illinois steps, with a bisection every third step so that jumps and infinite
// values do no harm. The result lies on the side of `b`.
template <typename Function>
double find_root(const Function& function, Sample a, Sample b, double tolerance = 0) {
  constexpr int max_steps = 600;
  bool moved_a = false;
  for (int step = 0; step < max_steps && std::abs(b.x - a.x) > tolerance; ++step) {
    double share = a.value / (a.value - b.value);
    if (step % 3 == 2 || !(share > 0 && share < 1)) share = 0.5;
    double x = a.x + share * (b.x - a.x);
    if (x == a.x || x == b.x) x = a.x / 2 + b.x / 2;
    if (x == a.x || x == b.x) break;
    const double value = function(x);
    if (value == 0) return x;
    const bool moves_a = (value < 0) == (a.value < 0);
    if (step > 0 && moves_a == moved_a) (moves_a ? b : a).value /= 2;
    (moves_a ? a : b) = {x, value};
    moved_a = moves_a;
  }
  return b.x;
}

}  // namespace ifrfit

#endif
