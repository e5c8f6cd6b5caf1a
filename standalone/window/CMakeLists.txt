add_library(cauchy_window STATIC
    audio_form.cpp capture_form.cpp form.cpp live_view.cpp autosave.cpp platform.cpp transport_bar.cpp window.cpp
    correction_form.cpp correction_view.cpp result_page.cpp seat_page.cpp)
cauchy_juce_code(cauchy_window)
target_link_libraries(cauchy_window PRIVATE Cauchy cauchy_session cauchy_systems)
