#include "core/ramps/ramps.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace ifrfit {

std::vector<Fan> RampCone::fans() const {
  using Kind = Fan::Kind;
  const std::size_t end = bends.size() - 1;
  std::vector<Fan> all;
  const auto add = [&](Kind fan, std::size_t anchor, std::size_t first, std::size_t past) {
    if (first < past) all.push_back({fan, anchor, first, past - 1});
  };
  if (end == 0) return all;
  if (kind == RampKind::whole || kind == RampKind::valley) add(Kind::opening, 0, end, end + 1);
  if (kind == RampKind::to_end) add(Kind::closing, end, 0, end);
  if (kind == RampKind::from_start) add(Kind::opening, 0, 1, end + 1);
  if (kind == RampKind::single) add(Kind::sliding, 0, 1, end + 1);
  if (kind == RampKind::valley) {
    add(Kind::opening, 0, 1, std::min(latest + 1, end));
    add(Kind::closing, end, earliest + 1, end);
  }
  if (kind == RampKind::peak) {
    add(Kind::closing, earliest, 0, earliest);
    add(Kind::sliding, 0, earliest + 1, latest + 1);
    add(Kind::opening, latest, latest + 1, end + 1);
  }
  return all;
}

void RampCone::admit(Ramps& ramps) const {
  for (Ramp& ramp : ramps) {
    if (ramp.from < bends.front()) continue;
    if (kind == RampKind::valley) {
      if (ramp.from <= bends[earliest]) ramp.from = bends.front();
      if (ramp.to > bends[latest]) ramp.to = bends.back();
    } else if (kind == RampKind::peak) {
      if (ramp.from < bends[earliest]) ramp.to = bends[earliest];
      if (ramp.to > bends[latest]) ramp.from = bends[latest];
    }
  }
  merge_ramps(ramps);
}

Indices bends_of(const Problem& problem) {
  if (!problem.bends.empty()) return problem.bends;
  Indices bends(problem.size() - problem.first_sloped());
  std::iota(bends.begin(), bends.end(), problem.first_sloped() + 1);
  return bends;
}

Vector at_risk_in_gaps(const Problem& problem) {
  Vector at_risk(problem.size() + 2, 0.0);
  double size = 0;
  for (std::size_t row = problem.size(); row > 0; --row) {
    size += std::abs(problem.survivors[row - 1]);
    const double sum = at_risk[row + 1] + problem.survivors[row - 1];
    at_risk[row] = std::abs(sum) > 8 * epsilon * size ? sum : 0;
  }
  return at_risk;
}

void merge_ramps(Ramps& ramps) {
  std::sort(ramps.begin(), ramps.end(), [](const Ramp& a, const Ramp& b) {
    return std::tie(a.from, a.to) < std::tie(b.from, b.to);
  });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < ramps.size(); ++i) {
    if (kept > 0 && ramps[kept - 1].from == ramps[i].from && ramps[kept - 1].to == ramps[i].to) {
      ramps[kept - 1].height += ramps[i].height;
    } else {
      ramps[kept++] = ramps[i];
    }
  }
  ramps.resize(kept);
}

Ramps split_ramps(const Problem& problem, const Ramps& ramps) {
  const Indices bends = bends_of(problem);
  Ramps parts;
  for (const Ramp& ramp : ramps) {
    if (!ramp.sloped(problem)) {
      parts.push_back(ramp);
      continue;
    }
    const double slope = ramp.height / problem.width(ramp.from, ramp.to);
    for (std::size_t i = rank_in(bends, ramp.from); bends[i] < ramp.to; ++i) {
      parts.push_back({bends[i], bends[i + 1], slope * problem.width(bends[i], bends[i + 1])});
    }
  }
  merge_ramps(parts);
  return parts;
}

Solution sum_of_ramps(const Problem& problem, const Ramps& ramps) {
  Indices ends{1, problem.first_sloped() + 1};
  ends.reserve(2 * ramps.size() + 3);
  for (const Ramp& ramp : ramps) ends.insert(ends.end(), {std::max(ramp.from, ends[0]), ramp.to});
  ends.push_back(problem.size());
  sort_unique(ends);
  Solution solution{Vector(ends.size()), Vector(ends.size(), 0.0), 0, false, {}};
  Vector& position = solution.position;
  for (std::size_t i = 0; i < ends.size(); ++i) position[i] = problem.position[ends[i] - 1];
  std::size_t first = 0;  // the node at which a ramp starts; mostly just after the last one's
  for (const Ramp& ramp : ramps) {
    if (ramp.from == 0) {
      solution.value[0] += ramp.height;
      continue;
    }
    const double width = problem.width(ramp.from, ramp.to);
    if (ends[first] > ramp.from) first = rank_in(ends, ramp.from);
    while (ends[first] < ramp.from) ++first;
    for (std::size_t i = first + 1; i < ends.size() && ends[i] <= ramp.to; ++i) {
      solution.value[i] += ramp.height * ((position[i] - position[i - 1]) / width);
    }
  }
  solution.degrees_of_freedom = static_cast<int>(std::count_if(
      solution.value.begin(), solution.value.end(), [](double rise) { return rise > 0; }));
  std::partial_sum(solution.value.begin(), solution.value.end(), solution.value.begin());
  return solution;
}

}  // namespace ifrfit
