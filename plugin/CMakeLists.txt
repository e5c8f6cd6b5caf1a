# JUCE's modules are compiled once, into the target Cauchy, which the plugins, the program and the tests link.
# The name, the two codes and the URI are the plugin's identity, and must never change.
juce_add_plugin(Cauchy
    PRODUCT_NAME Cauchy
    COMPANY_NAME Cauchy
    DESCRIPTION "Zero-latency convolver"
    BUNDLE_ID org.cauchy.Cauchy
    PLUGIN_MANUFACTURER_CODE Cchy
    PLUGIN_CODE Conv
    LV2URI https://cauchy.invalid/convolver # a name, not an address
    FORMATS ${CAUCHY_FORMATS} AU
    VST3_CATEGORIES Fx Reverb
    EDITOR_WANTS_KEYBOARD_FOCUS TRUE)
target_link_libraries(Cauchy PRIVATE juce::juce_audio_processors cauchy_effect)
target_compile_definitions(Cauchy PUBLIC
    JUCE_DISABLE_JUCE_VERSION_PRINTING=1
    JUCE_DISPLAY_SPLASH_SCREEN=0
    JUCE_PLUGINHOST_VST3=1 # for the tests; the linker drops it from all else
    JUCE_USE_CURL=0
    JUCE_VST3_CAN_REPLACE_VST2=0
    JUCE_WEB_BROWSER=0)
cauchy_adapt_to_juce(Cauchy)

# JUCE's headers and settings for our own code, without its warnings.
add_library(cauchy_juce_headers INTERFACE)
target_include_directories(cauchy_juce_headers SYSTEM INTERFACE $<TARGET_PROPERTY:Cauchy,INCLUDE_DIRECTORIES>)
target_compile_definitions(cauchy_juce_headers INTERFACE $<TARGET_PROPERTY:Cauchy,COMPILE_DEFINITIONS>)

# Reading JUCE's headers takes longer than compiling any one of our files, so those are compiled in batches.
function(cauchy_juce_code target)
    cauchy_own_code(${target})
    target_link_libraries(${target} PRIVATE cauchy_juce_headers cauchy_effect)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${CAUCHY_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 12)
endfunction()

# What needs no JUCE, and so is quick to test.
add_library(cauchy_plugin_logic OBJECT
    editor/browser/folder_index.cpp editor/browser/ir_library.cpp editor/browser/search.cpp)
cauchy_own_code(cauchy_plugin_logic)
target_link_libraries(cauchy_plugin_logic PUBLIC cauchy_effect)
target_sources(Cauchy PRIVATE $<TARGET_OBJECTS:cauchy_plugin_logic>)

add_library(cauchy_plugin OBJECT entry.cpp host_parameter.cpp host_reporter.cpp processor.cpp speakers.cpp)
cauchy_juce_code(cauchy_plugin)
add_subdirectory(editor)
target_sources(Cauchy PRIVATE $<TARGET_OBJECTS:cauchy_plugin>)

if(TARGET Cauchy_LV2)
    add_library(cauchy_lv2_entry OBJECT lv2_entry.cpp)
    cauchy_juce_code(cauchy_lv2_entry)
    target_include_directories(cauchy_lv2_entry SYSTEM PRIVATE $<TARGET_PROPERTY:Cauchy_LV2,INCLUDE_DIRECTORIES>)
    target_compile_definitions(Cauchy_LV2 PRIVATE lv2_descriptor=juceLv2Descriptor)
    target_sources(Cauchy_LV2 PRIVATE $<TARGET_OBJECTS:cauchy_lv2_entry>)
endif()
