#include "core/ramps/likelihood.h"

#include <numeric>
#include <utility>

#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

std::vector<Span> with_events(const Problem& problem) {
  std::vector<Span> spans;
  if (*std::max_element(problem.events.begin(), problem.events.end()) > 0) {
    for_each_span(problem, [&](const Span& span) { spans.push_back(span); });
  }
  return spans;
}

// Sums weight * log(value) for values of at least 1, with one logarithm for many of weight 1.
class LogSum {
 public:
  void add(double weight, double value) {
    if (weight != 1 || value > 1e50) {
      sum_ += weight * std::log(value);
      return;
    }
    product_ *= value;
    if (product_ > 1e200) sum_ += std::log(std::exchange(product_, 1));
  }
  double total() const { return sum_ + std::log(product_); }

 private:
  double sum_ = 0;
  double product_ = 1;
};

// The sums over one cell of weight * (1 - share)^2, (1 - share) * share and share^2.
struct Squares {
  double left = 0;
  double cross = 0;
  double right = 0;

  void add(double weight, double share) {
    const double rest = weight * (1 - share);
    left += rest * (1 - share);
    cross += rest * share;
    right += weight * share * share;
  }
};

// From a matrix in H at the nodes, of which only the lower half is filled in, to a whole one in the
// rises of the cells.
void sum_over_later_nodes(Matrix& matrix) {
  const std::size_t last = matrix.size() - 1;
  Vector along(matrix.size(), 0.0);  // each row's sum so far, right of its diagonal
  for (std::size_t i = last; i > 0; --i) {
    double* row = matrix.row(i);
    double sum = along[i];
    for (std::size_t j = i; j > 0; --j) {
      along[j] += row[j];
      sum += row[j];
      row[j] = sum + (i < last ? matrix(i + 1, j) : 0);
    }
  }
  for (std::size_t i = 1; i <= last; ++i) {
    for (std::size_t j = 1; j < i; ++j) matrix(j, i) = matrix(i, j);
  }
}

}  // namespace

RampLikelihood::RampLikelihood(const Problem& problem)
    : problem_(problem),
      own_spans_(with_events(problem)),
      spans_(own_spans_.empty() ? problem.spans : own_spans_),
      starts_(spans_.size()),
      curvature_(spans_.size()),
      event_gradient_(problem.exact.empty() ? 0 : problem.size() + 1, 0.0) {
  for (std::size_t i = 0; i < spans_.size(); ++i) starts_[i] = problem.position_of(spans_[i].from);
}

void RampLikelihood::limit_step(double before, double after) {
  if (after < (1 - largest_fall) * before) {
    trusted_ = std::min(trusted_, largest_fall * before / (before - after));
  }
}

// Leaves in `gap_gradient_` the derivative in the H of each row.
void RampLikelihood::add_spans(const Cells& cells, const Lines& lines, const Lines& before) {
  gap_gradient_.assign(problem_.size() + 1, 0.0);
  LogSum loss;
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    if (i + fetch_lead < spans_.size()) fetch(gap_gradient_[spans_[i + fetch_lead].from]);
    const Span& span = spans_[i];
    const std::size_t from = cells.cell_of(span.from);
    const std::size_t to = cells.cell_of(span.to);
    const double end = problem_.position[span.to - 1];
    const double rise = lines[to].at(end) - lines[from].at(starts_[i]);
    limit_step(before[to].at(end) - before[from].at(starts_[i]), rise);
    // For one subject, the first derivative is minus the odds against the event.
    const RowDerivatives one = row_derivatives(1, 0, span.risk * rise);
    const double scale = span.weight * span.risk;
    curvature_[i] = scale * span.risk * one.second;
    gap_gradient_[span.to] += scale * one.first;
    gap_gradient_[span.from] -= scale * one.first;
    if (span.weight > 1e4) {
      loss_ += span_loss(span, rise);
    } else {
      loss.add(span.weight, 1 - one.first);
    }
  }
  loss_ += loss.total();
}

// A rise across a gap lifts H at all later rows.
void RampLikelihood::add_survivors(const Cells& cells, const Lines& lines) {
  double loss = 0;
  double beyond = 0;
  for (std::size_t cell = cells.size() - 1; cell > 0; --cell) {
    const Cells::Line line = lines[cell];
    for (std::size_t row = cells.node(cell); row > cells.node(cell - 1); --row) {
      const double survivors = problem_.survivors[row - 1];
      loss += survivors * line.at(problem_.position[row - 1]);
      beyond += survivors + gap_gradient_[row];
      gap_gradient_[row] = beyond * problem_.width(row - 1, row);
    }
  }
  loss_ += loss;
}

void RampLikelihood::add_exact_times(const Cells& cells, const Lines& lines, const Lines& before) {
  const auto add = [&](std::size_t first, std::size_t past, double hazard, double earlier) {
    double count = 0;
    for (std::size_t row = first; row < past; ++row) {
      const double events = problem_.exact[row - 1];
      if (events == 0) continue;
      event_gradient_[row] = events / hazard;
      count += events;
    }
    if (count == 0) return;
    loss_ -= count * std::log(hazard);
    limit_step(earlier, hazard);
  };
  for (std::size_t cell = 1; cell < cells.size(); ++cell) {
    const std::size_t node = cells.node(cell);
    add(cells.node(cell - 1) + 1, node, lines[cell].slope, before[cell].slope);
    add(node, node + 1, lines[cell].node_hazard, before[cell].node_hazard);
  }
}

void RampLikelihood::evaluate(const Ramps& ramps, const Ramps& before) {
  const Cells cells(problem_, ramps);
  const Lines lines = cells.lines(ramps);
  const Lines earlier = cells.lines(before);
  loss_ = 0;
  trusted_ = 1;
  add_spans(cells, lines, earlier);
  add_survivors(cells, lines);
  if (!problem_.exact.empty()) add_exact_times(cells, lines, earlier);
}

// The spans' Hessian in the rise of each cell. It is summed in H at the nodes, where a span touches
// four, and then over the later nodes. A span inside one cell would cancel there, and goes round.
void RampLikelihood::fill_cell_hessian(const Cells& cells) {
  struct Sums {
    double origin = 0;
    double per_width = 0;
    double within = 0;
    Squares ends{};
  };
  const std::size_t size = cells.size();
  Matrix& hessian = cell_hessian_;
  hessian.reset(size);
  if (spans_.empty()) return;
  std::vector<Sums> sums(size);
  for (std::size_t cell = 1; cell < size; ++cell) {
    sums[cell] = {problem_.position_of(cells.node(cell - 1)),
                  1 / problem_.width(cells.node(cell - 1), cells.node(cell))};
  }
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    const double weight = curvature_[i];
    const std::size_t from = cells.cell_of(spans_[i].from + 1);
    const std::size_t to = cells.cell_of(spans_[i].to);
    const double start = (starts_[i] - sums[from].origin) * sums[from].per_width;
    const double end = (problem_.position[spans_[i].to - 1] - sums[to].origin) * sums[to].per_width;
    if (from == to) {
      sums[to].within += weight * square(end - start);
      continue;
    }
    sums[from].ends.add(weight, start);
    sums[to].ends.add(weight, end);
    const double right = weight * start;
    const double left = weight - right;
    hessian(to - 1, from - 1) -= left * (1 - end);
    hessian(to - 1, from) -= right * (1 - end);
    hessian(to, from - 1) -= left * end;
    hessian(to, from) -= right * end;
  }
  for (std::size_t cell = 1; cell < size; ++cell) {
    const Squares& own = sums[cell].ends;
    hessian(cell - 1, cell - 1) += own.left;
    hessian(cell, cell - 1) += own.cross;
    hessian(cell, cell) = 2 * hessian(cell, cell) + own.right;
  }
  sum_over_later_nodes(hessian);
  for (std::size_t cell = 1; cell < size; ++cell) hessian(cell, cell) += sums[cell].within;
}

// Slot 2i is node i, and slot 2i - 1 the rows strictly inside the cell before it.
void RampLikelihood::differentiate_exact_times(const Ramps& ramps, const Cells& cells,
                                               Vector& gradient, Matrix& hessian) const {
  Vector first(2 * cells.size(), 0.0);
  Vector second(first.size(), 0.0);
  for (std::size_t cell = 1; cell < cells.size(); ++cell) {
    for (std::size_t row = cells.node(cell - 1) + 1; row <= cells.node(cell); ++row) {
      if (event_gradient_[row] == 0) continue;
      const std::size_t slot = row < cells.node(cell) ? 2 * cell - 1 : 2 * cell;
      first[slot] += event_gradient_[row];
      second[slot] += square(event_gradient_[row]) / problem_.exact[row - 1];
    }
  }
  const auto sum = [](const Vector& slots, std::size_t from, std::size_t to) {
    double total = 0;
    for (std::size_t slot = 2 * from; slot <= 2 * to; ++slot) total += slots[slot];
    return total;
  };
  for (std::size_t a = 0; a < ramps.size(); ++a) {
    if (!ramps[a].sloped(problem_)) continue;
    const double own = problem_.width(ramps[a].from, ramps[a].to);
    gradient[a] -= sum(first, cells.first(a), cells.last(a)) / own;
    for (std::size_t b = 0; b <= a; ++b) {
      if (!ramps[b].sloped(problem_)) continue;
      hessian(a, b) += sum(second, std::max(cells.first(a), cells.first(b)),
                           std::min(cells.last(a), cells.last(b))) /
                       (own * problem_.width(ramps[b].from, ramps[b].to));
      hessian(b, a) = hessian(a, b);
    }
  }
}

void RampLikelihood::differentiate(const Ramps& ramps, Vector& gradient, Matrix& hessian) {
  const Cells cells(problem_, ramps);
  const std::size_t size = cells.size();
  const std::size_t count = ramps.size();
  Vector cell_width(size, 0.0);
  Vector cell_gradient(size, 0.0);
  for (std::size_t cell = 1; cell < size; ++cell) {
    cell_width[cell] = problem_.width(cells.node(cell - 1), cells.node(cell));
    const double* gaps = gap_gradient_.data() + 1;
    cell_gradient[cell] =
        std::accumulate(gaps + cells.node(cell - 1), gaps + cells.node(cell), 0.0) /
        cell_width[cell];
  }
  // The chain rule from cells to ramps. Running sums would cancel for a narrow ramp.
  Vector running(size, 0.0);
  const auto pull_back = [&](const double* of_cells, std::size_t first, const auto& store) {
    for (std::size_t cell = 1; cell < size; ++cell) {
      running[cell] = running[cell - 1] + of_cells[cell] * cell_width[cell];
    }
    for (std::size_t i = first; i < count; ++i) {
      const double own = problem_.width(ramps[i].from, ramps[i].to);
      double sum = own > 0.05 ? running[cells.last(i)] - running[cells.first(i)] : 0;
      for (std::size_t cell = cells.first(i) + 1; own <= 0.05 && cell <= cells.last(i); ++cell) {
        sum += of_cells[cell] * cell_width[cell];
      }
      store(i, sum / own);
    }
  };
  gradient.resize(count);
  pull_back(cell_gradient.data(), 0, [&](std::size_t i, double value) { gradient[i] = value; });
  fill_cell_hessian(cells);
  mixed_.resize(count * size);
  for (std::size_t cell = 1; cell < size; ++cell) {
    pull_back(cell_hessian_.row(cell), 0,
              [&](std::size_t i, double value) { mixed_[i * size + cell] = value; });
  }
  hessian.reset(count);
  for (std::size_t j = 0; j < count; ++j) {
    pull_back(&mixed_[j * size], j,
              [&](std::size_t i, double value) { hessian(i, j) = hessian(j, i) = value; });
  }
  if (!problem_.exact.empty()) differentiate_exact_times(ramps, cells, gradient, hessian);
}

Cells::Cells(const Problem& problem, const Ramps& ramps)
    : problem_(problem), nodes_{0, problem.size()} {
  constexpr std::size_t most_blocks = 8192;  // which stay in the cache
  for (const Ramp& ramp : ramps) nodes_.insert(nodes_.end(), {ramp.from, ramp.to});
  sort_unique(nodes_);
  while ((problem.size() >> block_bits_) > most_blocks) ++block_bits_;
  block_starts_.reserve((problem.size() >> block_bits_) + 1);
  for (std::uint32_t cell = 0; cell < size(); ++cell) {
    block_starts_.resize((nodes_[cell] >> block_bits_) + 1, cell);
  }
  for (const Ramp& ramp : ramps) {
    first_.push_back(cell_of(ramp.from));
    last_.push_back(cell_of(ramp.to));
  }
}

std::vector<Cells::Line> Cells::lines(const Ramps& ramps) const {
  std::vector<Line> lines(size());
  for (std::size_t i = 0; i < ramps.size(); ++i) {
    if (ramps[i].height == 0) continue;
    const double own = ramps[i].height / problem_.width(ramps[i].from, ramps[i].to);
    for (std::size_t cell = first_[i]; cell <= last_[i]; ++cell) {
      if (cell > first_[i]) lines[cell].slope += own;
      if (ramps[i].sloped(problem_)) lines[cell].node_hazard += own;
    }
  }
  for (std::size_t cell = 1; cell < size(); ++cell) {
    lines[cell].origin = problem_.position_of(nodes_[cell - 1]);
    lines[cell].base = cell == 1 ? problem_.floor : lines[cell - 1].at(lines[cell].origin);
  }
  return lines;
}

}  // namespace ifrfit
