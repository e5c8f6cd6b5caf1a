target_sources(cauchy_effect PRIVATE
    atomic_values.cpp correction_preset.cpp document.cpp edits.cpp effect.cpp migrations.cpp parameters.cpp preset.cpp
    preset_library.cpp running_ir.cpp shared_worker.cpp undo_history.cpp)

# The factory presets are built in as string literals. This is the order of the hosts' programs.
set(documents "")
foreach(name room small-room chamber concert-hall cathedral plate spring guitar-cabinet telephone
        headphone-crossfeed low-pass high-pass)
    set(file ${Cauchy_SOURCE_DIR}/presets/${name}.json)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} document)
    string(APPEND documents "R\"json(${document})json\",\n")
endforeach()
file(CONFIGURE OUTPUT factory_presets.inc CONTENT "@documents@" @ONLY)
target_include_directories(cauchy_effect PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
