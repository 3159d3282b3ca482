#ifndef IFRFIT_TESTS_TESTING_H
#define IFRFIT_TESTS_TESTING_H

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include "fixtures.h"

using namespace ifrfit;

inline Approx near(double value, double tolerance) {
  return Approx(value).epsilon(0).margin(tolerance);
}

#endif
