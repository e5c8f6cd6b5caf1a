cauchy_add_tests(shape SOURCES band_decay_test.cpp prepare_test.cpp resample_test.cpp LIBRARIES cauchy_effect Cauchy::sndfile)
