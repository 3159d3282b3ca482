#include "core/penalised/scoring.h"

#include "core/solver/likelihood.h"

namespace ifrfit {

double log_likelihood(const Counts& counts, const Curve& curve, const Test& test,
                      Interrupt& interrupt) {
  double sum = 0;
  for (std::size_t i = 0; i < counts.size() && counts.x[i] < curve.end; ++i) {
    interrupt.poll(1);
    const Test::Apparent seen = test.apparent(curve.cumulative_hazard(counts.x[i]));
    sum -= row_loss(counts.events[i], counts.survivors[i], seen.level);
  }
  return sum;
}

Scoring::Scoring(const Observations& data, const Covariates& covariates, const Layout& layout,
                 const Model& model, Interrupt& interrupt)
    : data_(data),
      covariates_(covariates),
      layout_(layout),
      model_(model),
      interrupt_(interrupt),
      seen_once_(data.current_status()),
      least_level_(model.estimates_background() ? 0.5 / data.subjects() : 1e-150),
      points_(data.x.size() + 1),
      local_(layout.pieces() * Local::size),
      mixed_(local_.size() * covariates.columns()) {
  time_.reserve(data.x.size());
  for (const double x : data.x) time_.push_back(layout.to_time(x));
  for (const Observation& row : data.rows) {
    if (!row.exact()) continue;
    exact_.resize(data.x.size(), 0.0);
    exact_[row.left - 1] += row.weight;
    exact_share_ += row.weight;
  }
  if (exact_share_ > 0) exact_share_ /= data.events();
}

double Scoring::log_likelihood(double loss) const {
  double sum = -loss * model_.dispersion;
  for (std::size_t i = 0; i < exact_.size(); ++i) {
    if (exact_[i] > 0) sum -= exact_[i] * std::log(layout_.stretch(time_[i]));
  }
  return sum;
}

Vector Scoring::resistance() const {
  Vector rates(time_.size(), 0.0);
  double sum = 0;
  for (std::size_t i = time_.size() - 1; i > 0; --i) {
    sum += points_[i + 1].gradient + points_[i + 1].leaving;
    rates[i] = sum / model_.dispersion;
  }
  for (std::size_t i = 2; i < rates.size(); ++i) rates[i] = std::min(rates[i], rates[i - 1]);
  return rates;
}

void Scoring::lay_out(const Spline& spline, Vector& gradient, double& loss) {
  std::size_t piece = 0;
  points_[0] = {};
  for (std::size_t i = 0; i < time_.size(); ++i) {
    while (piece < layout_.nodes.size() && time_[i] > layout_.nodes[piece]) ++piece;
    const Local excess = spline.excess(piece, time_[i]);
    points_[i + 1] = {spline.cumulative_hazard(excess)};
    if (exact_.empty() || exact_[i] == 0) continue;
    const Local log_hazard = spline.log_hazard(excess, time_[i]);
    loss -= exact_[i] * log_hazard.value;
    for (std::size_t a = 0; a < Local::size; ++a) {
      gradient[piece * Local::size + a] -= exact_[i] * log_hazard.gradient[a];
    }
  }
}

void Scoring::add_mixed(std::size_t index, const Local& local, double weight) {
  const std::size_t columns = covariates_.columns();
  if (columns == 0 || weight == 0) return;
  const double* z = covariates_.row(index);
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

Scoring::RiskTerms Scoring::add_inspection(std::size_t index, double risk, double& loss) {
  const Observation& row = data_.rows[index];
  Point& point = points_[row.has_event() ? row.right : row.left];
  const double level = risk * point.level.value;
  const Test::Apparent seen = model_.test.apparent(level);
  const double events = row.has_event() ? row.weight : 0;
  loss += row_loss(events, row.weight - events, seen.level);
  const double first = seen.slope * row_derivatives(events, row.weight - events, seen.level).first;
  const double information =
      row.weight * square(seen.slope) / std::expm1(std::max(seen.level, least_level_));
  if (first == 0 && information == 0) return {};
  point.gradient += risk * first;
  point.information += square(risk) * information;
  add_mixed(index, point.level, information * level * risk);
  return {first * level, information * square(level)};
}

Scoring::RiskTerms Scoring::add_follow_up(std::size_t index, double risk, double& loss) {
  const Observation& row = data_.rows[index];
  Point& entry = points_[row.entry];
  Point& left = points_[row.left];
  const double weight = row.weight * risk;
  const double exposure = weight * (left.level.value - entry.level.value);
  loss += exposure;
  left.leaving += weight;
  entry.leaving -= weight;
  add_mixed(index, left.level, exact_share_ * weight);
  add_mixed(index, entry.level, -exact_share_ * weight);
  RiskTerms terms{exposure - (row.exact() ? row.weight : 0), exact_share_ * exposure};
  if (row.exact() || !row.has_event()) return terms;

  Point& right = points_[row.right];
  const Span span{row.left, row.right, row.weight, risk};
  const double rise = right.level.value - left.level.value;
  loss += span_loss(span, rise);
  const RowDerivatives own = span_derivatives(span, rise);
  if (own.second == 0) return terms;
  right.gradient += own.first;
  left.gradient -= own.first;
  if (row.left == Observation::before) {
    right.information += own.second;
  } else {
    add_difference(left.level, right.level, own.second);
    add_mixed(index, left.level, -own.second * rise);
  }
  add_mixed(index, right.level, own.second * rise);
  return {terms.gradient + own.first * rise, terms.information + own.second * square(rise)};
}

// The exposure between two points informs as a Poisson count of that mean would.
void Scoring::add_points(Vector& gradient) {
  double at_risk = 0;
  for (std::size_t i = points_.size() - 1; i > 0; --i) {
    const Point& point = points_[i];
    const Local& level = point.level;
    const double first = point.gradient + point.leaving;
    for (std::size_t a = 0; a < Local::size && first != 0; ++a) {
      gradient[level.piece * Local::size + a] += first * level.gradient[a];
    }
    if (point.information > 0) add_difference({0, level.piece}, level, point.information);
    at_risk += point.leaving;
    const double rise = level.value - points_[i - 1].level.value;
    if (i > 1 && exact_share_ > 0 && at_risk > 0 && rise > 1e-12 * level.value + 1e-150) {
      add_difference(points_[i - 1].level, level, exact_share_ * at_risk / rise);
    }
  }
}

Matrix Scoring::pull_back(const Spline& spline) {
  const std::size_t own = layout_.size();
  Vector half(local_.size() * own);
  for (std::size_t i = 0; i < local_.size(); ++i)
    spline.pull_back(local_.row(i), 1, &half[i * own]);
  Matrix information(size());
  for (std::size_t j = 0; j < own; ++j) spline.pull_back(&half[j], own, information.row(j));
  for (std::size_t j = 0; j < covariates_.columns(); ++j) {
    spline.pull_back(&mixed_[j], covariates_.columns(), information.row(own + j));
  }
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      information(i, j) = information(j, i) = information(i, j) + information(j, i);
    }
  }
  return information;
}

Score Scoring::operator()(const Vector& parameters) {
  const Spline spline(layout_, model_, parameters);
  Score score{0, Vector(size()), {}};
  Vector gradient(local_.size(), 0.0);
  std::fill(local_.cells().begin(), local_.cells().end(), 0.0);
  std::fill(mixed_.begin(), mixed_.end(), 0.0);
  interrupt_.poll(points_.size());
  lay_out(spline, gradient, score.loss);

  const Vector predictor = covariates_.predictor(parameters.data() + layout_.size());
  Vector risk_gradient(predictor.size(), 0.0);
  Vector risk_information(predictor.size(), 0.0);
  for (std::size_t i = 0; i < data_.rows.size(); ++i) {
    interrupt_.poll(1 + covariates_.columns());
    if (i + fetch_lead < data_.rows.size()) {
      const Point& ahead = points_[data_.rows[i + fetch_lead].left];
      fetch(ahead.level);
      fetch(ahead.leaving);
    }
    const Observation& row = data_.rows[i];
    if (row.weight == 0 || (row.left == Observation::before && !row.has_event())) continue;
    const double risk = predictor.empty() ? 1 : std::exp(predictor[i]);
    const RiskTerms terms =
        seen_once_ ? add_inspection(i, risk, score.loss) : add_follow_up(i, risk, score.loss);
    if (predictor.empty()) continue;
    if (row.exact()) score.loss -= row.weight * predictor[i];
    risk_gradient[i] = terms.gradient;
    risk_information[i] = terms.information;
  }
  add_points(gradient);

  spline.pull_back(gradient.data(), 1, score.gradient.data());
  score.information = pull_back(spline);
  const Vector of_coefficients = covariates_.project(risk_gradient);
  const Matrix gram = covariates_.gram(risk_information, interrupt_);
  for (std::size_t i = 0; i < gram.size(); ++i) {
    score.gradient[layout_.size() + i] = of_coefficients[i];
    std::copy_n(gram.row(i), gram.size(),
                score.information.row(layout_.size() + i) + layout_.size());
  }
  score.loss /= model_.dispersion;
  for (Vector* values : {&score.gradient, &score.information.cells()}) {
    for (double& value : *values) {
      value /= model_.dispersion;
      if (!std::isfinite(value)) score.loss = infinity;
    }
  }
  return score;
}

}  // namespace ifrfit
