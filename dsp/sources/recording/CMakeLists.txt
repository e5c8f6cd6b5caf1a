target_sources(cauchy_effect PRIVATE layout.cpp recording.cpp recording_source.cpp route.cpp)
