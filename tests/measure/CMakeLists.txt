cauchy_add_tests(measure SOURCES measure_test.cpp timing_test.cpp LIBRARIES cauchy_effect)
