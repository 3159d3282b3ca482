#include "core/data/observations.h"

#include <stdexcept>
#include <utility>

#include "core/data/sort.h"

namespace ifrfit {
namespace {

enum class Role : std::uint8_t { entry, left, right, both };

// A finite end above the lower end, and where its number is to go.
struct End {
  double x;
  std::uint32_t row;
  Role role;
};

// Calls visit(End) for each end of a row, and returns the row with its other ends filled in.
template <typename Visit>
Observation read_row(const CensoredRows& rows, std::uint32_t i, const Support& support,
                     const Visit& visit) {
  const double weight = rows.weight == nullptr ? 1 : rows.weight[i];
  if (weight == 0) return {};
  const double entry = rows.entry == nullptr ? -infinity : rows.entry[i];
  const bool delayed = entry > support.lower;
  const double right = rows.right[i];
  const bool open = right >= support.upper;
  const double left = delayed && !open ? std::max(rows.left[i], entry) : rows.left[i];
  const bool possible = weight > 0 && weight < infinity && left <= right && left <= support.upper &&
                        left < infinity && right >= support.lower && right > -infinity &&
                        !(delayed && (entry >= right || (entry > left && left > support.lower)));
  if (!possible) throw std::invalid_argument("A row is impossible, or lies outside the support.");
  if (open && delayed && left <= entry) return {};

  Observation row{Observation::before, Observation::before, Observation::never, weight};
  if (delayed) visit(End{entry, i, Role::entry});
  const bool exact = left == right && !open;
  if (left > support.lower) visit(End{left, i, exact ? Role::both : Role::left});
  if (open && left == support.lower && left > -infinity) row.left = 1;
  if (right == support.lower) row.right = 1;
  if (!open && !exact && right > support.lower) visit(End{right, i, Role::right});
  return row;
}

std::vector<End> sorted_ends(const CensoredRows& rows, const Support& support,
                             std::vector<Observation>& read, Interrupt& interrupt) {
  const Vector starts = bucket_starts(rows.size, [&](std::size_t i) {
    const bool by_left = rows.right[i] == infinity || (i % 2 == 0 && rows.left[i] > support.lower);
    const double x = by_left ? rows.left[i] : rows.right[i];
    return std::isnan(x) ? 0 : x;
  });
  const auto bucket_of = [&](const End& end) {
    return last_true(starts.size(), [&](std::size_t bucket) { return starts[bucket] <= end.x; });
  };
  Indices next(starts.size() + 1, 0);
  for (std::uint32_t i = 0; i < rows.size; ++i) {
    interrupt.poll(1);
    read.push_back(read_row(rows, i, support, [&](const End& end) { ++next[bucket_of(end) + 1]; }));
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  const Indices bounds = next;
  std::vector<End> ends(bounds.back());
  for (std::uint32_t i = 0; i < rows.size; ++i) {
    interrupt.poll(1);
    read_row(rows, i, support, [&](const End& end) { ends[next[bucket_of(end)]++] = end; });
  }
  std::vector<End> bucket;
  std::vector<End> spare;
  for (std::size_t b = 0; b < starts.size(); ++b) {
    bucket.assign(ends.data() + bounds[b], ends.data() + bounds[b + 1]);
    sort_bucket(bucket, spare, interrupt);
    std::copy(bucket.begin(), bucket.end(), ends.data() + bounds[b]);
  }
  return ends;
}

// `number` gives the new number of each end.
// A stable counting sort by one end, or the number after the last: calls move(from, to) for each
// row.
template <typename Key, typename Move>
void deal(const Observations& data, const Key& key, const Move& move, Interrupt& interrupt) {
  const std::vector<Observation>& rows = data.rows;
  std::vector<std::uint32_t> next(data.x.size() + 3, 0);
  for (const Observation& row : rows) ++next[key(row) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    interrupt.poll(1);
    if (i + fetch_lead < rows.size()) fetch(next[key(rows[i + fetch_lead])]);
    move(i, next[key(rows[i])]++);
  }
}

}  // namespace

double Observations::subjects() const {
  double total = 0;
  for (const Observation& row : rows) total += row.weight;
  return total;
}

double Observations::events() const {
  double total = 0;
  for (const Observation& row : rows) total += row.has_event() ? row.weight : 0;
  return total;
}

bool Observations::has_exact_times() const {
  return std::any_of(rows.begin(), rows.end(), [](const Observation& row) { return row.exact(); });
}

bool Observations::current_status() const {
  return std::all_of(rows.begin(), rows.end(), [](const Observation& row) {
    return row.entry == Observation::before &&
           (row.left == Observation::before || !row.has_event());
  });
}

// Each event is spread evenly over the points of its interval.
Vector Observations::event_shares() const {
  Vector shares(x.size() + 1, 0.0);
  for (const Observation& row : rows) {
    if (!row.has_event() || row.right == 1) continue;
    const std::uint32_t from = row.exact() ? row.left - 1 : std::max(row.left, 1U);
    const double each = row.weight / (row.right - from);
    shares[from] += each;
    shares[row.right] -= each;
  }
  shares.pop_back();
  std::partial_sum(shares.begin(), shares.end(), shares.begin());
  for (double& share : shares) share = std::max(share, 0.0);
  std::partial_sum(shares.begin(), shares.end(), shares.begin());
  const double total = shares.back();
  for (double& share : shares) share = total > 0 ? share / total : 0;
  return shares;
}

Observations observe(const CensoredRows& rows, const Support& support, Interrupt& interrupt) {
  if (rows.size >= Observation::never / 8) throw std::invalid_argument("There are too many rows.");
  Observations data{{support.lower}, {}};
  data.rows.reserve(rows.size);
  const std::vector<End> ends = sorted_ends(rows, support, data.rows, interrupt);
  if (ends.empty()) throw std::invalid_argument("No row lies above the lower end of the support.");
  data.x.reserve(ends.size() + 1);
  double mean_size = 0;
  const double share = 1 / static_cast<double>(ends.size());
  for (const End& end : ends) mean_size += share * std::abs(end.x);
  double tied_up_to = -infinity;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    interrupt.poll(1);
    if (i + fetch_lead < ends.size()) fetch(data.rows[ends[i + fetch_lead].row]);
    const End& end = ends[i];
    if (end.x > tied_up_to) {
      data.x.push_back(end.x);
      tied_up_to = end.x + tie_tolerance(end.x, ends.front().x, ends.back().x, mean_size);
    }
    Observation& row = data.rows[end.row];
    if (end.role == Role::entry) row.entry = data.last();
    if (end.role == Role::left || end.role == Role::both) row.left = data.last();
    if (end.role == Role::right || end.role == Role::both) row.right = data.last();
  }
  for (Observation& row : data.rows) {
    if (row.entry == (row.has_event() ? row.right : row.left)) row = {};
  }
  return data;
}

Observations observe(const Counts& counts, const Support& support) {
  Observations data{{support.lower}, {}};
  for (std::size_t i = 0; i < counts.size() && counts.x[i] < support.upper; ++i) {
    if (counts.x[i] > support.lower) data.x.push_back(counts.x[i]);
    constexpr std::uint32_t before = Observation::before;
    if (counts.events[i] > 0) data.rows.push_back({before, before, data.last(), counts.events[i]});
    if (counts.survivors[i] > 0) {
      data.rows.push_back({before, data.last(), Observation::never, counts.survivors[i]});
    }
  }
  if (data.x.size() == 1) data.x.push_back(counts.x.back());
  return data;
}

void require_compatible(const Observations& data, const Model& model) {
  const bool explained = model.background || !model.test.perfect() ||
                         std::none_of(data.rows.begin(), data.rows.end(),
                                      [](const Observation& row) { return row.right == 1; });
  if (!explained || !model.has_meaning()) {
    throw std::invalid_argument("The rows do not agree with the support and shape.");
  }
}

Observations pool(Observations data, Interrupt& interrupt) {
  std::vector<Observation>& rows = data.rows;
  std::vector<Observation> spare;
  const auto sort_by = [&](const auto& key) {
    spare.resize(rows.size());
    deal(
        data, key, [&](std::size_t from, std::size_t to) { spare[to] = rows[from]; }, interrupt);
    rows.swap(spare);
  };
  // Few rows are alike unless they outnumber the points, and then one order serves the cache.
  if (rows.size() > 2 * data.x.size()) {
    const auto delayed = [](const Observation& row) { return row.entry != Observation::before; };
    if (std::any_of(rows.begin(), rows.end(), delayed)) {
      sort_by([](const Observation& row) { return row.entry; });
    }
    sort_by([](const Observation& row) { return row.left; });
    sort_by([&](const Observation& row) { return std::min(row.right, data.last() + 1); });
  } else {
    sort_by(exit_of);
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Observation row = rows[i];
    if (kept > 0 && row.right == rows[kept - 1].right && row.left == rows[kept - 1].left &&
        row.entry == rows[kept - 1].entry) {
      rows[kept - 1].weight += row.weight;
    } else if (row.weight > 0) {
      rows[kept++] = row;
    }
  }
  rows.resize(kept);
  return data;
}

Indices exit_order(const Observations& data, Interrupt& interrupt) {
  Indices order(data.rows.size());
  deal(
      data, exit_of, [&](std::size_t from, std::size_t to) { order[to] = from; }, interrupt);
  return order;
}

Observations take_rows(const Observations& data, const Indices& chosen, Reach reach) {
  Observations sample;
  std::vector<std::uint32_t> number(data.x.size() + 1, 0);
  const std::uint32_t open_end = reach == Reach::whole ? data.last() : Observation::before;
  for (const std::size_t i : chosen) {
    const Observation& row = sample.rows.emplace_back(data.rows[i]);
    number[row.entry] = number[row.left] = number[row.has_event() ? row.right : open_end] = 1;
  }
  number[Observation::before] = 0;
  for (std::uint32_t point = 1; point <= data.last(); ++point) {
    if (point == 1 || number[point] > 0) sample.x.push_back(data.at(point));
    number[point] = sample.last();
  }
  for (Observation& row : sample.rows) row = renumbered(row, number);
  return sample;
}

Indices sample_rows(const Observations& data, std::size_t step) {
  Indices chosen;
  for (std::size_t i = 0; i < data.rows.size(); i += step) chosen.push_back(i);
  return chosen;
}

Observations thin_points(Observations data, std::size_t count) {
  if (data.x.size() <= 2 * count) return data;
  Indices kept{0};
  for (std::size_t i = 0; i <= count; ++i) {
    const double even = static_cast<double>(i) / static_cast<double>(count);
    const double graded = even * even * (3 - 2 * even);
    kept.push_back(1 + static_cast<std::size_t>(graded * static_cast<double>(data.x.size() - 2)));
  }
  sort_unique(kept);
  std::vector<std::uint32_t> number{Observation::before};
  for (std::size_t i = 0, nearest = 0; i < data.x.size(); ++i) {
    if (nearest + 1 < kept.size() && 2 * i > kept[nearest] + kept[nearest + 1]) ++nearest;
    number.push_back(static_cast<std::uint32_t>(nearest + 1));
  }
  data.x = subset(data.x, kept);
  for (Observation& row : data.rows) {
    const bool exact = row.exact();
    row = renumbered(row, number);
    if (!exact && row.exact()) --row.left;
    if (exact && row.entry == row.left) --row.entry;
    row.entry = std::min(row.entry, row.left);
  }
  return data;
}

Observations separate_points(Observations data, std::vector<std::uint32_t>& owners) {
  const Vector shared = std::exchange(data.x, {data.x[0]});
  owners = {0};
  for (std::uint32_t i = 0; i < data.rows.size(); ++i) {
    Observation& row = data.rows[i];
    std::uint32_t previous = Observation::never;
    for (std::uint32_t* end : {&row.entry, &row.left, &row.right}) {
      if (*end <= 1 || *end == Observation::never) continue;
      if (*end != std::exchange(previous, *end)) {
        data.x.push_back(shared[*end - 1]);
        owners.push_back(i);
      }
      *end = data.last();
    }
  }
  return data;
}

Observations rescale(const Observations& data, const Vector& predictor, Interrupt& interrupt) {
  // Further than this a time could overflow, or meet the lower end.
  constexpr double furthest = 200;
  std::vector<std::uint32_t> owners;
  Observations own = separate_points(data, owners);
  const double lower = own.x[0];
  std::vector<std::pair<double, std::uint32_t>> sorted;
  sorted.reserve(own.x.size());
  for (std::uint32_t i = 1; i < own.x.size(); ++i) {
    interrupt.poll(4);
    const double factor = std::exp(-std::clamp(predictor[owners[i]], -furthest, furthest));
    sorted.emplace_back(lower + (own.x[i] - lower) * factor, i + 1);
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::uint32_t> number(own.x.size() + 1, 1);
  number[0] = Observation::before;
  own.x.resize(1);
  for (const auto& [x, point] : sorted) {
    // Every point stays apart from the lower end, so that each row keeps its kind.
    if (x > own.x.back() || own.x.size() == 1) own.x.push_back(std::max(x, just_above(lower)));
    number[point] = own.last();
  }
  for (Observation& row : own.rows) row = renumbered(row, number);
  return own;
}

Observations with_points(Observations data, const Vector& points) {
  const Vector old = data.x;
  Vector added;
  std::copy_if(points.begin(), points.end(), std::back_inserter(added),
               [&](double x) { return x > old.front() && x < infinity; });
  sort_unique(added);
  data.x.clear();
  std::set_union(old.begin(), old.end(), added.begin(), added.end(), std::back_inserter(data.x));
  std::vector<std::uint32_t> number{Observation::before};
  for (std::uint32_t i = 0; i < data.x.size() && number.size() <= old.size(); ++i) {
    if (data.x[i] == old[number.size() - 1]) number.push_back(i + 1);
  }
  for (Observation& row : data.rows) {
    row = renumbered(row, number);
  }
  return data;
}

}  // namespace ifrfit
