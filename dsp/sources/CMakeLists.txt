target_sources(cauchy_effect PRIVATE kinds.cpp stored_parts.cpp)

foreach(kind correction curve head recipe recording setup)
    add_subdirectory(${kind})
endforeach()
