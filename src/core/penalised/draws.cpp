#include "core/penalised/draws.h"

#include <utility>

#include "core/penalised/condense.h"
#include "core/penalised/fit.h"
#include "core/penalised/hamiltonian.h"
#include "core/penalised/jeffreys.h"

namespace ifrfit {
namespace {

// The rows that each gradient visits. A small regression keeps them all. In a large one the
// coefficients are normal, so the rows are condensed at their estimates.
class Rows {
 public:
  Rows(const Posterior& posterior, const Observations& data, const Covariates& covariates,
       const Model& model, Interrupt& interrupt) {
    const bool shifts = model.effect == Effect::time && covariates.rows() > 0;
    // Shifted rows cannot share points, and cost three times as much.
    const std::size_t many = shifts ? 500 : 1500;
    const Layout& layout = posterior.layout;
    const double* coefficients = posterior.mean.data() + layout.size();
    if (covariates.columns() > 0 && data.rows.size() <= many) {
      condensed_.data = shifts ? data : join_points(data, layout, 3, interrupt);
      covariates_ = covariates;
    } else if (shifts) {
      const Observations shifted = rescale(data, covariates.predictor(coefficients), interrupt);
      condensed_ = condense(shifted, {}, layout, interrupt);
    } else {
      condensed_ = condense(data, covariates.risk(coefficients), layout, interrupt);
    }
  }

  Scoring scoring(const Layout& layout, const Model& model, Interrupt& interrupt) const {
    return {condensed_.data, covariates_, layout, model, interrupt, condensed_.risk};
  }

 private:
  Condensed condensed_;
  Covariates covariates_;
};

// One component of the posterior, in coordinates in which its normal approximation is standard.
//
// The walk itself is free, and the slopes are the walk clamped to the shape's bounds. So there is
// no wall to bounce on, and a level hazard has a positive chance, which is why limits cover a truth
// on the edge of a shape. A hazard that turns does so at the lowest or highest point of the walk's.
class Target {
 public:
  Target(const Component& component, const Layout& layout, const Model& model, Scoring& scoring)
      : component_(component),
        layout_(layout),
        model_(model),
        scoring_(scoring),
        box_(bounds(layout, model, 0, component.mode.parameters.size())),
        walk_(component.mode.parameters),
        clamped_(walk_),
        gradient_(walk_.size(), 0.0),
        correction_(walk_.size(), 0.0),
        pull_(walk_.size(), 0.0) {
    whiten();
    // Condensing the rows moves the mode a little, and this puts it back.
    scoring_.loss(walk_, gradient_);
    for (std::size_t i = 0; i < scoring_.size(); ++i) {
      correction_[i] = component.mode.likelihood.gradient[i] - gradient_[i];
    }
  }

  std::size_t size() const { return axes_.size() - normal_; }

  double loss(const Vector& point, Vector& gradient) {
    move_to(point);
    double loss = scoring_.loss(clamped_, gradient_);
    const Vector& mode = component_.mode.parameters;
    for (std::size_t i = 0; i < scoring_.size(); ++i) {
      loss += correction_[i] * (clamped_[i] - mode[i]);
      gradient_[i] = walk_[i] == clamped_[i] ? gradient_[i] + correction_[i] : 0;
    }
    loss += overshoot();
    loss += component_.prior.loss(layout_, walk_, gradient_);
    std::fill(gradient.begin(), gradient.end(), 0.0);
    for (std::size_t i = 0; i < scoring_.size(); ++i) {
      add_multiple(gradient.data(), gradient_[i], loadings_[i].data(), loadings_[i].size());
    }
    return loss;
  }

  void record(const Vector& point, double inflation, Random& random, Draws& draws) {
    move_to(point);
    for (std::size_t j = 0; j < normal_; ++j) combine(walk_, 1, axes_[j], random.normal());
    if (inflation != 1) combine(walk_, inflation, component_.mode.parameters, 1 - inflation);
    clamp();
    draws.parameters.push_back(clamped_);
    draws.turning_points.push_back(turning_point(layout_, model_, turn_));
  }

 private:
  // The axes are the columns of the covariance's triangular root. Coefficients that the rows do not
  // have come first, so that the other axes leave them where they are.
  void whiten() {
    Cholesky precision;
    const std::size_t own = scoring_.size();
    normal_ = walk_.size() - own;
    for (std::size_t place = 0; place < walk_.size(); ++place) {
      const std::size_t i = (place + own) % walk_.size();
      const bool held = box_.lower[i] == box_.upper[i];
      if (!held) precision.add(component_.mode.precision, i);
    }
    const Indices& members = precision.members();
    const Cholesky root(precision.inverse());
    loadings_.resize(walk_.size());
    for (std::size_t j = 0; j < members.size(); ++j) {
      Vector unit(members.size(), 0.0);
      unit[j] = 1;
      const Vector column = root.root_times(unit);
      Vector& axis = axes_.emplace_back(walk_.size(), 0.0);
      for (std::size_t place = j; place < members.size(); ++place) {
        axis[members[place]] = column[place];
        if (j >= normal_) loadings_[members[place]].push_back(column[place]);
      }
      starts_.push_back(members[j]);
    }
  }

  void move_to(const Vector& point) {
    walk_ = component_.mode.parameters;
    for (std::size_t j = 0; j < point.size(); ++j) {
      const std::size_t start = starts_[normal_ + j];
      add_multiple(&walk_[start], point[j], &axes_[normal_ + j][start], scoring_.size() - start);
    }
    clamp();
  }

  void clamp() {
    if (model_.shape.turns()) find_turn();
    for (std::size_t i = 0; i < walk_.size(); ++i) {
      clamped_[i] = std::clamp(walk_[i], box_.lower[i], box_.upper[i]);
    }
  }

  void find_turn() {
    const Vector& nodes = layout_.nodes;
    const double sign = model_.shape.ramps == RampKind::valley ? 1 : -1;
    const auto rise = [&](std::size_t piece) {
      return sign * (walk_[Layout::slope(piece)] - layout_.flat_slope());
    };
    std::size_t turn = 0;
    double height = 0;
    double lowest = 0;
    for (std::size_t piece = 0; piece < layout_.pieces(); ++piece) {
      const std::size_t end = std::clamp<std::size_t>(piece, 1, nodes.size() - 1);
      height += rise(piece) * (nodes[end] - nodes[end - 1]);
      if (height >= lowest) continue;
      lowest = height;
      turn = piece + 1;
    }
    turn_ = static_cast<double>(turn);
    if (turn > 0 && turn < layout_.pieces()) {
      turn_ += rise(turn - 1) / (rise(turn - 1) - rise(turn)) - 0.5;
    }
    for (std::size_t piece = 0; piece < layout_.pieces(); ++piece) {
      const Interval slopes = slope_bounds(layout_, model_, turn, piece);
      box_.lower[Layout::slope(piece)] = slopes.lower;
      box_.upper[Layout::slope(piece)] = slopes.upper;
    }
  }

  // Past a bound the likelihood is flat. With many rows nearly all the mass would lie there, and
  // limits would miss a truth just inside the shape: those of an increasing hazard covered a
  // Weibull of shape 1.015 in 60% of studies of 10,000. So the walk may pass the bound only by so
  // many of the data's standard errors, which few rows never reach.
  double overshoot() {
    constexpr double leeway = 8;
    constexpr double firmness = 0.1;
    const Matrix& information = component_.mode.likelihood.information;
    outside_.clear();
    for (std::size_t i = 0; i < walk_.size(); ++i) {
      if (walk_[i] != clamped_[i]) outside_.push_back(i);
    }
    double squared = 0;
    for (const std::size_t i : outside_) {
      pull_[i] = 0;
      for (const std::size_t j : outside_) pull_[i] += information(i, j) * (walk_[j] - clamped_[j]);
      squared += pull_[i] * (walk_[i] - clamped_[i]);
    }
    if (!(squared > square(leeway))) return 0;
    const double distance = std::sqrt(squared);
    for (const std::size_t i : outside_)
      gradient_[i] += firmness * (1 - leeway / distance) * pull_[i];
    return firmness * square(distance - leeway) / 2;
  }

  const Component& component_;
  const Layout& layout_;
  const Model& model_;
  Scoring& scoring_;
  Box box_;
  Vector walk_;
  Vector clamped_;
  Vector gradient_;
  Vector correction_;
  Vector pull_;
  double turn_ = 0;
  Indices outside_;
  std::size_t normal_ = 0;        // the first axes, which are drawn apart from the chain
  std::vector<Vector> axes_;      // what each coordinate adds to the parameters
  Indices starts_;                // the first parameter that each axis moves
  std::vector<Vector> loadings_;  // the same by parameter, for the coordinates of the chain
};

// The share of a chain's draws that count as independent, for the slowest of log H at a few nodes,
// the plateau and the coefficients. It takes the correlation to fall geometrically with the lag.
double efficiency(const Draws& draws, const Model& model) {
  constexpr std::size_t places = 5;  // a tenth of the way along the nodes, and so on
  const Layout& layout = draws.layout;
  std::vector<Vector> series;
  Spline spline(layout, model, draws.parameters[0]);
  for (const Vector& parameters : draws.parameters) {
    spline.set(parameters);
    Vector& own =
        series.emplace_back(parameters.data() + layout.plateau() + (model.plateau ? 1 : 0),
                            parameters.data() + parameters.size());
    for (std::size_t place = 0; place < places; ++place) {
      const std::size_t node = layout.nodes.size() * (2 * place + 1) / (2 * places);
      own.push_back(std::log(spline.excess(node, layout.nodes[node]).value + 1e-300));
    }
  }
  double least = 1;
  for (std::size_t j = 0; j < series[0].size(); ++j) {
    double mean = 0;
    for (const Vector& own : series) mean += own[j] / static_cast<double>(series.size());
    double scatter = 0;
    double jumps = 0;
    for (std::size_t i = 0; i < series.size(); ++i) {
      scatter += square(series[i][j] - mean);
      if (i > 0) jumps += square(series[i][j] - series[i - 1][j]);
    }
    least = std::min(least, jumps > 0 ? jumps / std::max(jumps, 4 * scatter - jumps) : 0);
  }
  return least;
}

// A chain that mixes slowly is run again with longer paths in shorter steps.
Draws draw_component(Target& target, const Layout& layout, const Model& model,
                     const Vector& inflation, Random& random) {
  constexpr double good_share = 0.25;  // of draws that count as independent
  constexpr double longest_reach = 8;  // with the rounds, this bounds the cost
  constexpr int most_rounds = 3;
  const auto count = static_cast<double>(inflation.size());
  Hamiltonian chain(
      [&](const Vector& point, Vector& gradient) { return target.loss(point, gradient); },
      target.size(), random);
  double reach = 1;
  for (int round = 1;; ++round) {
    Draws draws{layout};
    double accepted = 0;
    for (const double factor : inflation) {
      accepted += chain.move(reach) / count;
      target.record(chain.point(), factor, random, draws);
    }
    const double share = efficiency(draws, model);
    draws.effective = share * count;
    if (share * round >= good_share || round == most_rounds) return draws;
    chain.shorten_step(std::max(0.4, accepted));
    // In a slow direction the square of the distance covered grows with that of the length.
    reach = std::min(longest_reach, reach * 2 * std::sqrt(good_share / share));
  }
}

}  // namespace

Draws draw(const Posterior& posterior, const Observations& data, const Covariates& covariates,
           const Model& model, const Vector& inflation, Random& random, Interrupt& interrupt) {
  const std::size_t count = inflation.size();
  // A chain costs its warm-up, so a component with fewer draws leaves them to the next.
  const std::size_t fewest = std::min<std::size_t>(count / 10 + 1, 10);
  const Layout& layout = posterior.layout;
  const Rows rows(posterior, data, covariates, model, interrupt);
  Scoring scoring = rows.scoring(layout, model, interrupt);
  Draws draws{layout};
  double share = 0;
  for (const Component& component : posterior.components) {
    share += component.weight;
    auto due = static_cast<std::size_t>(std::lround(share * static_cast<double>(count)));
    if (due + fewest > count) due = count;
    if (due < draws.parameters.size() + fewest) continue;
    Target target(component, layout, model, scoring);
    const Draws own = draw_component(
        target, layout, model, {inflation.data() + draws.parameters.size(), inflation.data() + due},
        random);
    draws.parameters.insert(draws.parameters.end(), own.parameters.begin(), own.parameters.end());
    draws.turning_points.insert(draws.turning_points.end(), own.turning_points.begin(),
                                own.turning_points.end());
    draws.effective += own.effective;
  }
  return draws;
}

Draws fit_and_draw(Observations data, const Covariates& covariates, const Model& model,
                   const Vector& inflation, Random& random, Interrupt& interrupt) {
  if (covariates.rows() == 0) data = with_other_outcome(std::move(data), model);
  const Posterior posterior = fit_penalised(data, covariates, model, interrupt).posterior;
  return draw(posterior, data, covariates, model, inflation, random, interrupt);
}

Curve curve_of(const Layout& layout, const Model& model, const Vector& parameters,
               double predictor) {
  return under_effect(Spline(layout, model, parameters).curve(), model.effect, predictor);
}

}  // namespace ifrfit
