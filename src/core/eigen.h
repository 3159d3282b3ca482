#ifndef IFRFIT_CORE_EIGEN_H
#define IFRFIT_CORE_EIGEN_H

// R does not give Eigen's folder as a system one, and GCC would warn of its headers at length.
#pragma GCC system_header
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#endif
