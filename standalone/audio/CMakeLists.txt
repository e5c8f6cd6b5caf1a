# Live sound, apart from any audio system.
add_library(cauchy_audio STATIC
    audio_callback.cpp audio_path.cpp audio_stream.cpp channels.cpp delay_trimmer.cpp device_filter.cpp devices.cpp
    howl_guard.cpp input_bridge.cpp limiter.cpp live_chain.cpp output_filter.cpp recorder.cpp sound_loop.cpp
    sweep_capture.cpp tone_tracker.cpp)
cauchy_own_code(cauchy_audio)
cauchy_compile_by_folder(cauchy_audio)
target_link_libraries(cauchy_audio PUBLIC cauchy_effect)
