cauchy_add_tests(read
    SOURCES formats_test.cpp layout_test.cpp note_test.cpp raw_taps_test.cpp read_ir_test.cpp real_irs_test.cpp text_taps_test.cpp
    LIBRARIES cauchy_effect Cauchy::sndfile ZLIB::ZLIB)

cauchy_add_tests(setups
    SOURCES apo_test.cpp many_channels_test.cpp setup_test.cpp
    LIBRARIES cauchy_effect Cauchy::mysofa Cauchy::zip)
if(UNIX)
    target_sources(test_setups PRIVATE fconvolver_test.cpp)
endif()
target_compile_definitions(test_setups PRIVATE CAUCHY_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
