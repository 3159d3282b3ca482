#include "core/penalised/condense.h"

#include <unordered_map>

namespace ifrfit {

Condensed join_rows(const Observations& data, const Vector& risk, Interrupt& interrupt) {
  Condensed joined{{data.x, {}}, {}};
  std::unordered_map<std::uint64_t, std::size_t> places;
  const auto add = [&](const Observation& row, double own) {
    // Exposure is linear in the risk. Other rows are kept apart by each factor of e.
    const bool linear = row.exact() || (!row.has_event() && row.entry != Observation::before);
    const double band = linear || risk.empty() ? 0 : std::clamp(std::log(own) + 128, 0.0, 255.0);
    auto key = static_cast<std::uint64_t>(band);
    for (const std::uint32_t end : {row.entry, row.left, row.right})
      key = key << 16U | (end & 0xFFFFU);
    const auto [place, fresh] = places.try_emplace(key, joined.risk.size());
    if (fresh) {
      joined.data.rows.push_back({row.entry, row.left, row.right, 0});
      joined.risk.push_back(0);
    }
    joined.data.rows[place->second].weight += row.weight;
    joined.risk[place->second] += row.weight * own;
  };
  for (std::size_t i = 0; i < data.rows.size(); ++i) {
    interrupt.poll(2);
    Observation row = data.rows[i];
    const double own = risk.empty() ? 1 : risk[i];
    if (row.weight == 0) continue;
    // With its exposure apart, an interval is like all others with the same two ends.
    if (row.has_event() && !row.exact() && row.entry != Observation::before) {
      add({row.entry, row.left, Observation::never, row.weight}, own);
      row.entry = row.left;
    }
    add(row, own);
  }
  for (std::size_t i = 0; i < joined.risk.size(); ++i) joined.risk[i] /= joined.data.rows[i].weight;
  return joined;
}

Observations join_points(const Observations& data, const Layout& layout, std::size_t parts,
                         Interrupt& interrupt) {
  Vector mass(data.x.size() + 1, 0.0);
  for (const Observation& row : data.rows) {
    mass[row.entry] += row.weight;
    mass[row.left] += row.weight;
    if (row.has_event()) mass[row.right] += row.weight;
  }
  // A layout of one piece has no nodes to go by.
  constexpr double plain_parts = 40;
  const Vector& nodes = layout.nodes;
  const double first = layout.to_time(layout.first_seen);
  const double span = layout.to_time(layout.last_seen) - first;
  const auto part_of = [&](double t) {
    if (nodes.size() == 1) return span > 0 ? std::floor((t - first) / span * plain_parts) : 0;
    const std::size_t piece = std::clamp<std::size_t>(rank_in(nodes, t), 1, nodes.size() - 1);
    const double share = (t - nodes[piece - 1]) / (nodes[piece] - nodes[piece - 1]);
    return std::ceil((static_cast<double>(piece) + share) * static_cast<double>(parts) - 1e-6);
  };

  Observations joined{{data.x[0]}, data.rows};
  std::vector<std::uint32_t> number{Observation::before, 1};
  double part = -infinity;
  double mean = 0;
  double total = 0;
  for (std::uint32_t point = 2; point <= data.last(); ++point) {
    interrupt.poll(4);
    const double t = layout.to_time(data.at(point));
    if (const double own = part_of(t); own > part) {
      if (point > 2) joined.x.back() = layout.to_x(mean);
      joined.x.push_back(0);
      part = own;
      mean = t;
      total = 0;
    }
    total += mass[point];
    if (total > 0) mean += (t - mean) * mass[point] / total;
    number.push_back(joined.last());
  }
  joined.x.back() = layout.to_x(mean);
  for (Observation& row : joined.rows) row = renumbered(row, number);
  return joined;
}

Condensed condense(const Observations& data, const Vector& risk, const Layout& layout,
                   Interrupt& interrupt) {
  // Intervals are the costly rows, and their kinds grow with the square of the points.
  constexpr std::ptrdiff_t most_intervals = 500;
  Condensed fine = join_rows(join_points(data, layout, 3, interrupt), risk, interrupt);
  const auto intervals =
      std::count_if(fine.data.rows.begin(), fine.data.rows.end(),
                    [](const Observation& row) { return row.has_event() && !row.exact(); });
  if (intervals <= most_intervals) return fine;
  return join_rows(join_points(data, layout, 1, interrupt), risk, interrupt);
}

}  // namespace ifrfit
