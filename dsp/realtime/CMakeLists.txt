target_sources(cauchy_effect PRIVATE
    balance.cpp cuts.cpp history.cpp monitor.cpp player.cpp pre_delay.cpp tone_glide.cpp voice.cpp)
