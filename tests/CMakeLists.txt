add_library(cauchy_test_support STATIC support/signals.cpp support/scratch_folder.cpp support/simulated_room.cpp)
cauchy_own_code(cauchy_test_support)
target_link_libraries(cauchy_test_support PUBLIC cauchy_dsp Catch2::Catch2)
if(Catch2_VERSION VERSION_LESS 3)
    target_sources(cauchy_test_support PRIVATE support/catch2_main.cpp)
else()
    target_link_libraries(cauchy_test_support PUBLIC Catch2::Catch2WithMain)
endif()
if(UNIX)
    target_sources(cauchy_test_support PRIVATE support/process.cpp)
endif()
include(Catch)

add_library(cauchy_realtime_trap OBJECT support/realtime_trap.cpp)
cauchy_own_code(cauchy_realtime_trap)
target_link_libraries(cauchy_realtime_trap PUBLIC ${CMAKE_DL_LIBS})
if(CAUCHY_SANITIZE)
    target_compile_definitions(cauchy_realtime_trap PRIVATE CAUCHY_HAS_SANITIZER)
endif()

# One test program for each folder. CTest lists each of its cases as "<name>: <case>".
function(cauchy_add_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;PROPERTIES")
    add_executable(test_${name} ${arg_SOURCES})
    cauchy_own_code(test_${name})
    set_target_properties(test_${name} PROPERTIES UNITY_BUILD ${CAUCHY_UNITY_BUILD})
    target_link_libraries(test_${name} PRIVATE cauchy_test_support ${arg_LIBRARIES})
    if(NOT WIN32) # without any DISPLAY, JUCE would take :0, which may be the user's screen or another test's
        list(APPEND arg_PROPERTIES ENVIRONMENT DISPLAY=none)
    endif()
    catch_discover_tests(test_${name} TEST_PREFIX "${name}: "
        PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600 ${arg_PROPERTIES})
endfunction()

foreach(folder fourier kernels convolve)
    add_subdirectory(${folder})
endforeach()

if(CAUCHY_BUILD_EFFECT)
    foreach(folder io response readers sources/curve sources/recipe shaping measure correct analysis exact effect
        standalone)
        add_subdirectory(${folder})
    endforeach()
endif()

if(CAUCHY_BUILD_HOSTS)
    add_subdirectory(plugin)
endif()

if(CAUCHY_BUILD_HOSTS AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CAUCHY_SANITIZE)
    add_subdirectory(emulated)
    add_subdirectory(package)
endif()

if(TARGET test_live)
    add_subdirectory(wine)
endif()

if(CAUCHY_BUILD_EFFECT AND CAUCHY_FUZZ)
    add_subdirectory(fuzz)
endif()
