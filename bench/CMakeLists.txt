cauchy_find_c_library(fftw3f fftw3.h)
cauchy_find_c_library(zita-convolver zita-convolver.h)

# The peer from JUCE: two modules more than the plugin has, on FFTW and with all optimization.
get_target_property(modules juce::juce_dsp INTERFACE_JUCE_MODULE_PATH)
add_library(cauchy_juce_dsp STATIC
    ${modules}/juce_dsp/juce_dsp.cpp ${modules}/juce_audio_formats/juce_audio_formats.cpp)
target_compile_definitions(cauchy_juce_dsp PUBLIC JUCE_DSP_USE_STATIC_FFTW=1 JUCE_USE_FLAC=0 JUCE_USE_OGGVORBIS=0)
target_link_libraries(cauchy_juce_dsp PUBLIC cauchy_juce_headers Cauchy Cauchy::fftw3f)

add_executable(cauchy_bench
    cauchy_engine.cpp chart.cpp correction.cpp costs.cpp editor_cost.cpp fourier_growth.cpp juce_engines.cpp main.cpp
    matrices.cpp measure.cpp model.cpp peers.cpp project.cpp transforms.cpp zita_engine.cpp
    ../tests/support/process.cpp ../tests/support/scratch_folder.cpp ../tests/support/signals.cpp
    ../tests/support/simulated_room.cpp)
cauchy_own_code(cauchy_bench)
target_link_libraries(cauchy_bench PRIVATE cauchy_juce_dsp cauchy_effect Cauchy::zita-convolver)
