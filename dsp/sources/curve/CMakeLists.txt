target_sources(cauchy_effect PRIVATE
    apo_line.cpp curve_source.cpp direct_filters.cpp eq_curve.cpp eq_design.cpp eq_filter.cpp)
