# The fuzzers, which `scripts/sanitize address` builds and runs. docs/contributing.md tells of longer runs.

set(CAUCHY_FUZZ_SECONDS 60 CACHE STRING "How long a run_fuzz_<name> target runs")
add_custom_target(fuzzers)

# Builds <name>_fuzzer.cpp, which starts from the files in seeds/<name>.
function(cauchy_add_fuzzer name)
    add_executable(fuzz_${name} ${name}_fuzzer.cpp ${ARGN})
    cauchy_own_code(fuzz_${name})
    target_link_libraries(fuzz_${name} PRIVATE cauchy_effect)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${name})

    # libFuzzer writes to the first folder that it is given, so that is never the one with the seeds.
    set(corpus ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
    file(MAKE_DIRECTORY ${corpus}-quick ${corpus})
    set(seeds ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name})
    set(caps -rss_limit_mb=1024 -malloc_limit_mb=256 -timeout=10 -max_len=16384)
    add_test(NAME "fuzz: ${name}"
        COMMAND fuzz_${name} ${caps} -seed=1 -max_total_time=4 ${corpus}-quick ${seeds})
    set_tests_properties("fuzz: ${name}" PROPERTIES LABELS fuzz TIMEOUT 120)
    add_custom_target(run_fuzz_${name} USES_TERMINAL
        COMMAND fuzz_${name} ${caps} -max_total_time=${CAUCHY_FUZZ_SECONDS} ${corpus} ${seeds})
endfunction()

cauchy_add_fuzzer(container ../support/scratch_folder.cpp)
cauchy_add_fuzzer(eq)
cauchy_add_fuzzer(format ../support/scratch_folder.cpp)
cauchy_add_fuzzer(preset)
cauchy_add_fuzzer(raw)
cauchy_add_fuzzer(setup ../support/scratch_folder.cpp)
cauchy_add_fuzzer(text)
