#include "core/inference/draw_limits.h"

namespace ifrfit {
namespace {

void gather(const Answers& answers, std::size_t question, Vector& values) {
  values.clear();
  for (std::size_t draw = 0; draw < answers.draws; ++draw) {
    const double value = answers.values[draw * answers.questions + question];
    if (!std::isnan(value)) values.push_back(value);
  }
}

// A further draw falls below the k-th of n with the chance k / (n + 1). This is k - 1.
std::size_t place_of(double tail, std::size_t size) {
  return static_cast<std::size_t>(std::max(1.0, tail * static_cast<double>(size + 1) + 1e-9)) - 1;
}

// The place is near the front, where a small heap is faster than std::nth_element.
template <typename Order>
double nth(Vector& values, std::size_t place, Order order) {
  const auto past = values.begin() + static_cast<std::ptrdiff_t>(place + 1);
  std::partial_sort(values.begin(), past, values.end(), order);
  return values[place];
}

}  // namespace

std::vector<Interval> draw_limits(const Answers& answers, double tail, Interrupt& interrupt) {
  require(tail >= 0 && tail <= 0.5, "The confidence level is out of range.");
  constexpr double none = std::numeric_limits<double>::quiet_NaN();
  std::vector<Interval> limits(answers.questions, {none, none});
  Vector values;
  for (std::size_t question = 0; question < limits.size(); ++question) {
    interrupt.poll(answers.draws);
    gather(answers, question, values);
    if (values.empty()) continue;
    const std::size_t place = place_of(tail, values.size());
    limits[question] = {nth(values, place, std::less<>()), nth(values, place, std::greater<>())};
  }
  return limits;
}

// A draw's depth is the fewest other draws that are as far out as it is, over the questions and the
// two sides. It lies within the k-th limits of the others if its depth is at least k.
double simultaneous_tail(const Answers& answers, double level, Interrupt& interrupt) {
  require(level > 0 && level < 1 && answers.draws > 0, "The confidence level is out of range.");
  Vector depths(answers.draws, static_cast<double>(answers.draws) / 2);
  Vector sorted;
  for (std::size_t question = 0; question < answers.questions; ++question) {
    interrupt.poll(10 * answers.draws);
    gather(answers, question, sorted);
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t draw = 0; draw < answers.draws; ++draw) {
      const double value = answers.values[draw * answers.questions + question];
      if (std::isnan(value)) continue;
      const auto [first, past] = std::equal_range(sorted.begin(), sorted.end(), value);
      const auto outer = std::min(past - sorted.begin(), sorted.end() - first);
      depths[draw] = std::min(depths[draw], static_cast<double>(outer - 1));
    }
  }
  const auto missed =
      static_cast<std::size_t>((1 - level) * static_cast<double>(answers.draws - 1));
  return nth(depths, missed, std::less<>()) / static_cast<double>(answers.draws + 1);
}

}  // namespace ifrfit
