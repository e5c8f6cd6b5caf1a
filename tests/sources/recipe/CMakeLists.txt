cauchy_add_tests(synthesize SOURCES filter_test.cpp recipe_test.cpp LIBRARIES cauchy_effect)
target_compile_definitions(test_synthesize PRIVATE CAUCHY_PRESET_FOLDER="${Cauchy_SOURCE_DIR}/presets")
target_compile_options(test_synthesize PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-array-bounds>) # a false alarm in the JSON library
