template:
  bootstrap: 5

reference:
  - title: Fit
    contents: [ifr_fit, ifr_control, ifr_fits, update.ifr_fit, ifrfit-package]
  - title: Read a fit
    contents: [summary.ifr_fit, predict.ifr_fit, quantile.ifr_fit, ifr_fit-methods, tidy.ifr_fit]
  - title: Plot
    contents: [plot.ifr_fit, plot.ifr_decision, autoplot.ifr_fit]
  - title: Check the shape
    contents: [shape_test, compare_shapes]
  - title: Covariates and groups
    contents:
      [ifr_reg, summary.ifr_reg, predict.ifr_reg, ifr_reg-methods, anova.ifr_reg, tidy.ifr_reg,
       ifr_reg-packages, ifr_curves,
       proportional_test, compare_groups, group_contrast, dose_ratio]
  - title: Decide
    contents: [optimal_price, optimal_replacement, effective_dose, forecast_events]
  - title: Plan a study
    contents: [design_knots, evaluate_design, next_threshold, evaluate_adaptive, simulate_counts, error_bound]

articles:
  - title: Fitting
    navbar: ~
    contents:
      [ifrfit, current-status-data, censored-data, choosing-a-shape, uncertainty,
       groups-and-covariates]
  - title: Tutorials
    navbar: Tutorials
    contents: [maintenance, pricing, dose-finding, serosurveys, planning-a-study]
  - title: Background
    navbar: Background
    contents: [methods]
