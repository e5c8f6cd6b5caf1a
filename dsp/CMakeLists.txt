# The public library: the transforms and the convolver. It needs Highway and nothing else.
add_library(cauchy_dsp STATIC)
add_library(Cauchy::dsp ALIAS cauchy_dsp)
cauchy_own_code(cauchy_dsp)
target_compile_features(cauchy_dsp PUBLIC cxx_std_20)
target_link_libraries(cauchy_dsp PRIVATE hwy::hwy)

# <cauchy/cauchy.h> must also be found by a project that builds Cauchy as a part of itself.
file(CONFIGURE OUTPUT include/cauchy/cauchy.h CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/cauchy.h\"\n")
target_include_directories(cauchy_dsp INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>)

add_subdirectory(fourier)
add_subdirectory(kernels)
add_subdirectory(convolve)

if(NOT CAUCHY_BUILD_EFFECT)
    return()
endif()

# The whole effect, private to the plugin and the program.
add_library(cauchy_effect STATIC)
cauchy_own_code(cauchy_effect)
target_link_libraries(cauchy_effect
    PUBLIC cauchy_dsp Boost::headers nlohmann_json::nlohmann_json Threads::Threads
    PRIVATE Cauchy::sndfile Cauchy::soxr)
target_compile_definitions(cauchy_effect PUBLIC JSON_DIAGNOSTICS=1) # so that an error names its member

foreach(folder core signal response analysis exact shaping measure correct io sources readers realtime model)
    add_subdirectory(${folder})
endforeach()
cauchy_compile_by_folder(cauchy_effect)
