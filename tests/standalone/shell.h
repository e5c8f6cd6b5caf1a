#pragma once

#include "dsp/io/sound_writer.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/signals.h"

#include <cstdlib>

namespace cauchy::test {

/// A user's shell in an empty folder, with a home of its own. It runs the real program.
class Shell {
public:
    ScratchFolder folder;
    ScratchFolder home;

    /// `line` is a line of sh in which the word `cauchy` is the program, which then takes the shell's place.
    [[nodiscard]] Process start(const std::string& line, const std::string& launcher = "") const {
        const std::string script = "cauchy() { exec " + launcher + " \"$0\" \"$@\"; }; cd \"$1\" && " + line;
        Environment environment = homeIn(home);
        environment["ASAN_OPTIONS"] = "quarantine_size_mb=0";   // or freed memory would seem to be in use
        const char* other = std::getenv("CAUCHY_TEST_PROGRAM"); // such as a wrapper round Wine
        return Process({"sh", "-c", script, other != nullptr ? other : CAUCHY_PROGRAM, folder.path()},
                       environment);
    }

    /// Requires success with nothing on standard error, and returns the standard output.
    std::string succeeds(const std::string& line) const {
        const Outcome outcome = start(line).wait();
        INFO(line << '\n' << outcome.err);
        CHECK(outcome.err.empty());
        REQUIRE(outcome.status == 0);
        return outcome.out;
    }

    /// Checks the status and the error, and that no file has come or gone.
    void fails(int status, const std::string& line, const std::string& words,
               const std::string& launcher = "") const {
        const std::size_t entriesBefore = folder.entryCount();
        const Outcome outcome = start(line, launcher).wait();
        INFO(line);
        CHECK(outcome.status == status);
        CHECK_THAT(outcome.err, mentions(words));
        CHECK(folder.entryCount() == entriesBefore);
    }

    void save(std::string_view name, const std::vector<Channel>& channels,
              SampleFormat format = SampleFormat::float32, double rateHz = 48000) const {
        writeSound(folder / name, {rateHz, channels}, format, {.dither = false});
    }

    [[nodiscard]] Audio load(std::string_view name) const { return readSound(folder / name); }
    [[nodiscard]] std::string formatOf(std::string_view name) const {
        return SoundReader(folder / name).description();
    }
};

inline Channel scaled(Channel samples, double gain) {
    for (float& sample : samples)
        sample = static_cast<float>(sample * gain);
    return samples;
}

/// The number that follows these words.
inline double numberAfter(const std::string& words, const std::string& message) {
    REQUIRE_THAT(message, mentions(words));
    return std::stod(message.substr(message.find(words) + words.size()));
}

} // namespace cauchy::test
