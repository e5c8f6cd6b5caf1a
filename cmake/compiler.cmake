# Language level, warnings and sanitizers. There is no fast-math and no -march: results are exact and
# the instruction set is chosen at run time.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    find_program(CAUCHY_CCACHE ccache)
    if(CAUCHY_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CAUCHY_CCACHE})
    endif()
elseif(MSVC)
    string(REGEX REPLACE "/(Od|Ob0|RTC1)" "" CMAKE_CXX_FLAGS_DEBUG "${CMAKE_CXX_FLAGS_DEBUG} /O2 /DNDEBUG")
else()
    # Another project's Debug build must still play in real time. Its own code keeps its flags.
    add_compile_options($<$<OR:$<CONFIG:Debug>,$<CONFIG:>>:-O3>)
endif()

if(CAUCHY_SANITIZE)
    add_compile_options(-fsanitize=${CAUCHY_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${CAUCHY_SANITIZE})
endif()

if(CAUCHY_FUZZ)
    if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
        message(FATAL_ERROR "CAUCHY_FUZZ needs libFuzzer. Configure with -DCMAKE_CXX_COMPILER=clang++.")
    endif()
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fsanitize=fuzzer-no-link>)
    add_link_options($<$<LINK_LANGUAGE:CXX>:-fsanitize=fuzzer-no-link>)
endif()

if(CAUCHY_WINDOWS_PREFIX)
    include(${CMAKE_CURRENT_LIST_DIR}/windows/precompiled.cmake)
endif()

# Marks a target as our own code: strict warnings, and includes spelled from the repository's root.
function(cauchy_own_code target)
    target_include_directories(${target} PRIVATE ${Cauchy_SOURCE_DIR})
    if(WIN32)
        target_compile_definitions(${target} PRIVATE NOMINMAX _CRT_SECURE_NO_WARNINGS)
    endif()
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 /permissive-)
    else()
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
            -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers)
    endif()
    if(CAUCHY_WINDOWS_PREFIX)
        cauchy_use_precompiled_headers(${target})
    endif()
    if(CAUCHY_WARNINGS_AS_ERRORS)
        target_compile_options(${target} PRIVATE $<IF:$<BOOL:${MSVC}>,/WX,-Werror>)
    endif()
endfunction()

# Reading the standard headers takes longer than compiling most of our files, so each folder is compiled as one.
# Its files must therefore not give two things one name. A platform.cpp stays apart for its system's
# macros, and so does each format, since all have the same two functions.
function(cauchy_compile_by_folder target)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources EXCLUDE REGEX "platform\\.cpp$|/formats/")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${CAUCHY_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
endfunction()
