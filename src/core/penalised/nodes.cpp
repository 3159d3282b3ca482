#include "core/penalised/nodes.h"

namespace ifrfit {
namespace {

constexpr double bulk_ticks = 24;  // pieces over the bulk of the data, at 10,000 events

// The time at each point, in ticks. It is the sum of three clocks:
// * a blend of the ranks of the points and the pilot's cdf, which resolves the bulk;
// * the log odds of the events so far, which gives each tenfold of them the same room in a tail;
// * time itself from the first event on, which fills the gap between early and late failures.
class Clock {
 public:
  Clock(const Observations& data, const Layout& layout, const Spline& pilot)
      : data_(data),
        layout_(layout),
        pilot_(pilot),
        shares_(data.event_shares()),
        events_(data.events()),
        // Where observation ends with many alive, the last events are no tail.
        reserve_(0.02 * std::min(events_, data.subjects() - events_)),
        last_(data.x.size() - 1),
        onset_(time(std::clamp<std::size_t>(rank_in(shares_, just_above(0)), 1, last_))),
        first_excess_(excess(1)),
        reach_(to_cdf(excess(last_) - first_excess_)) {}

  double time(std::size_t point) const { return layout_.to_time(data_.x[point]); }

  double operator()(std::size_t point) const {
    constexpr double cdf_share = 0.4;       // of the first clock
    constexpr double most_time_ticks = 12;  // so that data over many powers of ten cost no more
    const double rank = static_cast<double>(point - 1) / static_cast<double>(last_ - 1);
    const double cdf = reach_ > 0 ? to_cdf(excess(point) - first_excess_) / reach_ : rank;
    const double so_far = events_ * shares_[point];
    const double pace = std::min(1.0, most_time_ticks / (time(last_) - onset_));
    return bulk_ticks * ((1 - cdf_share) * rank + cdf_share * cdf) +
           std::log((so_far + 2) / (events_ - so_far + reserve_ + 2)) +
           pace * std::max(0.0, time(point) - onset_);
  }

 private:
  double excess(std::size_t point) const {
    return pilot_.excess(pilot_.locate(time(point)), time(point)).value;
  }

  const Observations& data_;
  const Layout& layout_;
  const Spline& pilot_;
  Vector shares_;
  double events_;
  double reserve_;
  std::size_t last_;
  double onset_;
  double first_excess_;
  double reach_;
};

// The error of straight pieces falls with the square of their width, and that of the data with the
// root of the events. So the pieces shrink with a fifth root, where there are points to fill them.
double steps_per_tick(const Observations& data) {
  constexpr double enough_events = 1e4;
  constexpr double least = 0.6;
  constexpr double most = 3;  // the cost grows with the cube of the pieces
  const double room = std::max(1.0, static_cast<double>(data.x.size()) / (2 * bulk_ticks));
  return std::clamp(std::min(std::pow(data.events() / enough_events, 0.2), room), least, most);
}

}  // namespace

Nodes place_nodes(const Observations& data, const Layout& layout, const Spline& pilot, double slope,
                  Resolution resolution) {
  const std::size_t last = data.x.size() - 1;
  const bool fine = resolution == Resolution::fine;
  const double density = steps_per_tick(data) * (fine ? 1 : 0.5);
  const Clock clock(data, layout, pilot);
  Nodes nodes{{clock.time(1), clock.time(last)}, bulk_ticks * density};
  const double start = last > 1 ? clock(1) : 0;
  const double ticks = last > 1 ? clock(last) - start : 0;
  const auto steps = static_cast<int>(std::lround(ticks * density));
  for (int step = 1; step < steps; ++step) {
    const double due = start + ticks * step / steps;
    const std::size_t i =
        1 + last_true(last - 1, [&](std::size_t j) { return clock(1 + j) < due; });
    const double share = (due - clock(i)) / (clock(i + 1) - clock(i));
    nodes.times.push_back(clock.time(i) + share * (clock.time(i + 1) - clock.time(i)));
  }

  // The last ones reach as far as the pilot's H takes to grow about fourfold.
  constexpr double reach = 1.5;
  const int steps_after = fine ? 4 : 0;
  for (int step = 1; step <= steps_after; ++step) {
    nodes.times.push_back(clock.time(last) + reach / slope * step / steps_after);
  }
  sort_unique(nodes.times);
  return nodes;
}

}  // namespace ifrfit
