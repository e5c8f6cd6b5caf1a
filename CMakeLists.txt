cmake_minimum_required(VERSION 3.22)
project(Cauchy VERSION 1.0.0 DESCRIPTION "Zero-latency convolver" LANGUAGES C CXX)

option(CAUCHY_BUILD_EFFECT "Build the effect and its file formats, not only the library" ${PROJECT_IS_TOP_LEVEL})
include(CMakeDependentOption)
cmake_dependent_option(CAUCHY_BUILD_HOSTS "Build the plugins and the program, which need JUCE and PortAudio"
    ON CAUCHY_BUILD_EFFECT OFF)
cmake_dependent_option(CAUCHY_BUILD_BENCH "Build the benchmark, which needs FFTW and zita-convolver"
    OFF CAUCHY_BUILD_HOSTS OFF)
option(CAUCHY_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CAUCHY_WARNINGS_AS_ERRORS "Stop at any compiler warning" OFF)
option(CAUCHY_UNITY_BUILD "Compile several files as one, which is much quicker" ON)
option(CAUCHY_FUZZ "Build the fuzzers, which need Clang" OFF)
set(CAUCHY_SANITIZE "" CACHE STRING "Sanitizers to build with, as given to -fsanitize=")

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(dsp)

if(CAUCHY_BUILD_HOSTS)
    add_subdirectory(plugin)
endif()

if(CAUCHY_BUILD_EFFECT)
    add_subdirectory(standalone)
endif()

if(PROJECT_IS_TOP_LEVEL)
    include(cmake/install.cmake)
endif()

if(CAUCHY_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(CAUCHY_BUILD_BENCH)
    add_subdirectory(bench)
endif()

if(PROJECT_IS_TOP_LEVEL)
    add_executable(cauchy_engine_speed EXCLUDE_FROM_ALL bench/engine_speed.cpp)
    cauchy_own_code(cauchy_engine_speed)
    target_link_libraries(cauchy_engine_speed PRIVATE cauchy_dsp)
endif()
