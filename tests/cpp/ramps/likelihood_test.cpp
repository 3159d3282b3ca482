#include "core/ramps/likelihood.h"

#include "core/penalised/scoring.h"
#include "core/solver/likelihood.h"
#include "fixtures.h"
#include "testing.h"

TEST_CASE("the loss of ramps is that of their sum, with the derivatives of its differences") {
  Generator generator(71);
  // The second has so many rows that several share a block of the cells' index.
  for (const std::uint32_t size : {12U, 40000U}) {
    const auto row = [&] {
      return static_cast<std::uint32_t>(generator.uniform() * (size - 1)) + 1;
    };
    Problem problem{{}, Vector(size, 0.0), Vector(size, 0.0), {true, true}};
    for (std::uint32_t i = 0; i < size; ++i) problem.position.push_back(square(i / (size - 1.0)));
    for (int i = 0; i < 200; ++i) {
      const auto [from, to] = std::minmax({i % 9 == 0 ? 0 : row(), row()});
      problem.spans.push_back({from, to + 1, generator.pick({1, 3}), 0.5 + generator.uniform()});
      problem.survivors[row()] += 1;
    }
    Ramps ramps{{0, 1, 0.2}, {1, size, 1}};
    for (int i = 0; i < 5; ++i) {
      const auto [from, to] = std::minmax({row(), row()});
      ramps.push_back({from, to + 1, generator.uniform()});
    }
    RampLikelihood likelihood(problem);
    const auto at = [&](std::size_t ramp, double change) {
      Ramps moved = ramps;
      moved[ramp].height += change;
      likelihood.evaluate(moved, ramps);
      Score score{likelihood.loss(), {}, {}};
      likelihood.differentiate(moved, score.gradient, score.information);
      return score;
    };
    const Score here = at(0, 0);
    const Solution sum = sum_of_ramps(problem, ramps);
    CHECK(here.loss == Approx(Likelihood(problem, sum.position).value(sum.value)));
    for (std::size_t i = 0; i < ramps.size(); ++i) {
      const Score up = at(i, 1e-5);
      const Score down = at(i, -1e-5);
      CHECK(here.gradient[i] == Approx((up.loss - down.loss) / 2e-5).epsilon(1e-5));
      for (std::size_t j = 0; j < ramps.size(); ++j) {
        const double slope = (up.gradient[j] - down.gradient[j]) / 2e-5;
        CHECK(here.information(i, j) == Approx(slope).epsilon(1e-4).margin(1e-5));
      }
    }
  }
}
