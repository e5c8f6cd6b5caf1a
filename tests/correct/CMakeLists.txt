cauchy_add_tests(correct SOURCES correction_test.cpp files_test.cpp real_rooms_test.cpp tone_match_test.cpp
    LIBRARIES cauchy_effect)
