#include "core/sampling/moments.h"

namespace ifrfit {
namespace {

void add_sparse_outer(Matrix& matrix, const Indices& members, const Vector& values, double weight) {
  for (std::size_t a = 0; a < members.size(); ++a) {
    double* row = matrix.row(members[a]);
    const double own = weight * values[a];
    for (std::size_t b = 0; b < members.size(); ++b) row[members[b]] += own * values[b];
  }
}

// The scatter of the totals of some units, about a mean for each subject that is known only later.
class Scatter {
 public:
  explicit Scatter(std::size_t size) : squares_(size), cross_(size, 0.0) {}

  // So many `copies` of a unit of this weight, with these totals.
  void add(const Indices& members, const Vector& totals, double weight, double copies) {
    add_sparse_outer(squares_, members, totals, copies);
    for (std::size_t a = 0; a < members.size(); ++a) {
      cross_[members[a]] += copies * weight * totals[a];
    }
    weights_ += copies * square(weight);
    units_ += copies;
  }

  double units() const { return units_; }

  Matrix about(const Vector& mean, double factor) const {
    Matrix result = squares_;
    for (std::size_t a = 0; a < mean.size(); ++a) {
      for (std::size_t b = 0; b < mean.size(); ++b) {
        result(a, b) += mean[a] * (weights_ * mean[b] - cross_[b]) - cross_[a] * mean[b];
        result(a, b) *= factor;
      }
    }
    return result;
  }

 private:
  Matrix squares_;
  Vector cross_;
  double weights_ = 0;
  double units_ = 0;
};

// The running totals of one unit, which touch few of the parameters.
class Unit {
 public:
  explicit Unit(std::size_t size) : totals_(size, 0.0) {}

  void add(const RowScore& score, double weight) {
    for (std::size_t a = 0; a < score.members.size(); ++a) {
      double& total = totals_[score.members[a]];
      if (total == 0 && score.scores[a] != 0) members_.push_back(score.members[a]);
      total += weight * score.scores[a];
    }
    weight_ += weight;
  }

  void empty_into(Scatter& scatter, double copies) {
    sort_unique(members_);
    scatter.add(members_, subset(totals_, members_), weight_, copies);
    for (const std::size_t member : members_) totals_[member] = 0;
    members_.clear();
    weight_ = 0;
  }

 private:
  Vector totals_;
  Indices members_;
  double weight_ = 0;
};

// The rows that hold subjects, cluster after cluster.
Indices used_rows(const SampledRows& rows) {
  Indices used;
  for (std::size_t row = 0; row < rows.data.rows.size(); ++row) {
    if (rows.data.rows[row].weight > 0) used.push_back(row);
  }
  if (!rows.cluster.empty()) {
    std::stable_sort(used.begin(), used.end(), [&](std::size_t a, std::size_t b) {
      return rows.cluster[a] < rows.cluster[b];
    });
  }
  return used;
}

// A factor on the hazard scales all other scores too.
void add_mixed(Matrix& mixed, const WorkingModel& working, std::size_t row, const RowScore& score) {
  const SampledRows& rows = working.rows();
  const std::size_t first = working.first_coefficient();
  for (std::size_t a = 0; a < score.members.size(); ++a) {
    const double own = rows.data.rows[row].weight * score.scores[a];
    for (std::size_t j = 0; j < rows.columns; ++j) {
      mixed(score.members[a], first + j) -= own * rows.covariate(row, j);
    }
  }
}

}  // namespace

Moments moments_of(const WorkingModel& working, Interrupt& interrupt) {
  const SampledRows& rows = working.rows();
  const std::size_t size = working.size();
  Moments moments{Vector(size, 0.0), 0, {}, {}, Matrix(size), Matrix(size)};
  Scatter counted(size);
  Scatter sampled(size);
  Unit unit(size);
  RowScore score;
  const Indices used = used_rows(rows);
  for (std::size_t place = 0; place < used.size(); ++place) {
    const std::size_t row = used[place];
    const double weight = rows.data.rows[row].weight;
    working.score(row, score);
    interrupt.poll(score.members.size() * score.members.size() / 4 + 10);
    moments.subjects += weight;
    for (std::size_t a = 0; a < score.members.size(); ++a) {
      moments.total[score.members[a]] += weight * score.scores[a];
    }
    add_sparse_outer(moments.gauss_newton, score.members, score.slopes, weight);
    if (working.effect() == Effect::hazard) add_mixed(moments.mixed, working, row, score);
    counted.add(score.members, score.scores, 1, weight);

    const bool clustered = !rows.cluster.empty();
    const double own = rows.sampling_weights.empty() ? 1 : rows.sampling_weights[row];
    unit.add(score, clustered ? weight : own);
    const bool goes_on =
        clustered && place + 1 < used.size() && rows.cluster[used[place + 1]] == rows.cluster[row];
    if (!goes_on) unit.empty_into(sampled, clustered ? 1 : weight / own);
  }
  Vector mean = moments.total;
  for (double& value : mean) value /= moments.subjects;
  moments.variance = sampled.about(mean, sampled.units() / (sampled.units() - 1));
  moments.information = counted.about(mean, 1);
  return moments;
}

}  // namespace ifrfit
