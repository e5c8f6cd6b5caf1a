target_sources(cauchy_effect PRIVATE
    axes.cpp ballistics.cpp colour_map.cpp columns.cpp crossover.cpp decay.cpp gain_scale.cpp ir_facts.cpp
    ir_response.cpp loudness.cpp paths.cpp recent_samples.cpp spectrogram.cpp spectrum_analyzer.cpp
    waveform.cpp windowed_spectrum.cpp)
