#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

// Where a span's end lies: `share` of the way from node - 1 to node.
struct End {
  std::size_t node = 0;
  double share = 0;
};

// Adds weight * (d[i-1] + share * r)^2 to a cell.
void add_square(Cell& cell, double weight, double share) {
  if (!(weight > 0)) return;
  const double total = cell.weight + weight;
  cell.spread += cell.weight * weight / total * square(share - cell.centre);
  cell.centre += weight / total * (share - cell.centre);
  cell.weight = total;
}

// Many spans on few nodes repeat the same pairs.
class CouplingSum {
 public:
  CouplingSum(std::size_t nodes, std::size_t spans, std::vector<Coupling>& couplings)
      : nodes_(nodes), table_(nodes * nodes < 8 * spans ? nodes * nodes : 0), list_(couplings) {
    list_.clear();
  }

  void add(std::size_t first, std::size_t second, double weight) {
    if (weight == 0) return;
    if (table_.empty()) {
      list_.push_back({first, second, weight});
    } else {
      table_[first * nodes_ + second] += weight;
    }
  }

  void finish() {
    for (std::size_t i = 0; i < table_.size(); ++i) {
      if (table_[i] != 0) list_.push_back({i / nodes_, i % nodes_, table_[i]});
    }
  }

 private:
  std::size_t nodes_;
  Vector table_;
  std::vector<Coupling>& list_;
};

}  // namespace

double total_loss(const Vector& events, const Vector& survivors, const Vector& cumulative_hazard) {
  double sum = 0;
  for (std::size_t i = 0; i < events.size(); ++i) {
    sum += row_loss(events[i], survivors[i], cumulative_hazard[i]);
  }
  return sum;
}

Vector Likelihood::at_ends(const Vector& values, double floor) const {
  Vector ends(problem_.size() + 1, 0.0);
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    ends[row + 1] = floor + Ties::interpolate(values, node, share);
  });
  return ends;
}

RowDerivatives Likelihood::of_row(const Vector& values, std::size_t row, std::size_t node,
                                  double share) const {
  return row_derivatives(problem_.events[row], problem_.survivors[row],
                         problem_.floor + Ties::interpolate(values, node, share));
}

double Likelihood::exact_loss(const Vector& values) const {
  const auto slope = [&](std::size_t node) {
    if (node <= problem_.first_sloped() || node == nodes_.size()) return 0.0;
    return (values[node] - values[node - 1]) / (nodes_[node] - nodes_[node - 1]);
  };
  Vector inside(nodes_.size(), 0.0);
  double sum = 0;
  ties_.for_each([&](std::size_t row, std::size_t node, double /*share*/) {
    if (problem_.position[row] < nodes_[node]) {
      inside[node] += problem_.exact[row];
    } else if (problem_.exact[row] > 0) {
      sum -= problem_.exact[row] * std::log(std::max(slope(node), slope(node + 1)));
    }
  });
  for (std::size_t node = 1; node < nodes_.size(); ++node) {
    if (inside[node] > 0) sum -= inside[node] * std::log(slope(node));
  }
  return sum;
}

double Likelihood::value(const Vector& values) const {
  double sum = problem_.exact.empty() ? 0 : exact_loss(values);
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    sum += row_loss(problem_.events[row], problem_.survivors[row],
                    problem_.floor + Ties::interpolate(values, node, share));
  });
  if (problem_.spans.empty()) return sum;
  const Vector ends = at_ends(values, problem_.floor);
  const std::vector<Span>& spans = problem_.spans;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (i + fetch_lead < spans.size()) fetch(ends[spans[i + fetch_lead].from]);
    sum += span_loss(spans[i], ends[spans[i].to] - ends[spans[i].from]);
  }
  return sum;
}

void Likelihood::row_gradient(const Vector& values, Vector& gradient) const {
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    gradient[row] = of_row(values, row, node, share).first;
  });
  if (problem_.spans.empty()) return;
  const Vector ends = at_ends(values, problem_.floor);
  for (const Span& span : problem_.spans) {
    const double first = span_derivatives(span, ends[span.to] - ends[span.from]).first;
    gradient[span.to - 1] += first;
    if (span.from > 0) gradient[span.from - 1] -= first;
  }
}

void Likelihood::differentiate(const Vector& values, Derivatives& derivatives) const {
  ties_.gather([&](std::size_t row, std::size_t node,
                   double share) { return of_row(values, row, node, share); },
               derivatives);
  if (!problem_.spans.empty()) add_spans(values, derivatives);
}

void Likelihood::add_spans(const Vector& values, Derivatives& derivatives) const {
  const Vector ends = at_ends(values, problem_.floor);
  std::vector<End> places(ends.size());
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    places[row + 1] = {node, share};
  });
  std::vector<Cell>& cells = derivatives.hessian.cells;
  CouplingSum couplings(nodes_.size(), problem_.spans.size(), derivatives.hessian.couplings);
  const auto for_nodes = [](End end, const auto& visit) {
    visit(end.node, end.share);
    if (end.node > 0) visit(end.node - 1, 1 - end.share);
  };
  for (const Span& span : problem_.spans) {
    const RowDerivatives row = span_derivatives(span, ends[span.to] - ends[span.from]);
    End from = places[span.from];
    const End to = places[span.to];
    if (from.share == 1) from = {from.node + 1, 0};
    for_nodes(to, [&](std::size_t i, double a) { derivatives.gradient[i] += row.first * a; });
    for_nodes(from, [&](std::size_t i, double a) { derivatives.gradient[i] -= row.first * a; });
    if (from.node == to.node) {
      cells[to.node].spread += row.second * square(to.share - from.share);
      continue;
    }
    add_square(cells[to.node], row.second, to.share);
    add_square(cells[from.node], row.second, from.share);
    for_nodes(from, [&](std::size_t i, double a) {
      for_nodes(to, [&](std::size_t j, double b) { couplings.add(i, j, -row.second * a * b); });
    });
  }
  couplings.finish();
}

double Likelihood::trusted_length(const Vector& values, const Vector& step) const {
  double length = 1;
  const auto limit = [&](double value, double change) {
    if (-change * length > largest_fall * value) length = largest_fall * value / -change;
  };
  if (!problem_.spans.empty()) {
    const Vector ends = at_ends(values, problem_.floor);
    const Vector moves = at_ends(step, 0);
    for (const Span& span : problem_.spans) {
      limit(ends[span.to] - ends[span.from], moves[span.to] - moves[span.from]);
    }
  }
  bool safe_at_nodes = true;
  for (std::size_t i = 0; i < values.size(); ++i) {
    safe_at_nodes = safe_at_nodes && -step[i] <= largest_fall * values[i];
  }
  if (safe_at_nodes) return length;
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    if (problem_.events[row] == 0) return;
    limit(problem_.floor + Ties::interpolate(values, node, share),
          Ties::interpolate(step, node, share));
  });
  return length;
}

Scale scale_of(const Problem& problem) {
  double events = 0.5 + sum_of(problem.events);
  if (problem.current_status()) {
    const double survivors = 0.5 + sum_of(problem.survivors);
    const double cumhaz = std::log1p(events / survivors);
    return {cumhaz, row_loss(events, survivors, cumhaz)};
  }
  // Events over exposure, with each event in the middle of its span.
  events += sum_of(problem.exact);
  double exposure = std::max(0.0, dot(problem.survivors, problem.position));
  for (const Span& span : problem.spans) {
    const double from = span.from > 0 ? problem.position[span.from - 1] : 0;
    events += span.weight;
    exposure += span.weight * span.risk * (problem.position[span.to - 1] - from) / 2;
  }
  const double cumhaz = exposure > 0 ? events / exposure : 1;
  return {cumhaz, events * (3 + std::abs(std::log(cumhaz)))};
}

}  // namespace ifrfit
