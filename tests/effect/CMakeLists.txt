cauchy_add_tests(effect SOURCES edits_test.cpp effect_test.cpp order_test.cpp preset_test.cpp second_ir_test.cpp
    settings_test.cpp stress_test.cpp tone_test.cpp
    LIBRARIES cauchy_effect cauchy_realtime_trap)
if(CAUCHY_SANITIZE OR CMAKE_CROSSCOMPILING)
    set(soakSeconds 30)
else()
    set(soakSeconds 3600)
endif()
target_compile_definitions(test_effect PRIVATE
    CAUCHY_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures"
    CAUCHY_SOAK_SECONDS=${soakSeconds})
