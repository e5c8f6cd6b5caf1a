target_sources(cauchy_effect PRIVATE
    bake_tone.cpp band_decay.cpp change_decay.cpp combine.cpp match.cpp normalizer.cpp prepare.cpp tone.cpp)
