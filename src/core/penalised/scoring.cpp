#include "core/penalised/scoring.h"

#include <numeric>
#include <utility>

#include "core/solver/likelihood.h"

namespace ifrfit {

double log_likelihood(const Counts& counts, const Curve& curve, const Test& test,
                      Interrupt& interrupt) {
  double sum = 0;
  for (std::size_t i = 0; i < counts.size() && counts.x[i] < curve.end; ++i) {
    interrupt.poll(1);
    const Test::Apparent seen = test.apparent(curve.cumulative_hazard(counts.x[i]));
    sum -= row_loss(counts.events[i], counts.survivors[i], seen.cumhaz);
  }
  return sum;
}

Scoring::Scoring(const Observations& data, const Covariates& covariates, const Layout& layout,
                 const Model& model, Interrupt& interrupt, Vector risk)
    : shifts_(model.effect == Effect::time && covariates.rows() > 0),
      separate_(shifts_ ? separate_points(data, owners_) : Observations{}),
      data_(shifts_ ? separate_ : data),
      covariates_(covariates),
      layout_(layout),
      model_(model),
      interrupt_(interrupt),
      seen_once_(data.current_status()),
      least_hazard_(model.estimates_background() ? 0.5 / data.subjects() : 1e-150),
      risk_(std::move(risk)),
      leaving_(data_.x.size() + 1, 0.0),
      spline_(layout, model, Vector(layout.size(), 1.0)),
      points_(data_.x.size() + 1),
      local_gradient_(layout.pieces() * Local::size) {
  const bool fixed = covariates.columns() == 0 && !shifts_;
  if (!fixed) predictor_.resize(covariates.rows());
  // Offsets alone need no coefficients.
  if (fixed && covariates.rows() > 0) risk_ = covariates.risk(nullptr);
  time_.reserve(data_.x.size());
  for (const double x : data_.x) time_.push_back(layout.to_time(x));
  sort_rows(fixed);
}

void Scoring::sort_rows(bool fixed) {
  for (std::uint32_t i = 0; i < data_.rows.size(); ++i) {
    const Observation& row = data_.rows[i];
    if (row.weight == 0 || (row.left == Observation::before && !row.has_event())) continue;
    if (!fixed || seen_once_ || (row.has_event() && !row.exact())) visited_.push_back(i);
    if (fixed && !seen_once_) {
      const double weight = row.weight * (risk_.empty() ? 1 : risk_[i]);
      leaving_[row.left] += weight;
      leaving_[row.entry] -= weight;
    }
    if (!row.exact()) continue;
    exact_.resize(data_.x.size(), 0.0);
    exact_[row.left - 1] += row.weight;
    exact_share_ += row.weight;
  }
  if (exact_share_ > 0) exact_share_ /= data_.events();
}

double Scoring::log_likelihood(double loss) const {
  double sum = -loss * model_.dispersion;
  for (std::size_t i = 0; i < exact_.size(); ++i) {
    if (exact_[i] > 0) sum -= exact_[i] * std::log(layout_.stretch(time_[i]));
  }
  for (std::size_t i = 0; i < risk_.size(); ++i) {
    if (data_.rows[i].exact()) sum += data_.rows[i].weight * std::log(risk_[i]);
  }
  return sum;
}

void Scoring::lay_out() {
  const Vector& nodes = layout_.nodes;
  std::size_t piece = 0;
  points_[0] = {};
  for (std::size_t i = 0; i < time_.size(); ++i) {
    const double t = shifts_ ? time_[i] - predictor_[owners_[i]] : time_[i];
    if (shifts_) piece = points_[i + 1].cumulative.piece;
    while (piece < nodes.size() && t > nodes[piece]) ++piece;
    while (shifts_ && piece > 0 && t <= nodes[piece - 1]) --piece;
    const Local excess = spline_.excess(piece, t);
    const Local cumulative = spline_.cumulative_hazard(excess);
    const double response = shifts_ ? -spline_.hazard(excess) : cumulative.value;
    points_[i + 1] = {cumulative, response, 0, 0, leaving_[i + 1]};
    if (exact_.empty() || exact_[i] == 0) continue;
    const Local log_hazard = spline_.log_hazard(excess, t);
    loss_ -= exact_[i] * log_hazard.value;
    add_multiple(&local_gradient_[piece * Local::size], -exact_[i], log_hazard.gradient.data(),
                 Local::size);
  }
}

void Scoring::add_mixed(const double* z, const Local& local, double weight) {
  const std::size_t columns = covariates_.columns();
  if (!informed_ || columns == 0 || weight == 0) return;
  for (std::size_t a = 0; a < Local::size; ++a) {
    const double factor = weight * local.gradient[a];
    double* sums = &mixed_[(local.piece * Local::size + a) * columns];
    for (std::size_t j = 0; j < columns && factor != 0; ++j) sums[j] += factor * z[j];
  }
}

void Scoring::add_difference(const Local& from, const Local& to, double weight) {
  const auto add = [&](const Local& a, const Local& b, double factor) {
    for (std::size_t i = 0; i < Local::size; ++i) {
      double* sums = local_.row(a.piece * Local::size + i) + b.piece * Local::size;
      const double own = factor * a.gradient[i];
      for (std::size_t j = 0; j < Local::size; ++j) sums[j] += own * b.gradient[j];
    }
  };
  if (from.piece == to.piece) {
    Local difference = to;
    for (std::size_t i = 0; i < Local::size; ++i) difference.gradient[i] -= from.gradient[i];
    add(difference, difference, weight / 2);
    return;
  }
  add(from, from, weight / 2);
  add(to, to, weight / 2);
  add(from, to, -weight);
}

Scoring::RiskTerms Scoring::add_inspection(std::size_t index, double risk) {
  const Observation& row = data_.rows[index];
  Point& point = points_[row.has_event() ? row.right : row.left];
  const double own = risk * point.cumulative.value;
  const auto [seen, slope] = model_.test.apparent(own);
  const double events = row.has_event() ? row.weight : 0;
  loss_ += row_loss(events, row.weight - events, seen);
  const double first = slope * row_derivatives(events, row.weight - events, seen).first;
  const double information =
      informed_ ? row.weight * square(slope) / std::expm1(std::max(seen, least_hazard_)) : 0;
  if (first == 0 && information == 0) return {};
  point.gradient += risk * first;
  point.information += square(risk) * information;
  const double response = risk * point.response;
  add_mixed(covariates_.row(index), point.cumulative, information * response * risk);
  return {first * response, information * square(response)};
}

Scoring::RiskTerms Scoring::add_exposure(std::size_t index, double risk) {
  const Observation& row = data_.rows[index];
  Point& entry = points_[row.entry];
  Point& left = points_[row.left];
  const double weight = row.weight * risk;
  const double events = row.exact() ? row.weight : 0;
  const double response = weight * (left.response - entry.response);
  left.leaving += weight;
  entry.leaving -= weight;
  if (shifts_) {
    loss_ += weight * (left.cumulative.value - entry.cumulative.value);
    return {response + events * spline_.slope(left.cumulative.piece), 0};
  }
  loss_ -= events * predictor_[index];
  add_mixed(covariates_.row(index), left.cumulative, exact_share_ * weight);
  add_mixed(covariates_.row(index), entry.cumulative, -exact_share_ * weight);
  return {response - events, exact_share_ * response};
}

Scoring::RiskTerms Scoring::add_interval(std::size_t index, double risk) {
  const Observation& row = data_.rows[index];
  if (row.exact() || !row.has_event()) return {};
  Point& left = points_[row.left];
  Point& right = points_[row.right];
  const Span span{row.left, row.right, row.weight, risk};
  const double rise = right.cumulative.value - left.cumulative.value;
  loss_ += span_loss(span, rise);
  const RowDerivatives own = span_derivatives(span, rise);
  if (own.second == 0) return {};
  const double response = right.response - left.response;
  right.gradient += own.first;
  left.gradient -= own.first;
  if (row.left == Observation::before) {
    right.information += own.second;
  } else if (informed_) {
    add_difference(left.cumulative, right.cumulative, own.second);
    add_mixed(covariates_.row(index), left.cumulative, -own.second * response);
  }
  add_mixed(covariates_.row(index), right.cumulative, own.second * response);
  return {own.first * response, own.second * square(response)};
}

void Scoring::add_rows(double* gradient) {
  const std::size_t columns = covariates_.columns();
  std::fill_n(gradient, columns, 0.0);
  for (std::size_t place = 0; place < visited_.size(); ++place) {
    interrupt_.poll(1 + columns);
    if (place + fetch_lead < visited_.size()) {
      const Point& ahead = points_[data_.rows[visited_[place + fetch_lead]].left];
      fetch(ahead.cumulative);
      fetch(ahead.leaving);
    }
    const std::size_t i = visited_[place];
    if (predictor_.empty()) {
      const double risk = risk_.empty() ? 1 : risk_[i];
      seen_once_ ? add_inspection(i, risk) : add_interval(i, risk);
      continue;
    }
    const double* z = covariates_.row(i);
    const double risk = shifts_ ? 1 : risk_of(predictor_[i]);
    const RiskTerms first = seen_once_ ? add_inspection(i, risk) : add_exposure(i, risk);
    const RiskTerms second = seen_once_ ? RiskTerms{} : add_interval(i, risk);
    add_multiple(gradient, first.gradient + second.gradient, z, columns);
    if (informed_) risk_information_[i] = first.information + second.information;
  }
}

void Scoring::add_points() {
  double at_risk = 0;
  for (std::size_t i = points_.size() - 1; i > 0; --i) {
    const Point& point = points_[i];
    const Local& own = point.cumulative;
    const double first = point.gradient + point.leaving;
    if (first != 0) {
      add_multiple(&local_gradient_[own.piece * Local::size], first, own.gradient.data(),
                   Local::size);
    }
    if (informed_ && point.information > 0) add_difference({0, own.piece}, own, point.information);
    if (shifts_) continue;
    at_risk += point.leaving;
    if (at_risk > 0) loss_ += at_risk * (own.value - points_[i - 1].cumulative.value);
    if (informed_ && i > 1) add_gap(points_[i - 1].cumulative, own, at_risk);
  }
}

// The exposure between two points informs as a Poisson count of that mean would.
bool Scoring::add_gap(const Local& from, const Local& to, double at_risk) {
  const double rise = to.value - from.value;
  if (exact_share_ == 0 || at_risk <= 0 || rise <= 1e-12 * to.value + 1e-150) return false;
  add_difference(from, to, exact_share_ * at_risk / rise);
  return true;
}

// In each gap a shift acts on the hazard as a factor would, times minus the slope there.
void Scoring::add_shifted_gaps() {
  const std::size_t columns = covariates_.columns();
  std::vector<std::pair<double, std::uint32_t>> order;
  order.reserve(time_.size());
  for (std::uint32_t i = 0; i < time_.size(); ++i) {
    order.emplace_back(time_[i] - predictor_[owners_[i]], i);
  }
  std::sort(order.begin(), order.end());
  double at_risk = 0;
  Vector sums(columns, 0.0);  // of the covariates of those at risk
  double later = 0;  // the information on the shift of one who is at risk in all later gaps
  for (std::size_t place = order.size() - 1; place > 0; --place) {
    interrupt_.poll(4 + columns);
    const std::uint32_t row = owners_[order[place].second];
    const Point& point = points_[order[place].second + 1];
    const Local& before = points_[order[place - 1].second + 1].cumulative;
    at_risk += point.leaving;
    add_multiple(sums.data(), point.leaving, covariates_.row(row), columns);
    risk_information_[row] -= point.leaving * later;
    if (!add_gap(before, point.cumulative, at_risk)) continue;
    const double slope = spline_.slope(point.cumulative.piece);
    add_mixed(sums.data(), point.cumulative, -exact_share_ * slope);
    add_mixed(sums.data(), before, exact_share_ * slope);
    later += exact_share_ * square(slope) * (point.cumulative.value - before.value);
  }
  for (const std::uint32_t i : visited_) {
    const Observation& row = data_.rows[i];
    if (row.entry <= 1 && row.left > 1) risk_information_[i] += row.weight * later;
    risk_information_[i] = std::max(risk_information_[i], 0.0);
  }
}

Matrix Scoring::pull_back_information() {
  const std::size_t own = layout_.size();
  Vector half(local_.size() * own, 0.0);
  for (std::size_t i = 0; i < local_.size(); ++i) {
    const bool unused = model_.plateau && i % Local::size == Local::plateau;
    if (!unused) spline_.pull_back(local_.row(i), 1, &half[i * own]);
  }
  Matrix information(size());
  for (std::size_t j = 0; j < own; ++j) spline_.pull_back(&half[j], own, information.row(j));
  for (std::size_t j = 0; j < covariates_.columns(); ++j) {
    spline_.pull_back(&mixed_[j], covariates_.columns(), information.row(own + j));
  }
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      information(i, j) = information(j, i) = information(i, j) + information(j, i);
    }
  }
  const Matrix gram = covariates_.gram(risk_information_, interrupt_);
  for (std::size_t i = 0; i < gram.size(); ++i) {
    std::copy_n(gram.row(i), gram.size(), information.row(own + i) + own);
  }
  return information;
}

double Scoring::evaluate(const Vector& parameters, Vector& gradient) {
  interrupt_.poll(points_.size());
  loss_ = 0;
  std::fill(local_gradient_.begin(), local_gradient_.end(), 0.0);
  spline_.set(parameters);
  const double* coefficients = parameters.data() + layout_.size();
  for (std::size_t i = 0; i < predictor_.size(); ++i) {
    const double* z = covariates_.row(i);
    predictor_[i] =
        std::inner_product(z, z + covariates_.columns(), coefficients, covariates_.offset()[i]);
  }
  lay_out();
  add_rows(gradient.data() + layout_.size());
  add_points();
  if (informed_ && shifts_ && exact_share_ > 0) add_shifted_gaps();
  spline_.pull_back(local_gradient_.data(), 1, gradient.data());
  double sum = loss_;
  for (double& value : gradient) sum += value /= model_.dispersion;
  return std::isfinite(sum) ? loss_ / model_.dispersion : infinity;
}

double Scoring::loss(const Vector& parameters, Vector& gradient) {
  informed_ = false;
  return evaluate(parameters, gradient);
}

Score Scoring::operator()(const Vector& parameters) {
  informed_ = true;
  if (local_.size() == 0) local_.reset(local_gradient_.size());
  std::fill(local_.cells().begin(), local_.cells().end(), 0.0);
  mixed_.assign(local_.size() * covariates_.columns(), 0.0);
  risk_information_.resize(predictor_.size(), 0.0);
  Score score{0, Vector(size()), {}};
  score.loss = evaluate(parameters, score.gradient);
  score.information = pull_back_information();
  for (double& value : score.information.cells()) {
    value /= model_.dispersion;
    if (!std::isfinite(value)) score.loss = infinity;
  }
  return score;
}

}  // namespace ifrfit
