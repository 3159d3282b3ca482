#ifndef IFRFIT_CORE_CURVE_SKELETON_H
#define IFRFIT_CORE_CURVE_SKELETON_H

#include "core/curve/axis.h"
#include "core/numeric.h"

namespace ifrfit {

struct Vertex {
  double x = 0;
  double value = 0;  // H
  // The shares of the edge ending here that lie before its first inner knot and after its last.
  double first_gap = 1;
  double last_gap = 1;

  // An edge that passes through other knots has to stay straight.
  bool straight() const { return first_gap < 1 || last_gap < 1; }
};

// What the likelihood fixes of H: the knots at which it bends. Vertex 0 is the lower end.
struct Skeleton {
  Axis axis = Axis::linear;
  std::vector<Vertex> vertices;
  double end = infinity;  // F = 1 from here on

  std::size_t last() const { return vertices.size() - 1; }
  bool anchored() const { return vertices.front().x > (axis == Axis::linear ? -infinity : 0); }
  // H without the background.
  double excess(std::size_t vertex) const { return vertices[vertex].value - vertices[0].value; }
  // These describe the edge that ends at `vertex`.
  double width(std::size_t vertex) const {
    return distance(axis, vertices[vertex - 1].x, vertices[vertex].x);
  }
  double rise(std::size_t vertex) const {
    return vertices[vertex].value - vertices[vertex - 1].value;
  }
  // An edge with no number inside it is a jump, and has no slope.
  double secant(std::size_t vertex) const {
    const bool jumps = vertices[vertex].x == just_above(vertices[vertex - 1].x);
    return jumps ? 0 : rise(vertex) / width(vertex);
  }
  // The slope of the last edge, or 0 if there is none.
  double last_secant() const { return last() > 0 ? secant(last()) : 0; }
};

// How H bends, where a shape says so.
enum class Bending { unknown, convex, concave };

}  // namespace ifrfit

#endif
