target_sources(cauchy_effect PRIVATE
    find_file.cpp gather_setup.cpp ir_file.cpp number_table.cpp raw_taps.cpp read_ir.cpp
    read_measurement.cpp response_table.cpp text_code.cpp text_comments.cpp text_delimited.cpp text_taps.cpp
    unpacked_zip.cpp)
target_link_libraries(cauchy_effect PRIVATE Cauchy::zip)

add_subdirectory(formats)
