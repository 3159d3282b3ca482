cmake_minimum_required(VERSION 3.16)
project(ifrfit_core_tests CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
option(IFRFIT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
if(IFRFIT_SANITIZE)
  add_compile_options(-O1 -fsanitize=address,undefined,float-cast-overflow
                      -fno-sanitize-recover=all -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
else()
  add_compile_options(-O2)
endif()

execute_process(
  COMMAND Rscript -e "cat(system.file('include', package = 'RcppEigen', mustWork = TRUE))"
  OUTPUT_VARIABLE EIGEN_INCLUDE)
find_package(Catch2 REQUIRED)

set(SOURCE ${CMAKE_CURRENT_SOURCE_DIR}/../../src)
file(GLOB CORE_SOURCES CONFIGURE_DEPENDS ${SOURCE}/units/*.cpp)
list(FILTER CORE_SOURCES EXCLUDE REGEX "_bindings[.]cpp$")
add_library(core STATIC ${CORE_SOURCES})
target_include_directories(core PUBLIC ${SOURCE})
target_include_directories(core SYSTEM PRIVATE ${EIGEN_INCLUDE})

file(GLOB_RECURSE TEST_SOURCES CONFIGURE_DEPENDS *_test.cpp)
add_executable(core_tests ${TEST_SOURCES} fixtures.cpp rows.cpp)
target_include_directories(core_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_precompile_headers(core_tests PRIVATE testing.h)
if(Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main OBJECT main.cpp)
  target_compile_options(catch_main PRIVATE -O0 -fno-sanitize=all -w)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_link_libraries(core_tests PRIVATE core catch_main)
else()
  target_link_libraries(core_tests PRIVATE core Catch2::Catch2WithMain)
endif()
