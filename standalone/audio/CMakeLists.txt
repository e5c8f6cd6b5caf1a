# Live sound, apart from any audio system.
add_library(cauchy_audio STATIC
    audio_path.cpp audio_stream.cpp channels.cpp delay_trimmer.cpp devices.cpp input_bridge.cpp limiter.cpp
    live_chain.cpp recorder.cpp audio_callback.cpp sound_loop.cpp sweep_capture.cpp)
cauchy_own_code(cauchy_audio)
cauchy_compile_by_folder(cauchy_audio)
target_link_libraries(cauchy_audio PUBLIC cauchy_effect)
