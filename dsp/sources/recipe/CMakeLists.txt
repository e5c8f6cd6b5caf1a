target_sources(cauchy_effect PRIVATE demo_sound.cpp filters.cpp recipe.cpp recipe_source.cpp reverbs.cpp)
