#include "core/solver/box.h"

#include "testing.h"

TEST_CASE("the minimum in a box meets its optimality conditions, even if the matrix is singular") {
  Generator generator(31);
  for (int run = 0; run < 300; ++run) {
    const auto size = static_cast<std::size_t>(generator.pick({1, 3, 10, 30}));
    const auto random_vector = [&] {
      Vector values(size);
      for (double& value : values) value = generator.uniform() - 0.5;
      return values;
    };
    Matrix hessian(size);
    for (std::size_t rank = run % 2 ? 2 * size : size / 2; rank > 0; --rank)
      hessian.add_outer(random_vector(), 1);
    Box box{Vector(size), Vector(size)};
    for (std::size_t i = 0; i < size; ++i) {
      box.lower[i] = generator.pick({0, -0.3, -5});
      box.upper[i] = generator.pick({0, 0.2, 5});
    }
    Vector gradient = random_vector();
    const BoxStep step = minimise_in_box(hessian, gradient, Vector(size, 0.0), box);
    REQUIRE(step.fall == near(-dot(gradient, step.point) - hessian.form(step.point) / 2, 1e-8));
    combine(gradient, 1, hessian.times(step.point), 1);
    for (std::size_t i = 0; i < size; ++i) {
      if (step.point[i] < box.upper[i]) REQUIRE(gradient[i] > -1e-7);
      if (step.point[i] > box.lower[i]) REQUIRE(gradient[i] < 1e-7);
    }
  }
}

TEST_CASE("a Cholesky factor inverts its matrix") {
  Matrix matrix(2);
  matrix.cells() = {4, 2, 2, 3};
  const Cholesky root(matrix);
  CHECK(root.inverse()(0, 1) == Approx(-0.25));
  CHECK(root.log_determinant() == Approx(std::log(8)));
  CHECK(root.root_times({1, 0}) == Vector{2, 1});
}
