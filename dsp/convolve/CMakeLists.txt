target_sources(cauchy_dsp PRIVATE
    convolver.cpp cost_model.cpp head.cpp plan.cpp schedule.cpp section.cpp stage.cpp taps.cpp)
