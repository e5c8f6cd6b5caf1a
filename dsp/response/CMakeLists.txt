target_sources(cauchy_effect PRIVATE algebra.cpp bus_routing.cpp downmix.cpp response.cpp)
