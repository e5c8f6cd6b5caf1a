add_subdirectory(live)

if(WIN32)
    cauchy_add_tests(console SOURCES console_test.cpp ${Cauchy_SOURCE_DIR}/standalone/platform.cpp
        LIBRARIES cauchy_effect)
endif()

if(NOT CAUCHY_BUILD_HOSTS OR NOT UNIX)
    return()
endif()

cauchy_add_tests(commands
    SOURCES channels_test.cpp commands_test.cpp correct_test.cpp export_test.cpp file_safety_test.cpp pipe_test.cpp
        render_many_test.cpp render_safety_test.cpp render_test.cpp
    LIBRARIES cauchy_effect)
target_compile_definitions(test_commands PRIVATE
    CAUCHY_PROGRAM="$<TARGET_FILE:cauchy_program>"
    CAUCHY_MANUAL_FOLDER="${Cauchy_BINARY_DIR}/standalone/help")
target_compile_options(test_commands PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-array-bounds>) # a false alarm in the JSON library
add_dependencies(test_commands cauchy_program cauchy_manual)
