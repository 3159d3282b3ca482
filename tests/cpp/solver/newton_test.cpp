#include "core/solver/newton.h"

#include "testing.h"

namespace {

// Rosenbrock's valley, whose least is at (1, 1).
Iterate valley(Vector point) {
  const double x = point[0];
  const double off = point[1] - x * x;
  return {std::move(point),
          square(1 - x) + 100 * square(off),
          {-2 * (1 - x) - 400 * x * off, 200 * off}};
}

Matrix diagonal(double value) {
  Matrix matrix(2);
  matrix(0, 0) = matrix(1, 1) = value;
  return matrix;
}

NewtonSearch finished(const NewtonSearch::Evaluate& evaluate, NewtonSearch::Options options) {
  NewtonSearch search(evaluate, valley({-1.2, 1}), diagonal(1), std::move(options));
  while (search.advance()) {
  }
  return search;
}

}  // namespace

TEST_CASE("BFGS updates follow a curved valley to its least") {
  const NewtonSearch search = finished(valley, {1e-16, 200});
  CHECK(search.report().status == Status::converged);
  CHECK(search.report().iterations < 80);
  for (const double value : search.best().point) CHECK(value == near(1, 1e-6));
}

TEST_CASE("a search within a box ends exactly on the bound that binds") {
  const Box box{{-2, -infinity}, {0.5, infinity}};
  const NewtonSearch search = finished(valley, {1e-16, 200, &box});
  CHECK(search.report().status == Status::converged);
  CHECK(search.proposal().point[0] == 0.5);
  CHECK(search.proposal().point[1] == near(0.25, 1e-7));
}

TEST_CASE("with its true Hessian a quadratic takes one step, or as many as are trusted") {
  const auto bowl = [](const Vector& point) {
    return Iterate{point, dot(point, point) / 2, point};
  };
  for (const double longest : {10.0, 1.0}) {
    const auto trusted = [&](const Vector& step) { return longest / std::sqrt(dot(step, step)); };
    NewtonSearch search(bowl, bowl({3, 4}), diagonal(1), {1e-12, 200, nullptr, trusted});
    while (search.advance()) search.set_hessian(diagonal(1));
    CHECK(search.report().iterations == (longest > 5 ? 1 : 5));
    CHECK(search.best().loss < 1e-12);
  }
}

TEST_CASE("a search says why it stopped short") {
  CHECK(finished(valley, {1e-16, 3}).report().status == Status::iteration_limit);
  const auto undefined = [](Vector point) { return Iterate{std::move(point), infinity, {0, 0}}; };
  const NewtonSearch stuck = finished(undefined, {1e-16, 200});
  CHECK(stuck.report().status == Status::numerical_failure);
  CHECK(stuck.best().point == Vector{-1.2, 1});
}
