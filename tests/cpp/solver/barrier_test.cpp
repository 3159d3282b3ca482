#include "core/solver/chain_solver.h"
#include "core/solver/dense.h"
#include "core/solver/likelihood.h"
#include "core/solver/snap.h"
#include "testing.h"

namespace {

Problem random_problem(Generator& generator, std::size_t knots) {
  Problem problem{{0}, {2}, {30}, {true, true}};
  for (std::size_t i = 1; i <= knots; ++i) {
    problem.position.push_back((i - (i < knots ? 0.5 * generator.uniform() : 0)) / knots);
    problem.events.push_back(1 + std::floor(20 * generator.uniform() * i / knots));
    problem.survivors.push_back(1 + std::floor(20 * generator.uniform()));
  }
  return problem;
}

// The textbook inequalities of a chain shape, in the values of H.
DenseCone dense_cone(std::string_view shape, const Vector& z) {
  std::vector<Inequality> rows{{{0}, {1}}};
  for (int i = 1; i < static_cast<int>(z.size()); ++i) {
    rows.push_back({{i, i - 1}, {1, -1}});
    if (i == 1 || shape == "monotone") continue;
    const double sign = shape[0] == 'i' ? 1 : -1;
    const int from = shape.size() == 3 ? i - 2 : 0;
    const double left = sign / (z[i - 1] - z[from]);
    const double right = sign / (z[i] - z[i - 1]);
    rows.push_back({{i, i - 1, from}, {right, -right - left, left}});
  }
  Vector inside;
  for (double at : z) inside.push_back(0.1 + at + (shape[0] == 'i' ? at * at : std::sqrt(at)));
  return {rows, inside, true};
}

}  // namespace

TEST_CASE("the gradient and the Hessian are those of the loss, with rows tied to nodes") {
  Generator generator(7);
  const Problem problem = random_problem(generator, 12);
  const Vector nodes{0, 0.3, 0.7, 1};
  const Vector values{0.1, 0.4, 0.5, 2};
  const Vector direction{0.3, -1, 0.5, 2};
  const Likelihood likelihood(problem, nodes);
  const auto along = [&](double length) {
    Vector moved = values;
    for (std::size_t i = 0; i < moved.size(); ++i) moved[i] += length * direction[i];
    return likelihood.value(moved);
  };
  Derivatives derivatives;
  likelihood.differentiate(values, derivatives);
  const double h = 1e-4;
  CHECK(dot(derivatives.gradient, direction) == near((along(h) - along(-h)) / (2 * h), 1e-4));
  CHECK(curvature_along(derivatives.hessian, direction) ==
        near((along(h) - 2 * along(0) + along(-h)) / (h * h), 1e-3));
}

TEST_CASE("the chain and the dense Newton systems give the same step") {
  Generator generator(8);
  const Problem problem = random_problem(generator, 15);
  const Vector nodes{0, 0.1, 0.35, 0.4, 0.8, 1};
  RisingChain chain(nodes, problem.lower_end);
  DenseCone dense = dense_cone("monotone", nodes);
  Derivatives derivatives;
  Likelihood(problem, nodes).differentiate(chain.interior().values, derivatives);
  const Vector stiffness{3, 1e-6, 1e5, 2, 40, 0.1};
  const Vector push{1, 0, -2, 5, 0.5, 3};
  Point by_chain, by_dense;
  REQUIRE(chain.factor(derivatives.hessian, stiffness));
  REQUIRE(dense.factor(derivatives.hessian, stiffness));
  chain.solve(derivatives.gradient, push, by_chain);
  dense.solve(derivatives.gradient, push, by_dense);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    CHECK(by_chain.values[i] == near(by_dense.values[i], 1e-10));
    CHECK(by_chain.slacks[i] == near(by_dense.slacks[i], 1e-10));
  }
}

TEST_CASE("each chain reaches the optimum of its textbook inequalities") {
  Generator generator(9);
  Interrupt never;
  for (const Shape* shape : {&shapes::ifr, &shapes::dfr, &shapes::ifra, &shapes::dfra}) {
    for (int run = 0; run < 20; ++run) {
      const Problem problem = random_problem(generator, 10);
      DenseCone dense = dense_cone(shape->name, problem.position);
      const Optimum expected = minimise(Likelihood(problem, problem.position), dense, {}, never);
      const Solution solution = shape->maximise(problem, {}, never);
      Vector found;
      Ties(problem.position, solution.position).interpolate(solution.value, found);
      for (std::size_t i = 0; i < found.size(); ++i) {
        REQUIRE(found[i] == near(expected.point.values[i], 1e-5));
      }
    }
  }
}

TEST_CASE("the reported gap bounds the distance from the optimum") {
  Generator generator(10);
  Interrupt never;
  for (int run = 0; run < 50; ++run) {
    const Problem problem = random_problem(generator, 20);
    const Likelihood likelihood(problem, problem.position);
    RisingChain chain(problem.position, problem.lower_end);
    const Optimum rough = minimise(likelihood, chain, {1e-2}, never);
    const Optimum exact = minimise_and_snap(likelihood, chain, {}, never);
    REQUIRE(rough.report.gap <= 1e-2);
    REQUIRE(likelihood.value(rough.point.values) - likelihood.value(exact.point.values) <=
            rough.report.gap * 1.01);
  }
}

TEST_CASE("running out of iterations is reported") {
  Generator generator(11);
  Interrupt never;
  const Report report =
      shapes::ifr.maximise(random_problem(generator, 400), {1e-9, 2}, never).report;
  CHECK(report.status == Status::iteration_limit);
  CHECK(report.iterations == 2);
  CHECK(report.gap > 1e-9);
}
