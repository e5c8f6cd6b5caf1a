target_sources(cauchy_effect PRIVATE
    clock_drift.cpp deconvolve.cpp find_sweep.cpp inverse_sweep.cpp raw_response.cpp recording_faults.cpp
    several_sweeps.cpp sweep.cpp sweeps_in_turn.cpp)
