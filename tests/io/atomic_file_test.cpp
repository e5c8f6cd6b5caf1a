#include "dsp/io/atomic_file.h"
#include "dsp/io/sound_writer.h"
#include "dsp/io/user_folders.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#ifdef __linux__
#include <csignal>
#include <cstdlib>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

using namespace cauchy;
using namespace cauchy::test;
namespace fs = std::filesystem;

TEST_CASE("the old file stays until the new one is committed") {
    const ScratchFolder folder;
    const std::string name = "Salle à manger 教会 🎸.txt";
    const fs::path path = folder.write(name, "old");
    AtomicFile file(path);
    file.write("new");
    CHECK(folder.read(name) == "old");
    file.commit();
    CHECK(readFile(path, 3) == "new");
    CHECK(folder.entryCount() == 1);
}

TEST_CASE("an uncommitted file leaves nothing behind") {
    const ScratchFolder folder;
    AtomicFile(folder / "a").write("new");
    CHECK(folder.entryCount() == 0);
}

TEST_CASE("a place that cannot be written is named") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(AtomicFile(folder.path()), mentions("it is a folder"));
    CHECK_THROWS_WITH(AtomicFile(folder / "absent/a"), mentions("its folder does not exist"));
    CHECK_THROWS_WITH(AtomicFile(""), mentions("no name"));

    const fs::path kept = folder.write("kept", "old");
    fs::permissions(kept, fs::perms::owner_read);
    CHECK_THROWS_WITH(writeFileAtomically(kept, "new"), mentions("read-only"));
    CHECK(folder.read("kept") == "old");
    CHECK(folder.entryCount() == 1);
}

TEST_CASE("readFile refuses what is absent, too large or no file") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(readFile(folder / "absent", 9), mentions("does not exist"));
    CHECK_THROWS_WITH(readFile(folder.write("a", "1234"), 3), mentions("too large"));
    CHECK_THROWS_WITH(readFile(folder.path(), 9), mentions("is a folder"));
    CHECK(readFile(folder.write("empty", ""), 9).empty());
}

TEST_CASE("a full disk is explained") {
    CHECK_THROWS_WITH(failToWrite("a.wav", std::make_error_code(std::errc::no_space_on_device)),
                      mentions("the disk is full"));
}

#ifdef __linux__

namespace {

/// Runs `work` in a child process, and returns the status that waitpid gives.
template <typename Work>
int inChildProcess(const Work& work) {
    const pid_t child = fork();
    if (child == 0)
        _exit(work() ? 0 : 1);
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

template <typename Work>
bool failsWith(std::string_view words, const Work& work) {
    try {
        work();
    } catch (const std::exception& error) {
        return std::string_view(error.what()).find(words) != std::string_view::npos;
    }
    return false;
}

/// Whether `work` says that it ran out of room, in a process whose files cannot grow beyond `roomBytes`.
template <typename Work>
bool runsOutOfRoom(rlim_t roomBytes, const Work& work) {
    return inChildProcess([&] {
               const rlimit limit{roomBytes, roomBytes};
               std::signal(SIGXFSZ, SIG_IGN);
               return setrlimit(RLIMIT_FSIZE, &limit) == 0 && failsWith("this large", work);
           }) == 0;
}

} // namespace

TEST_CASE("permissions are kept and links are followed") {
    const ScratchFolder folder;
    const auto secret = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(folder.write("real", "old"), secret);
    fs::create_symlink("real", folder / "link");
    fs::create_symlink("later", folder / "dangling");
    fs::create_symlink("loop", folder / "loop");

    writeFileAtomically(folder / "link", "new");
    writeFileAtomically(folder / "dangling", "made");
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(folder.read("real") == "new");
    CHECK(fs::status(folder / "real").permissions() == secret);
    CHECK(folder.read("later") == "made");
    CHECK_THROWS_WITH(AtomicFile(folder / "loop"), mentions("Cannot write"));
}

TEST_CASE("a special file is written to, never replaced, and never waited for") {
    const ScratchFolder folder;
    const fs::path pipe = folder / "pipe";
    REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
    const int listener = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
    writeFileAtomically(pipe, "abc");
    std::string heard(3, ' ');
    CHECK(read(listener, heard.data(), heard.size()) == 3);
    close(listener);
    CHECK(heard == "abc");
    CHECK(fs::is_fifo(pipe));
    CHECK_THROWS_WITH(readFile(pipe, 9), mentions("pipe or a device"));
}

TEST_CASE("running out of room loses nothing, whether in a write or in the last flush") {
    const ScratchFolder folder;
    const fs::path path = folder.write("a", "old");
    const std::size_t bytes = GENERATE(2000U, 2000000U);
    CHECK(runsOutOfRoom(1000, [&] { writeFileAtomically(path, std::string(bytes, 'x')); }));
    CHECK(folder.read("a") == "old");
    CHECK(folder.entryCount() == 1);
}

TEST_CASE("a sound file that runs out of room loses nothing, even at its last byte") {
    const ScratchFolder folder;
    const std::string name = GENERATE("a.wav", "a.rf64", "a.w64", "a.aiff", "a.flac", "a.caf", "a.ogg");
    const auto save = [&] { writeSound(folder / name, {48000, {noise(100000, 1)}}, SampleFormat::pcm24); };
    save();
    const std::string before = folder.read(name);
    for (const std::size_t roomBytes : {std::size_t{10}, before.size() / 2, before.size() - 1}) {
        CAPTURE(name, roomBytes);
        CHECK(runsOutOfRoom(roomBytes, save));
        CHECK((folder.read(name) == before));
        CHECK(folder.entryCount() == 1);
    }
}

TEST_CASE("a read-only folder is named") {
    const ScratchFolder folder;
    fs::permissions(folder.path(), fs::perms::owner_read | fs::perms::owner_exec | fs::perms::others_exec);
    CHECK(inChildProcess([&] {
              constexpr uid_t nobody = 65534; // root may write anywhere
              return (geteuid() != 0 || setuid(nobody) == 0) &&
                     failsWith("read-only", [&] { writeFileAtomically(folder / "a", "new"); });
          }) == 0);
}

TEST_CASE("a kill in the middle of a save leaves the old file") {
    const ScratchFolder folder;
    const fs::path path = folder.write("a", "old");
    const int status = inChildProcess([&] {
        AtomicFile file(path);
        file.write(std::string(1000000, 'x'));
        return std::raise(SIGKILL) == 0;
    });
    CHECK(WIFSIGNALED(status));
    CHECK(folder.read("a") == "old");
}

TEST_CASE("the user's folders follow XDG") {
    CHECK(inChildProcess([] {
              setenv("HOME", "/home/a", 1);
              setenv("XDG_DATA_HOME", "/data", 1);
              setenv("XDG_CONFIG_HOME", "relative", 1);
              return userPresetFolder() == "/data/cauchy/presets" &&
                     userSettingsFolder() == "/home/a/.config/cauchy";
          }) == 0);
}

#endif
