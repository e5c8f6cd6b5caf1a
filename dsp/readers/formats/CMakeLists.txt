target_sources(cauchy_effect PRIVATE
    biquad_list.cpp
    coe.cpp
    filter_list.cpp
    filter_table.cpp
    foreign_file.cpp
    foreign_settings.cpp
    formats.cpp
    json_taps.cpp
    matlab.cpp
    number_text.cpp
    raw_samples.cpp
    setups.cpp
    sofa.cpp
    sound.cpp)
target_link_libraries(cauchy_effect PRIVATE Cauchy::mysofa ZLIB::ZLIB)

# GCC 12 sees a fault that is not there in the JSON library's diagnostics.
set_source_files_properties(json_taps.cpp TARGET_DIRECTORY cauchy_effect
    PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-array-bounds>)
