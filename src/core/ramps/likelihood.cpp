#include "core/ramps/likelihood.h"

#include <utility>

#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

std::vector<Span> with_events(const Problem& problem) {
  std::vector<Span> spans;
  for (std::uint32_t row = 0; row < problem.size(); ++row) {
    if (problem.events[row] > 0) spans.push_back({0, row + 1, problem.events[row], 1});
  }
  if (!spans.empty()) spans.insert(spans.end(), problem.spans.begin(), problem.spans.end());
  return spans;
}

// The spans come in the order of their right ends, so their left ends miss the cache. Asking for
// them ahead of time hides the wait.
template <typename Value>
void fetch_ahead(const std::vector<Span>& spans, std::size_t i, const std::vector<Value>& rows) {
#ifdef __GNUC__
  constexpr std::size_t lead = 24;
  if (i + lead < spans.size()) __builtin_prefetch(&rows[spans[i + lead].from]);
#endif
}

// Sums weight * log(value), with one logarithm for many values of weight 1.
class LogSum {
 public:
  void add(double weight, double value) {
    if (weight != 1 || value < 1e-50) {
      sum_ += weight * std::log(value);
      return;
    }
    product_ *= value;
    if (product_ < 1e-200) sum_ += std::log(std::exchange(product_, 1));
  }
  double total() const { return sum_ + std::log(product_); }

 private:
  double sum_ = 0;
  double product_ = 1;
};

}  // namespace

RampLikelihood::RampLikelihood(const Problem& problem)
    : problem_(problem),
      own_spans_(with_events(problem)),
      spans_(own_spans_.empty() ? problem.spans : own_spans_),
      levels_(problem.size() + 1),
      places_(spans_.empty() ? 0 : problem.size() + 1),
      curvature_(spans_.size()),
      beyond_(problem.size() + 2, 0.0),
      event_pull_(problem.exact.empty() ? 0 : problem.size() + 1, 0.0) {
  for (Terms* terms : {&trial_, &accepted_}) {
    *terms = {Vector(spans_.size(), 0.0), event_pull_};
  }
}

RampLikelihood::Nodes RampLikelihood::nodes_of(const Ramps& ramps) const {
  Nodes nodes{{0, problem_.size()}, {}, {}};
  for (const Ramp& ramp : ramps) nodes.rows.insert(nodes.rows.end(), {ramp.from, ramp.to});
  sort_unique(nodes.rows);
  for (const Ramp& ramp : ramps) {
    nodes.first.push_back(rank_in(nodes.rows, ramp.from));
    nodes.last.push_back(rank_in(nodes.rows, ramp.to));
  }
  return nodes;
}

void RampLikelihood::limit_step(double before, double after) {
  if (after < (1 - largest_fall) * before) {
    trusted_ = std::min(trusted_, largest_fall * before / (before - after));
  }
}

// The exact times after row `from` up to row `to`, at which the hazard may be another.
void RampLikelihood::add_events(std::size_t from, std::size_t to, double inside, double at_end) {
  double count = 0;
  for (std::size_t row = from + 1; row <= to; ++row) {
    const double events = problem_.exact[row - 1];
    if (events == 0) continue;
    trial_.hazard[row] = row < to ? inside : at_end;
    limit_step(accepted_.hazard[row], trial_.hazard[row]);
    count += row < to ? events : 0;
  }
  if (count > 0) loss_ -= count * std::log(inside);
  if (problem_.exact[to - 1] > 0) loss_ -= problem_.exact[to - 1] * std::log(at_end);
}

// H and the hazard at every row, with the terms of the loss that need no span.
void RampLikelihood::lay_out(const Ramps& ramps) {
  const Nodes nodes = nodes_of(ramps);
  Vector slope(nodes.rows.size(), 0.0);
  Vector node_hazard(nodes.rows.size(), 0.0);
  for (std::size_t i = 0; i < ramps.size(); ++i) {
    const double own = ramps[i].height / width(ramps[i].from, ramps[i].to);
    for (std::size_t node = nodes.first[i]; node <= nodes.last[i]; ++node) {
      if (node > nodes.first[i]) slope[node] += own;
      if (sloped(ramps[i])) node_hazard[node] += own;
    }
  }
  levels_[0] = {0, 0};
  double start = problem_.floor;
  double linear = 0;
  for (std::size_t node = 1; node < nodes.rows.size(); ++node) {
    const std::size_t from = nodes.rows[node - 1];
    const std::size_t to = nodes.rows[node];
    for (std::size_t row = from + 1; row <= to; ++row) {
      levels_[row] = {start + slope[node] * width(from, row), problem_.survivors[row - 1]};
      linear += levels_[row].value * levels_[row].gradient;
    }
    start = levels_[to].value;
    if (!problem_.exact.empty()) add_events(from, to, slope[node], node_hazard[node]);
  }
  loss_ += linear;
}

void RampLikelihood::add_spans() {
  LogSum log_chance;
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    fetch_ahead(spans_, i, levels_);
    const Span& span = spans_[i];
    Level& from = levels_[span.from];
    Level& to = levels_[span.to];
    const double rise = to.value - from.value;
    limit_step(accepted_.rise[i], rise);
    const RowDerivatives row = span_derivatives(span, rise);
    trial_.rise[i] = rise;
    curvature_[i] = row.second;
    to.gradient += row.first;
    from.gradient -= row.first;
    // The first derivative holds the odds against the event.
    const double scale = span.weight * span.risk;
    if (span.weight > 1e4) {
      loss_ += span_loss(span, rise);
    } else {
      log_chance.add(span.weight, scale / (scale - row.first));
    }
  }
  loss_ -= log_chance.total();
}

void RampLikelihood::evaluate(const Ramps& ramps) {
  loss_ = 0;
  trusted_ = 1;
  lay_out(ramps);
  add_spans();
}

void RampLikelihood::accept() {
  std::swap(trial_, accepted_);
  for (std::size_t row = problem_.size(); row > 0; --row) {
    beyond_[row] = beyond_[row + 1] + levels_[row].gradient;
  }
  for (std::size_t row = 1; row < event_pull_.size(); ++row) {
    if (problem_.exact[row - 1] > 0) {
      event_pull_[row] = problem_.exact[row - 1] / accepted_.hazard[row];
    }
  }
}

// The spans' Hessian in the rise of each cell. It is summed in H at the nodes, where a span touches
// four, and then over the later nodes. A span inside one cell would cancel there, and goes round.
Matrix RampLikelihood::cell_hessian(const Indices& nodes) {
  const std::size_t size = nodes.size();
  if (spans_.empty()) return Matrix(size);
  places_[0] = {0, 1};
  for (std::size_t cell = 1; cell < size; ++cell) {
    const double scale = 1 / PackedPlace::grain / width(nodes[cell - 1], nodes[cell]);
    for (std::size_t row = nodes[cell - 1] + 1; row <= nodes[cell]; ++row) {
      places_[row] = {static_cast<std::uint32_t>(width(nodes[cell - 1], row) * scale),
                      static_cast<std::uint32_t>(cell)};
    }
    places_[nodes[cell]].share = static_cast<std::uint32_t>(1 / PackedPlace::grain);
  }
  Matrix half(size);  // plus its transpose
  Vector within(size, 0.0);
  const auto add_end = [&](const Place& end, double weight) {
    const double right = weight * end.share;
    const double left = weight - right;
    half(end.cell - 1, end.cell - 1) += left * (1 - end.share) / 2;
    half(end.cell - 1, end.cell) += left * end.share;
    half(end.cell, end.cell) += right * end.share / 2;
  };
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    fetch_ahead(spans_, i, places_);
    const double weight = curvature_[i];
    Place from = places_[spans_[i].from].unpacked();
    const Place to = places_[spans_[i].to].unpacked();
    if (spans_[i].from == nodes[from.cell]) from = {0, from.cell + 1};
    if (from.cell == to.cell) {
      within[to.cell] += weight * square(to.share - from.share);
      continue;
    }
    add_end(to, weight);
    if (spans_[i].from == 0) continue;
    add_end(from, weight);
    const double right = weight * from.share;
    const double left = weight - right;
    half(from.cell - 1, to.cell - 1) -= left * (1 - to.share);
    half(from.cell - 1, to.cell) -= left * to.share;
    half(from.cell, to.cell - 1) -= right * (1 - to.share);
    half(from.cell, to.cell) -= right * to.share;
  }
  Matrix hessian(size);
  for (std::size_t i = size - 1; i > 0; --i) {
    double along = 0;
    for (std::size_t j = size - 1; j > 0; --j) {
      along += half(i, j) + half(j, i);
      hessian(i, j) = along + (i + 1 < size ? hessian(i + 1, j) : 0);
    }
  }
  for (std::size_t i = 1; i < size; ++i) hessian(i, i) += within[i];
  return hessian;
}

// Slot 2i is node i, and slot 2i - 1 the rows strictly inside the cell before it.
void RampLikelihood::add_exact(const Ramps& ramps, const Nodes& nodes, Vector& gradient,
                               Matrix& hessian) const {
  Vector first(2 * nodes.rows.size(), 0.0);
  Vector second(first.size(), 0.0);
  for (std::size_t node = 1; node < nodes.rows.size(); ++node) {
    for (std::size_t row = nodes.rows[node - 1] + 1; row <= nodes.rows[node]; ++row) {
      if (event_pull_[row] == 0) continue;
      const std::size_t slot = row < nodes.rows[node] ? 2 * node - 1 : 2 * node;
      first[slot] += event_pull_[row];
      second[slot] += event_pull_[row] / accepted_.hazard[row];
    }
  }
  const auto sum = [](const Vector& slots, std::size_t from, std::size_t to) {
    double total = 0;
    for (std::size_t slot = 2 * from; slot <= 2 * to; ++slot) total += slots[slot];
    return total;
  };
  for (std::size_t a = 0; a < ramps.size(); ++a) {
    if (!sloped(ramps[a])) continue;
    const double own = width(ramps[a].from, ramps[a].to);
    gradient[a] -= sum(first, nodes.first[a], nodes.last[a]) / own;
    for (std::size_t b = 0; b <= a; ++b) {
      if (!sloped(ramps[b])) continue;
      hessian(a, b) += sum(second, std::max(nodes.first[a], nodes.first[b]),
                           std::min(nodes.last[a], nodes.last[b])) /
                       (own * width(ramps[b].from, ramps[b].to));
      hessian(b, a) = hessian(a, b);
    }
  }
}

void RampLikelihood::differentiate(const Ramps& ramps, Vector& gradient, Matrix& hessian) {
  const Nodes nodes = nodes_of(ramps);
  const std::size_t size = nodes.rows.size();
  const std::size_t count = ramps.size();
  Vector cell_width(size, 0.0);
  Vector cell_gradient(size, 0.0);
  for (std::size_t cell = 1; cell < size; ++cell) {
    cell_width[cell] = width(nodes.rows[cell - 1], nodes.rows[cell]);
    double sum = 0;
    for (std::size_t row = nodes.rows[cell - 1] + 1; row <= nodes.rows[cell]; ++row) {
      sum += gap_pull(row);
    }
    cell_gradient[cell] = sum / cell_width[cell];
  }
  // The chain rule from cells to ramps. Running sums would cancel for a narrow ramp.
  Vector running(size, 0.0);
  const auto pull_back = [&](const double* of_cells, const auto& store) {
    for (std::size_t cell = 1; cell < size; ++cell) {
      running[cell] = running[cell - 1] + of_cells[cell] * cell_width[cell];
    }
    for (std::size_t i = 0; i < count; ++i) {
      const double own = width(ramps[i].from, ramps[i].to);
      double sum = own > 0.05 ? running[nodes.last[i]] - running[nodes.first[i]] : 0;
      for (std::size_t cell = nodes.first[i] + 1; own <= 0.05 && cell <= nodes.last[i]; ++cell) {
        sum += of_cells[cell] * cell_width[cell];
      }
      store(i, sum / own);
    }
  };
  gradient.resize(count);
  pull_back(cell_gradient.data(), [&](std::size_t i, double value) { gradient[i] = value; });
  const Matrix of_cells = cell_hessian(nodes.rows);
  Vector mixed(count * size, 0.0);
  for (std::size_t cell = 1; cell < size; ++cell) {
    pull_back(of_cells.row(cell),
              [&](std::size_t i, double value) { mixed[i * size + cell] = value; });
  }
  hessian = Matrix(count);
  for (std::size_t j = 0; j < count; ++j) {
    pull_back(&mixed[j * size],
              [&](std::size_t i, double value) { hessian(i, j) = hessian(j, i) = value; });
  }
  if (!problem_.exact.empty()) add_exact(ramps, nodes, gradient, hessian);
}

}  // namespace ifrfit
