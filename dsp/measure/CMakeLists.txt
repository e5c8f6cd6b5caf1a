target_sources(cauchy_effect PRIVATE
    deconvolve.cpp find_sweep.cpp inverse_sweep.cpp raw_response.cpp recording_faults.cpp sweep.cpp)
