target_sources(cauchy_effect PRIVATE head_source.cpp measured_head.cpp)
