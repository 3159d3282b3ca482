#include "core/data/tally.h"

#include <map>

#include "testing.h"

TEST_CASE("tally sorts rows, pools ties and leaves out empty rows") {
  const Counts counts = counts_of({3, 1, 3, 2, -1}, {1, 0, 2, 0, 4}, {5, 2, 3, 0, 4});
  CHECK(counts.x == Vector{-1, 1, 3});
  CHECK(counts.events == Vector{4, 0, 3});
  CHECK(counts.survivors == Vector{0, 2, 5});
}

TEST_CASE("rounding makes no new knot, and a real difference does") {
  const auto knots = [](const Vector& x) {
    return counts_of(x, Vector(x.size(), 0), Vector(x.size(), 1)).size();
  };
  CHECK(knots({0.1 + 0.2, 0.3}) == 1);
  CHECK(knots({2020.3 - 2020, 0.3, 5}) == 2);
  CHECK(knots({-1, 0, 0.1 + 0.2 - 0.3, 1}) == 3);
  CHECK(knots({1.7e9, 1.7e9 + 1, 1.7e9 + 2}) == 3);
  CHECK(knots({1e-15, 2e-15, 1}) == 3);
  CHECK(knots({1, 2, 2 + 2.5e-8, 3}) == 3);
  CHECK(knots({1, 1 + 1e-7, 100}) == 2);
  CHECK(knots({1, 1 + 1e-7, 2}) == 3);
}

TEST_CASE("tally agrees with a map, whatever the size and the ties") {
  Generator generator(1);
  for (const std::size_t size : {700, 50000}) {
    for (const double values : {3.0, 1e6}) {
      Vector x, y;
      std::map<double, double> events;
      while (x.size() < size) {
        x.push_back(std::floor(values * (generator.uniform() - 0.3)));
        y.push_back(generator.pick({0, 1, 2}));
        events[x.back()] += y.back();
      }
      const Counts counts = counts_of(x, y, Vector(size, 2));
      std::map<double, double> found;
      for (std::size_t i = 0; i < counts.size(); ++i) found[counts.x[i]] = counts.events[i];
      CHECK((found == events));
      CHECK(counts.size() == events.size());
      CHECK(std::is_sorted(counts.x.begin(), counts.x.end()));
      CHECK(counts.total_trials() == 2.0 * size);
    }
  }
}

TEST_CASE("binning keeps the totals and the two end knots") {
  Generator generator(2);
  const Counts counts = generator.draw(generator.knots(500), 3, [](double) { return 0.4; });
  const Counts binned = bin(counts, 10);
  CHECK(binned.size() == 12);
  CHECK(binned.total_trials() == counts.total_trials());
  CHECK(binned.x.front() == counts.x.front());
  CHECK(binned.x.back() == counts.x.back());
}

TEST_CASE("the trend statistic of two knots is the z of two proportions") {
  const double z = (0.2 - 0.6) / std::sqrt(0.4 * 0.6 * 2 / 50);
  CHECK(trend(counts_of({1, 2}, {30, 10}, {50, 50})) == near(z, 1e-12));
}
