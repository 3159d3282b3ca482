#ifndef IFRFIT_CORE_SOLVER_TIES_H
#define IFRFIT_CORE_SOLVER_TIES_H

#include <algorithm>

#include "core/solver/objective.h"

namespace ifrfit {

// The first and second derivative of one row's loss in its own H.
struct RowDerivatives {
  double first;
  double second;
};

// Ties rows to nodes by linear interpolation. Both start at 0 and end at the same position, and
// both vectors must outlive this object.
class Ties {
 public:
  Ties(const Vector& rows, const Vector& nodes) : rows_(rows), nodes_(nodes), end_(nodes.size()) {
    const bool dense = 16 * nodes.size() > rows.size();
    auto past = rows.begin();
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      past = dense ? std::find_if(past, rows.end(), [&](double at) { return at > nodes[i]; })
                   : std::upper_bound(past, rows.end(), nodes[i]);
      end_[i] = static_cast<std::size_t>(past - rows.begin());
    }
  }

  // Calls visit(row, node, share) for every row: it lies `share` of the way from node - 1 to node.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t node = 0; node < nodes_.size(); ++node) for_cell(node, visit);
  }

  static double interpolate(const Vector& values, std::size_t node, double share) {
    const double before = node == 0 ? 0 : values[node - 1];
    return before + share * (values[node] - before);
  }

  // The values at the rows.
  void interpolate(const Vector& values, Vector& at_rows) const {
    at_rows.resize(rows_.size());
    for_each([&](std::size_t row, std::size_t node, double share) {
      at_rows[row] = interpolate(values, node, share);
    });
  }

  // The chain rule from rows to nodes; of_row(row, node, share) gives RowDerivatives.
  template <typename OfRow>
  void gather(const OfRow& of_row, Derivatives& derivatives) const {
    derivatives.gradient.resize(nodes_.size());
    derivatives.hessian.cells.resize(nodes_.size());
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      double left = 0;
      double right = 0;
      double weight = 0;
      double moment = 0;
      double second_moment = 0;
      for_cell(node, [&](std::size_t row, std::size_t /*node*/, double share) {
        const RowDerivatives row_derivatives = of_row(row, node, share);
        left += row_derivatives.first * (1 - share);
        right += row_derivatives.first * share;
        weight += row_derivatives.second;
        moment += row_derivatives.second * share;
        second_moment += row_derivatives.second * share * share;
      });
      if (node > 0) derivatives.gradient[node - 1] += left;
      derivatives.gradient[node] = right;
      const double centre = weight > 0 ? moment / weight : 1;
      derivatives.hessian.cells[node] = {weight, centre,
                                         std::max(0.0, second_moment - centre * moment)};
    }
  }

 private:
  template <typename Visit>
  void for_cell(std::size_t node, const Visit& visit) const {
    const double from = node == 0 ? -1 : nodes_[node - 1];
    const double width = nodes_[node] - from;
    for (std::size_t row = node == 0 ? 0 : end_[node - 1]; row < end_[node]; ++row) {
      visit(row, node, (rows_[row] - from) / width);
    }
  }

  const Vector& rows_;
  const Vector& nodes_;
  Indices end_;  // one past the last row at or before each node
};

}  // namespace ifrfit

#endif
