target_sources(cauchy_plugin PRIVATE
    charts/canvas.cpp charts/chart.cpp panels/control_group.cpp controls/dialog.cpp panels/display.cpp
    controls/dragged_control.cpp charts/drawing.cpp editor.cpp panels/facts_panel.cpp controls/file_picker.cpp
    panels/footer.cpp panels/header.cpp look/icons.cpp charts/ir_analyst.cpp panels/ir_questions.cpp
    controls/knob.cpp charts/live_signal.cpp look/look_and_feel.cpp controls/meter.cpp panels/meter_panel.cpp
    controls/notice_bar.cpp controls/parameter_button.cpp controls/parameter_link.cpp charts/phase_chart.cpp
    charts/plot.cpp panels/preset_button.cpp charts/spectrogram_chart.cpp charts/spectrum_chart.cpp
    look/theme.cpp look/units.cpp panels/waveform_panel.cpp controls/widgets.cpp
    window/editor_window.cpp window/host_sizer.cpp window/platform.cpp window/zoom.cpp
    charts/decay_chart.cpp charts/moving_lines.cpp charts/path_map.cpp charts/path_picker.cpp
    browser/browser_panel.cpp browser/entry_list.cpp panels/compare_bar.cpp panels/ir_chooser.cpp
    panels/ir_loader.cpp panels/ir_notices.cpp panels/control_pages.cpp panels/second_ir_panel.cpp
    charts/correction_chart.cpp panels/tone_matcher.cpp)

# The systems' macros take plain words, such as None and Status, so they must reach no other file.
set_source_files_properties(look/platform.cpp window/platform.cpp TARGET_DIRECTORY cauchy_plugin
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

cauchy_add_font_fallback(cauchy_plugin look/font_fallback.cpp look/platform.cpp)
