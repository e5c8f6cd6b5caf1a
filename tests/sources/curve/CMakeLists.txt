cauchy_add_tests(eq SOURCES eq_curve_test.cpp eq_design_test.cpp LIBRARIES cauchy_effect)
