# What the window does, apart from how it looks: this needs no JUCE.
add_library(cauchy_session STATIC room_correction.cpp session.cpp session_capture.cpp session_guards.cpp settings.cpp)
cauchy_own_code(cauchy_session)
target_link_libraries(cauchy_session PUBLIC cauchy_audio)

# GCC 12 sees a false overrun in the JSON library's diagnostics.
set_source_files_properties(settings.cpp PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-array-bounds>)
