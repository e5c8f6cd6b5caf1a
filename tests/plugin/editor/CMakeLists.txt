cauchy_add_tests(editor SOURCES browser_test.cpp compare_test.cpp controls_test.cpp loading_test.cpp
    paths_test.cpp picture_test.cpp rig.cpp second_ir_test.cpp tone_match_test.cpp window_test.cpp
    LIBRARIES Cauchy)
cauchy_juce_code(test_editor)
target_compile_definitions(test_editor PRIVATE CAUCHY_TEST_HEAD="${Cauchy_SOURCE_DIR}/tests/readers/fixtures/head.sofa")
