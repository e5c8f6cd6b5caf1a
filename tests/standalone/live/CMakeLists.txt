# These need neither JUCE nor an audio system, so they also run under the sanitizers.
cauchy_add_tests(live_chain SOURCES devices_test.cpp howl_test.cpp live_chain_test.cpp output_filter_test.cpp
    room_correction_test.cpp session_test.cpp
    LIBRARIES cauchy_session cauchy_realtime_trap)

if(NOT CAUCHY_BUILD_HOSTS)
    return()
endif()

# These run the program against real sound servers. JACK's library comes with PortAudio's on Debian.
find_path(CAUCHY_JACK_INCLUDE jack/jack.h)
find_library(CAUCHY_JACK_LIBRARY jack)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CAUCHY_JACK_INCLUDE AND CAUCHY_JACK_LIBRARY)
    cauchy_add_tests(live SOURCES correction_test.cpp desktop.cpp desktop_test.cpp live_test.cpp matrix_test.cpp safety_test.cpp
        studio.cpp window_safety_test.cpp window_test.cpp
        LIBRARIES cauchy_effect ${CAUCHY_JACK_LIBRARY} PROPERTIES RUN_SERIAL TRUE)
    target_include_directories(test_live SYSTEM PRIVATE ${CAUCHY_JACK_INCLUDE})
    target_compile_definitions(test_live PRIVATE CAUCHY_PROGRAM="$<TARGET_FILE:cauchy_program>")
    add_dependencies(test_live cauchy_program)
else()
    add_test(NAME "live: all" COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED: they need Linux and JACK's headers\n")
    set_tests_properties("live: all" PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
endif()
