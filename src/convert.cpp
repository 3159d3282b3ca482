#include "convert.h"

#include <array>
#include <cstring>

namespace ifrfit {
namespace {

// NULL if there is none. Rcpp's own search and conversions would take a tenth of a small fit.
SEXP element(const Rcpp::List& list, const char* name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0, size = Rf_xlength(names); i < size; ++i) {
    if (std::strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(list, i);
  }
  return R_NilValue;
}

double number_or(const Rcpp::List& list, const char* name, std::optional<double> absent) {
  SEXP value = element(list, name);
  if (value == R_NilValue && absent) return *absent;
  const bool is_number = Rf_isNumeric(value) == TRUE && Rf_xlength(value) == 1;
  if (!is_number) throw std::invalid_argument("The field " + std::string(name) + " is no number.");
  return Rf_asReal(value);
}

std::string text(const Rcpp::List& list, const char* name) {
  return Rcpp::as<std::string>(element(list, name));
}

// FALSE for none, TRUE to estimate it, or the share.
std::optional<double> as_plateau(const Rcpp::List& settings) {
  if (!has(settings, "plateau_argument")) return 1;
  const double value = number(settings, "plateau_argument");
  if (Rf_isLogical(element(settings, "plateau_argument")) == FALSE) return value;
  return value == 0 ? std::optional<double>(1) : std::nullopt;
}

double bounded(const Rcpp::List& list, const char* name, double lowest, double highest) {
  const double value = number(list, name);
  require(value >= lowest && value <= highest, "A control setting is out of range.");
  return value;
}

// A curve's pieces are saved as a matrix with these columns, after the kind. There the base is
// called "level".
constexpr std::array piece_fields{&Piece::start, &Piece::origin, &Piece::width,
                                  &Piece::base,  &Piece::rise,   &Piece::bend};
constexpr std::size_t piece_columns = piece_fields.size() + 1;

}  // namespace

bool has(const Rcpp::List& list, const char* name) { return element(list, name) != R_NilValue; }

double number(const Rcpp::List& list, const char* name) { return number_or(list, name, {}); }

Interrupt r_interrupt() {
  return Interrupt([] {
    Rcpp::unwindProtect([] {
      R_CheckUserInterrupt();
      return R_NilValue;
    });
  });
}

const Shape& as_shape(const std::string& name) {
  for (const Shape* shape : shapes::all) {
    if (shape->name == name) return *shape;
  }
  throw std::invalid_argument("Unknown shape \"" + name + "\".");
}

Indices as_indices(const std::vector<int>& numbers, std::size_t size) {
  Indices indices;
  for (const int number : numbers) {
    require(number >= 1 && static_cast<std::size_t>(number) <= size, "An index is out of range.");
    indices.push_back(static_cast<std::size_t>(number - 1));
  }
  return indices;
}

Counts as_counts(const Rcpp::List& knots) {
  const auto column = [&](const char* name) {
    const Rcpp::NumericVector values = knots[name];
    r_interrupt().poll(static_cast<std::size_t>(values.size()));
    Vector copy;
    copy.reserve(static_cast<std::size_t>(values.size()) + 1);  // estimate() adds a row in place
    copy.assign(values.begin(), values.end());
    return copy;
  };
  Counts counts{column("x"), column("y"), column("n")};
  require(counts.size() > 0 && counts.events.size() == counts.size() &&
              counts.survivors.size() == counts.size(),
          "The knots are empty, or their columns differ in length.");
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double trials = counts.survivors[i];
    counts.survivors[i] -= counts.events[i];
    require(std::isfinite(counts.x[i]) && (i == 0 || counts.x[i] > counts.x[i - 1]) && trials > 0 &&
                trials < 0x1.0p53 && counts.events[i] >= 0 && counts.survivors[i] >= 0,
            "The knots are not sorted, or their counts are impossible.");
  }
  return counts;
}

Observations as_observations(const Rcpp::List& rows, const Model& model, Interrupt& interrupt) {
  const Rcpp::NumericVector left = rows["left"];
  const auto column = [&](const char* name) {
    const Rcpp::NumericVector values = has(rows, name) ? rows[name] : Rcpp::NumericVector();
    require(values.size() == left.size() || !has(rows, name),
            "The rows' columns differ in length.");
    return values;
  };
  const auto view = [](const Rcpp::NumericVector& values) {
    return values.size() > 0 ? values.begin() : nullptr;
  };
  const Rcpp::NumericVector right = column("right");
  const Rcpp::NumericVector entry = column("entry");
  const Rcpp::NumericVector weights = column("weights");
  require(right.size() > 0, "There are no rows.");
  return observe(CensoredRows{view(left), view(right), view(entry), view(weights),
                              static_cast<std::size_t>(left.size())},
                 model.support, interrupt);
}

Strata as_strata(const Rcpp::List& rows, const Rcpp::NumericMatrix& z, Vector offset,
                 const Model& model, Interrupt& interrupt) {
  Observations data = as_observations(rows, model, interrupt);
  const auto finite = [](double value) { return std::isfinite(value); };
  require(offset.size() == data.rows.size() &&
              static_cast<std::size_t>(z.nrow()) == offset.size() &&
              std::all_of(z.begin(), z.end(), finite) &&
              std::all_of(offset.begin(), offset.end(), finite),
          "The covariates are incomplete.");
  Vector weights;
  weights.reserve(offset.size());
  for (const Observation& row : data.rows) weights.push_back(row.weight);
  const Covariates covariates(z.begin(), static_cast<std::size_t>(z.ncol()), std::move(offset),
                              weights, interrupt);
  Indices stratum;
  if (has(rows, "stratum")) {
    stratum = as_indices(Rcpp::as<std::vector<int>>(rows["stratum"]), weights.size());
    require(stratum.size() == weights.size(), "The strata are incomplete.");
  }
  return stratify(std::move(data), covariates, stratum, interrupt);
}

SampledRows as_sampled(const Rcpp::List& rows, const Model& model, Interrupt& interrupt) {
  SampledRows result{as_observations(rows, model, interrupt), {}};
  const std::size_t size = result.data.rows.size();
  for (const auto& curve : Rcpp::List(rows["baselines"])) {
    result.baselines.push_back(as_curve(Rcpp::as<Rcpp::List>(curve)));
  }
  const auto column = [&](const char* name) {
    Vector values = has(rows, name) ? Rcpp::as<Vector>(rows[name]) : Vector{};
    require(values.empty() || values.size() == size, "The rows' columns differ in length.");
    return values;
  };
  const auto numbers = [&](const char* name, std::size_t most) {
    if (!has(rows, name)) return Indices{};
    Indices indices = as_indices(Rcpp::as<std::vector<int>>(rows[name]), most);
    require(indices.size() == size, "The rows' columns differ in length.");
    return indices;
  };
  result.sampling_weights = column("sampling_weights");
  result.predictor = column("predictor");
  result.cluster = numbers("cluster", std::numeric_limits<int>::max());
  result.stratum = numbers("stratum", result.baselines.size());
  if (has(rows, "z")) {
    const Rcpp::RObject z = rows["z"];
    result.columns = static_cast<std::size_t>(Rf_xlength(z)) / size;
    require(z.sexp_type() == REALSXP, "The covariates are incomplete.");
    result.z = REAL(z);
  }
  require(!result.baselines.empty(), "The model is incomplete.");
  return result;
}

Model as_model(const Rcpp::List& settings) {
  const auto support = Rcpp::as<Vector>(settings["support"]);
  require(support.size() == 2 && support[0] < support[1], "The support is not an interval.");
  const Rcpp::List control = settings["control"];
  Model model{as_shape(text(settings, "shape")),
              {support[0], support[1]},
              number(settings, "has_background") != 0,
              {bounded(control, "tolerance", 0, 1),
               static_cast<int>(bounded(control, "max_iterations", 1, 1e5)),
               static_cast<std::size_t>(bounded(control, "lattice_points", 2, 1000))}};
  const double background = number_or(settings, "known_background", NA_REAL);
  if (background >= 0) {
    model.background = background > 0;
    model.known_background = to_cumulative_hazard(background);
  }
  if (has(settings, "method")) {
    model.method = lookup<Method>(text(settings, "method"), {{"mle", Method::maximum_likelihood},
                                                             {"penalised", Method::penalised}});
  }
  model.dispersion = number_or(settings, "dispersion", 1);
  // The maximum likelihood has neither, and may be asked for with a penalised fit's settings.
  if (model.method == Method::penalised) {
    model.plateau = as_plateau(settings);
    model.test = {number_or(settings, "sensitivity", 1), number_or(settings, "specificity", 1)};
    if (has(settings, "effect") && text(settings, "effect") == "time") model.effect = Effect::time;
  }
  require(model.effect == Effect::hazard || model.can_stretch(), "Time cannot be stretched.");
  const auto [sensitivity, specificity] = model.test;
  const double plateau = model.plateau.value_or(1);
  require(model.dispersion > 0 && model.dispersion < infinity && plateau <= 1 &&
              plateau > to_cdf(model.floor()) && sensitivity <= 1 && specificity <= 1 &&
              sensitivity + specificity > 1,
          "The background, dispersion, plateau or test is out of range.");
  return model;
}

CurveOptions as_curve_options(const Rcpp::List& settings) {
  const Rcpp::List control = settings["control"];
  CurveOptions options;
  options.interpolation = lookup<Interpolation>(text(settings, "interpolation"),
                                                {{"smooth", Interpolation::smooth},
                                                 {"linear", Interpolation::linear},
                                                 {"schumaker", Interpolation::schumaker},
                                                 {"grid", Interpolation::grid}});
  options.tail = lookup<Tail>(text(settings, "tail"),
                              {{"continue", Tail::continued}, {"cutoff", Tail::cutoff}});
  options.cutoff = bounded(control, "cutoff", 1, 1e6);
  if (has(control, "grid_points")) {
    options.grid_points = static_cast<std::size_t>(bounded(control, "grid_points", 0, 1e6));
  }
  return options;
}

Curve as_curve(const Rcpp::List& list) {
  Curve curve;
  curve.axis = number(list, "log_axis") != 0 ? Axis::logarithmic : Axis::linear;
  curve.background = number(list, "background");
  curve.end = number(list, "end");
  curve.closure = {number(list, "closure_start"), number(list, "closure_rate"),
                   number_or(list, "closure_kind", 0) == 0 ? Closure::Kind::conditioned
                                                           : Closure::Kind::tangent};
  curve.plateau = number_or(list, "plateau", 1);
  const Rcpp::NumericVector pieces = list["pieces"];
  const double* cells = pieces.begin();
  const auto size = static_cast<std::size_t>(pieces.size());
  const std::size_t count = size / piece_columns;
  require(count * piece_columns == size, "The curve's pieces are incomplete.");
  curve.pieces.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    require(cells[i] >= 0 && cells[i] <= static_cast<double>(PieceKind::gompertz),
            "The curve has a piece of an unknown kind.");
    curve.pieces[i].kind = static_cast<PieceKind>(static_cast<int>(cells[i]));
    for (std::size_t j = 0; j < piece_fields.size(); ++j) {
      curve.pieces[i].*piece_fields[j] = cells[(j + 1) * count + i];
    }
  }
  require(well_formed(curve), "The curve's pieces do not form a distribution.");
  return curve;
}

Matrix as_matrix(const Rcpp::RObject& values, std::size_t size) {
  auto cells = Rcpp::as<Vector>(values);
  require(cells.size() == size * size, "A covariance matrix is incomplete.");
  Matrix matrix(size);
  matrix.cells() = std::move(cells);
  return matrix;
}

Rcpp::NumericVector allocate(std::size_t size) {
  r_interrupt().poll(size);
  return Rcpp::unwindProtect([&] { return Rf_allocVector(REALSXP, static_cast<R_xlen_t>(size)); });
}

Rcpp::NumericVector to_r(const Vector& values) {
  Rcpp::NumericVector result = allocate(values.size());
  std::copy(values.begin(), values.end(), result.begin());
  return result;
}

Rcpp::NumericVector to_r(const Matrix& matrix) {
  Rcpp::NumericVector result = to_r(matrix.cells());
  result.attr("dim") = Rcpp::Dimension(matrix.size(), matrix.size());
  return result;
}

Rcpp::List to_r(Counts counts) {
  Vector& trials = counts.survivors;
  combine(trials, 1, counts.events, 1);
  return Rcpp::List::create(Rcpp::Named("x") = to_r(counts.x),
                            Rcpp::Named("y") = to_r(counts.events),
                            Rcpp::Named("n") = to_r(trials));
}

Rcpp::List to_r(const Verdict& verdict) {
  Rcpp::List list = Rcpp::List::create(Rcpp::Named("evidence") = verdict.evidence,
                                       Rcpp::Named("bar") = verdict.bar);
  if (!verdict.departure) return list;
  const auto& [unshaped, span, share, tenable] = *verdict.departure;
  list["curve"] = to_r(unshaped);
  list["span"] = to_r(Vector{span.lower, span.upper});
  list["share"] = share;
  list["tenable"] = std::vector<std::string>(tenable.begin(), tenable.end());
  return list;
}

Rcpp::List to_r(const Report& report) {
  return Rcpp::List::create(Rcpp::Named("converged") = report.status == Status::converged,
                            Rcpp::Named("iterations") = report.iterations,
                            Rcpp::Named("gap") = report.gap,
                            Rcpp::Named("residual") = report.residual);
}

Rcpp::List to_r(const std::vector<Interval>& intervals) {
  Vector lower;
  Vector upper;
  for (const Interval& interval : intervals) {
    lower.push_back(interval.lower);
    upper.push_back(interval.upper);
  }
  return Rcpp::List::create(Rcpp::Named("lower") = to_r(lower), Rcpp::Named("upper") = to_r(upper));
}

Rcpp::List to_r(const Curve& curve) {
  const std::size_t count = curve.pieces.size();
  Rcpp::NumericVector pieces = allocate(count * piece_columns);
  double* cells = pieces.begin();
  for (std::size_t i = 0; i < count; ++i) {
    cells[i] = static_cast<double>(curve.pieces[i].kind);
    for (std::size_t j = 0; j < piece_fields.size(); ++j) {
      cells[(j + 1) * count + i] = curve.pieces[i].*piece_fields[j];
    }
  }
  pieces.attr("dim") = Rcpp::Dimension(count, piece_columns);
  pieces.attr("dimnames") = Rcpp::List::create(
      R_NilValue,
      Rcpp::CharacterVector::create("kind", "start", "origin", "width", "level", "rise", "bend"));
  return Rcpp::List::create(
      Rcpp::Named("log_axis") = curve.axis == Axis::logarithmic,
      Rcpp::Named("background") = curve.background, Rcpp::Named("end") = curve.end,
      Rcpp::Named("closure_start") = curve.closure.start,
      Rcpp::Named("closure_rate") = curve.closure.rate, Rcpp::Named("pieces") = pieces,
      Rcpp::Named("closure_kind") = static_cast<double>(curve.closure.kind),
      Rcpp::Named("plateau") = curve.plateau);
}

}  // namespace ifrfit
