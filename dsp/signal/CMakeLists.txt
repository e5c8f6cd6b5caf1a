target_sources(cauchy_effect PRIVATE
    biquad.cpp edit.cpp fir_design.cpp interpolate.cpp magnitudes.cpp minimum_phase.cpp resample.cpp)
