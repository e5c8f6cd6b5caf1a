target_sources(cauchy_effect PRIVATE audio.cpp note.cpp speakers.cpp)
