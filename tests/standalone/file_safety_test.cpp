// What the commands must never do to the user's files and terminal.

#include "dsp/core/text.h"
#include "tests/standalone/shell.h"

#include <nlohmann/json.hpp>

#include <csignal>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace cauchy::test {

TEST_CASE_METHOD(Shell, "no command replaces a file that a setup names, or that is its standard input",
                 "[posix]") {
    std::filesystem::create_directory(folder / "takes");
    for (const char* name : {"mono.wav", "in.wav", "takes/mono.wav"})
        save(name, {{0.5F, 0.25F}});
    folder.write("apo.txt", "Convolution: mono.wav\n");
    folder.write("outer.txt", "Include: apo.txt\n");
    folder.write("j.conf", "/convolver/new 1 1 256 100\n/impulse/read 1 1 1 0 0 0 1 mono.wav\n");
    folder.write("c.cfg", "48000 1 1 0\n0\n0\nmono.wav\n0\n0.0\n0.0\n");
    const auto inputs = [this] {
        return folder.read("mono.wav") + folder.read("in.wav") + folder.read("apo.txt");
    };
    const std::string before = inputs();
    for (const std::string setup : {"apo.txt", "outer.txt", "j.conf", "c.cfg"})
        for (const std::string command :
             {"export mono.wav --ir ", "render in.wav mono.wav --ir ", "render takes/mono.wav --to . --ir ",
              "demo mono.wav --ir2 ", "info --plot mono.wav "})
            fails(1, text("cauchy ", command, setup), "would replace the input");
    fails(1, "cauchy render - in.wav < in.wav", "standard input");
    CHECK((inputs() == before));
}

TEST_CASE_METHOD(Shell, "an export of several files replaces all or none", "[posix]") {
    save("ir.wav", {{0.5F}, {0.25F}});
    folder.write("taps-L.txt", "precious");
    std::filesystem::create_directory(folder / "taps-R.txt");
    fails(1, "cauchy export taps.txt --ir ir.wav", "it is a folder");
    CHECK(folder.read("taps-L.txt") == "precious");

    std::filesystem::remove(folder / "taps-R.txt");
    succeeds("cauchy export taps.txt --ir ir.wav --normalize off");
    CHECK(std::stod(folder.read("taps-L.txt")) == 0.5);
    CHECK(std::stod(folder.read("taps-R.txt")) == 0.25);
    CHECK(folder.entryCount() == 3);
}

TEST_CASE_METHOD(Shell, "a signal ends a command that waits for a pipe, and leaves nothing behind",
                 "[posix]") {
    const int signal = GENERATE(SIGINT, SIGTERM);
    const std::string line = GENERATE("export taps.raw --ir long.wav", "render long.wav - >taps-R.raw");
    CAPTURE(signal, line);
    save("long.wav", {noise(200000, 1), noise(200000, 2)});
    folder.write("taps-L.raw", "precious");
    const std::string pipe = folder / "taps-R.raw";
    REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
    const int neverRead = open(pipe.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);

    Process process = start("cauchy " + line);
    REQUIRE(waitUntil([&] {
        int bytes = 0;
        return ioctl(neverRead, FIONREAD, &bytes) == 0 && bytes > 4000;
    }));
    process.signal(signal);
    CHECK(process.wait().status != 0);
    close(neverRead);
    CHECK(folder.read("taps-L.raw") == "precious");
    CHECK(folder.entryCount() == 3);
}

TEST_CASE_METHOD(Shell, "escape codes and newlines in names and presets do not reach the terminal",
                 "[posix]") {
    const std::string name = "a\x1b[2J\n\xc2\x9b"
                             "b.wav";
    save(name, {{0.5F}});
    folder.write("p.json", R"({"format": "cauchy-preset", "version": 1, "parameters": {"\u001b[2J\n": 1}})");
    for (const char* line : {"cauchy info a*", "cauchy info --json a*", "cauchy render a* a*",
                             "cauchy export x.wav --preset p.json",
                             "mkdir -p to; cauchy render a* --to to --gain 24", "cauchy a*z"}) {
        const Outcome outcome = start(line).wait();
        CAPTURE(line);
        for (const char* raw : {"\x1b", "\xc2\x9b", "[2J\n"})
            CHECK_THAT(outcome.out + outcome.err, !mentions(raw));
    }
    CHECK_THAT(succeeds("cauchy info a*"), mentions(R"(a\u001b[2J\n\u009bb.wav)"));
    CHECK(nlohmann::json::parse(succeeds("cauchy info --json a*"))["name"] == name);
}

} // namespace cauchy::test
