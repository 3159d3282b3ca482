#include "core/ramps/solver.h"

#include <utility>

#include "core/solver/box.h"
#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

constexpr double unbounded_height = 1e9;  // only a likelihood without a maximum gets there

Ramp ramp_of(const Fan& fan, const Indices& bends, std::size_t bend) {
  if (fan.kind == Fan::Kind::closing) return {bends[bend], bends[fan.anchor]};
  return {bends[fan.kind == Fan::Kind::opening ? fan.anchor : bend - 1], bends[bend]};
}

void drop_flat(Ramps& ramps) {
  const auto flat = [](const Ramp& ramp) { return ramp.height <= 0; };
  ramps.erase(std::remove_if(ramps.begin(), ramps.end(), flat), ramps.end());
}

// The fewest single gaps that meet every span and hold every exact time.
Ramps cover(const Problem& problem, const Indices& bends, Scale scale) {
  std::vector<std::uint32_t> needs(problem.size() + 1, 0);  // a rise since this row - 1
  for_each_span(
      problem, [&](const Span& span) { needs[span.to] = std::max(needs[span.to], span.from + 1); });
  for (std::uint32_t row = 0; row < problem.exact.size(); ++row) {
    if (problem.exact[row] > 0) needs[row + 1] = row + 1;
  }
  Ramps ramps;
  std::size_t covered = 0;
  for (std::size_t bend = 1; bend < bends.size(); ++bend) {
    for (std::size_t row = bends[bend - 1] + (bend > 1 ? 1 : 0); row <= bends[bend]; ++row) {
      if (needs[row] <= covered) continue;
      ramps.push_back({bends[bend - 1], bends[bend]});
      covered = bends[bend];
    }
  }
  const auto count = static_cast<double>(ramps.size());
  for (Ramp& ramp : ramps) ramp.height = std::min(scale.cumhaz, 2.0) / count;
  return ramps;
}

}  // namespace

Ramps seed_ramps(const Problem& problem, const RampCone& cone) {
  const Scale scale = scale_of(problem);
  const Indices& bends = cone.bends;
  Ramps ramps;
  if (cone.kind == RampKind::single || cone.kind == RampKind::peak) {
    ramps = cover(problem, bends, scale);
    // On each side of where a peak may lie, one ramp serves.
    for (std::size_t i = 0; i < ramps.size() && cone.kind == RampKind::peak; ++i) {
      if (ramps[i].to <= bends[cone.earliest]) ramps[i].from = bends.front();
      if (ramps[i].from >= bends[cone.latest]) ramps[i].to = bends.back();
    }
  } else if (bends.size() > 1) {
    ramps.push_back({bends.front(), bends.back(), scale.cumhaz});
  }
  for_each_span(problem, [&](const Span& span) {
    const bool possible = span.to > 1 || problem.lower_end.background;
    if (span.to <= bends.front() && possible) {
      ramps.push_back({span.to - 1, span.to, span.weight / scale.size});
    }
  });
  cone.admit(ramps);
  return ramps;
}

RampSolver::RampSolver(const Problem& problem, const Settings& settings, Interrupt& interrupt)
    : problem_(problem),
      settings_(settings),
      interrupt_(interrupt),
      likelihood_(problem),
      scale_(scale_of(problem)) {}

// The sums run outwards from the anchor, so that none is a difference of large ones.
void RampSolver::price(const Fan& fan, const Indices& bends) {
  gain_.resize(bends.size());
  const RampLikelihood& at = likelihood_;
  if (fan.kind == Fan::Kind::closing) {
    const std::size_t to = bends[fan.anchor];
    double sum = at.event_gradient(to);
    for (std::size_t bend = fan.anchor; bend-- > fan.first;) {
      for (std::size_t row = bends[bend + 1]; row > bends[bend]; --row) {
        sum += at.event_gradient(row - 1) - at.gap_gradient(row);
      }
      gain_[bend] = sum / problem_.width(bends[bend], to);
    }
    return;
  }
  const bool sliding = fan.kind == Fan::Kind::sliding;
  std::size_t from = bends[sliding ? fan.first - 1 : fan.anchor];
  double sum = at.event_gradient(from);
  for (std::size_t bend = sliding ? fan.first : fan.anchor + 1; bend <= fan.last; ++bend) {
    if (sliding) {
      from = bends[bend - 1];
      sum = at.event_gradient(from);
    }
    for (std::size_t row = bends[bend - 1] + 1; row <= bends[bend]; ++row) {
      sum += at.event_gradient(row) - at.gap_gradient(row);
    }
    gain_[bend] = sum / problem_.width(from, bends[bend]);
  }
}

// From each stretch between two ramps in use, the one that gains most. Where rows far outnumber
// ramps a pass is the greater cost, and more candidates save rounds.
void RampSolver::propose(const Fan& fan, const Indices& bends, Ramps& ramps,
                         std::size_t in_use) const {
  Indices stops{fan.last + 1};
  for (std::size_t i = 0; i < in_use; ++i) {
    const std::size_t bend =
        rank_in(bends, fan.kind == Fan::Kind::closing ? ramps[i].from : ramps[i].to);
    if (bend < fan.first || bend > fan.last) continue;
    const Ramp own = ramp_of(fan, bends, bend);
    if (own.from == ramps[i].from && own.to == ramps[i].to) stops.push_back(bend);
  }
  sort_unique(stops);
  const std::size_t spread = std::min<std::size_t>(
      8, static_cast<std::size_t>(std::sqrt(static_cast<double>(likelihood_.cost()))) /
             (2 * in_use + 4));
  const double threshold = 1e-14 * scale_.size / scale_.cumhaz;
  std::size_t start = fan.first;
  for (const std::size_t stop : stops) {
    std::size_t best = start;
    std::size_t first = stop;
    std::size_t last = start;
    for (std::size_t bend = start; bend < stop; ++bend) {
      if (gain_[bend] <= threshold) continue;
      if (gain_[bend] > gain_[best]) best = bend;
      first = std::min(first, bend);
      last = bend;
    }
    start = stop + 1;
    if (first == stop) continue;
    ramps.push_back(ramp_of(fan, bends, best));
    for (std::size_t j = 1; j <= spread; ++j) {
      ramps.push_back(ramp_of(fan, bends, first + j * (last - first) / (spread + 1)));
    }
  }
}

// Moves the heights towards `target`, as far as the loss falls about as the model foretold.
bool RampSolver::advance(RampFit& fit, const Vector& target, double fall) {
  constexpr int max_trials = 60;
  const double noise = 1e-12 * (scale_.size + std::abs(fit.loss));
  Ramps trial = fit.ramps;
  double length = 1;
  for (int count = 0; count < max_trials; ++count) {
    interrupt_.poll(likelihood_.cost());
    for (std::size_t i = 0; i < trial.size(); ++i) {
      trial[i].height = (1 - length) * fit.ramps[i].height + length * target[i];
    }
    likelihood_.evaluate(trial, fit.ramps);
    if (likelihood_.trusted_length() < 0.9) {
      length *= likelihood_.trusted_length();
    } else if (likelihood_.loss() <= fit.loss - 0.01 * length * fall + noise) {
      fit.loss = likelihood_.loss();
      fit.ramps = std::move(trial);
      return true;
    } else {
      length /= 3;
    }
  }
  return false;
}

RampFit RampSolver::solve(const RampCone& cone, Ramps start) {
  likelihood_.evaluate(start, start);
  RampFit fit{std::move(start), likelihood_.loss(), {Status::iteration_limit}};
  Report& report = fit.report;
  const std::vector<Fan> fans = cone.fans();
  const double target = std::max(settings_.tolerance, loss_resolution * scale_.size);
  // The model sees only the candidates, so a fine tolerance has to hold in two rounds running.
  const int needed = settings_.tolerance < 1e-6 ? 2 : 1;
  Vector gradient;
  Matrix hessian;
  for (int idle = 0; report.iterations < settings_.max_iterations;) {
    ++report.iterations;
    Ramps& ramps = fit.ramps;
    const std::size_t in_use = ramps.size();
    for (const Fan& fan : fans) {
      price(fan, cone.bends);
      propose(fan, cone.bends, ramps, in_use);
    }
    if (problem_.lower_end.background) ramps.push_back({0, 1});
    if (!problem_.lower_end.anchored) ramps.push_back({1, 2});
    merge_ramps(ramps);
    interrupt_.poll(likelihood_.cost() + ramps.size() * ramps.size());
    likelihood_.differentiate(ramps, gradient, hessian);

    Vector heights(ramps.size());
    report.residual = 0;
    for (std::size_t i = 0; i < ramps.size(); ++i) {
      heights[i] = ramps[i].height;
      report.residual = std::max(report.residual, -gradient[i] * scale_.cumhaz / scale_.size);
    }
    const Box positive{Vector(ramps.size(), 0.0), Vector(ramps.size(), infinity)};
    const BoxStep step = minimise_in_box(hessian, gradient, heights, positive, &interrupt_);
    report.gap = step.fall;
    idle = step.fall <= target ? idle + 1 : 0;
    const bool finished = step.fall <= 1e-6 * target;
    const bool moved = finished || advance(fit, step.point, step.fall);
    drop_flat(ramps);
    const bool bounded = std::all_of(ramps.begin(), ramps.end(), [&](const Ramp& ramp) {
      return ramp.height < unbounded_height * std::max(1.0, scale_.cumhaz);
    });
    if (finished || idle >= needed || !moved || !bounded) {
      report.status = bounded && idle > 0 ? Status::converged : Status::numerical_failure;
      break;
    }
  }
  return fit;
}

}  // namespace ifrfit
