add_subdirectory(audio)
add_subdirectory(session)

if(NOT CAUCHY_BUILD_HOSTS)
    return()
endif()

# All of the program but main() and its parser.
add_library(cauchy_commands STATIC
    commands/capture.cpp
    commands/capture_seats.cpp
    commands/capture_take.cpp
    commands/command.cpp
    commands/commands.cpp
    commands/console.cpp
    commands/correct.cpp
    commands/correction_report.cpp
    commands/deconvolve.cpp
    commands/devices.cpp
    commands/effect_options.cpp
    commands/export.cpp
    commands/info.cpp
    commands/ir_inputs.cpp
    commands/live.cpp
    commands/measurement_output.cpp
    commands/output.cpp
    commands/output_filter_options.cpp
    commands/presets.cpp
    commands/render.cpp
    commands/render_exact.cpp
    commands/render_many.cpp
    commands/render_pipeline.cpp
    commands/save_ir.cpp
    commands/stream_options.cpp
    commands/sweep.cpp
    commands/tone_match.cpp
    commands/window.cpp
    platform.cpp)
cauchy_own_code(cauchy_commands)
cauchy_compile_by_folder(cauchy_commands)
target_link_libraries(cauchy_commands PUBLIC cauchy_effect PRIVATE Cauchy cauchy_systems cauchy_window)
target_compile_definitions(cauchy_commands PUBLIC CAUCHY_VERSION="${PROJECT_VERSION}")

add_subdirectory(help)
add_subdirectory(systems)
add_subdirectory(window)

add_library(cauchy_main OBJECT command_line.cpp main.cpp)
cauchy_own_code(cauchy_main)
target_link_libraries(cauchy_main PUBLIC cauchy_commands PRIVATE CLI11::CLI11)

include(${Cauchy_SOURCE_DIR}/cmake/program.cmake)
