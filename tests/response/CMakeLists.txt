cauchy_add_tests(response SOURCES algebra_test.cpp bus_routing_test.cpp downmix_test.cpp LIBRARIES cauchy_effect)
