target_sources(cauchy_effect PRIVATE
    apo_channels.cpp apo_commands.cpp apo_expression.cpp apo_mixer.cpp convolver_cfg.cpp jconvolver_conf.cpp
    setup.cpp setup_source.cpp terms.cpp)
