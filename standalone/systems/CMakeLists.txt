# The machine's audio systems: PortAudio everywhere, and on Linux clients of the desktop's sound servers.
add_library(cauchy_systems STATIC
    machine_audio.cpp
    port_audio/platform.cpp port_audio/port_audio.cpp port_audio/port_audio_connection.cpp
    port_audio/stream_opener.cpp)
cauchy_own_code(cauchy_systems)
target_link_libraries(cauchy_systems PUBLIC cauchy_audio PRIVATE Cauchy::portaudio ${CMAKE_DL_LIBS})

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(CAUCHY_SOUND_SERVERS REQUIRED IMPORTED_TARGET libpipewire-0.3>=0.3.65 libpulse>=15)
    target_sources(cauchy_systems PRIVATE
        cleanup_script.cpp
        pipewire/graph.cpp pipewire/graph_sink.cpp pipewire/pipewire.cpp
        pulse_audio/pulse_audio.cpp pulse_audio/pulse_client.cpp pulse_audio/pulse_sink.cpp
        pulse_audio/volume_link.cpp)
    target_link_libraries(cauchy_systems PRIVATE PkgConfig::CAUCHY_SOUND_SERVERS)
    target_compile_definitions(cauchy_systems PRIVATE CAUCHY_HAS_SOUND_SERVERS)
    # PipeWire's methods are macros with C's casts and GNU's extensions.
    set_source_files_properties(pipewire/graph.cpp PROPERTIES COMPILE_OPTIONS
        "-Wno-old-style-cast;-Wno-gnu-statement-expression")
endif()
