target_sources(cauchy_effect PRIVATE
    alignment.cpp correction.cpp curve_db.cpp design.cpp equalize.cpp excess_phase.cpp long_term_spectrum.cpp same_take.cpp seat.cpp
    tone_match.cpp)
