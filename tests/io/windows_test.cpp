// What only Windows does with files.

#include "dsp/io/atomic_file.h"
#include "dsp/io/platform.h"
#include "dsp/io/sound_writer.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <memory>
#include <thread>

#include <windows.h>

using namespace cauchy;
using namespace cauchy::test;
namespace fs = std::filesystem;

namespace {

using Hold = std::unique_ptr<void, decltype(&CloseHandle)>;

/// Opens a file as another program would.
Hold hold(const fs::path& path, DWORD sharing) {
    HANDLE file = CreateFileW(path.c_str(), GENERIC_READ, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
    REQUIRE(file != INVALID_HANDLE_VALUE);
    return {file, CloseHandle};
}

} // namespace

TEST_CASE("a file that another program has open is refused before any work is done") {
    const ScratchFolder folder;
    const fs::path path = folder.write("a", "old");
    const DWORD sharing =
        GENERATE(DWORD{0}, DWORD{FILE_SHARE_READ}, DWORD{FILE_SHARE_READ | FILE_SHARE_WRITE});
    Hold other = hold(path, sharing);
    CHECK_THROWS_WITH(AtomicFile(path), mentions("another program has it open"));
    if (sharing == 0)
        CHECK_THROWS_WITH(readFile(path, 9), mentions("another program has it open"));
    other.reset();
    CHECK(folder.read("a") == "old");
    CHECK(folder.entryCount() == 1);
}

TEST_CASE("if another program opens the old file during a save, both files are kept") {
    const ScratchFolder folder;
    const fs::path path = folder.write("a", "old");
    {
        AtomicFile file(path);
        file.write("new");
        const Hold other = hold(path, FILE_SHARE_READ);
        CHECK_THROWS_WITH(file.commit(), mentions("The new file is"));
    }
    REQUIRE(folder.entryCount() == 2);
    for (const fs::path& each : fs::directory_iterator(folder.path()))
        CHECK(readFile(each, 9) == (each.filename() == "a" ? "old" : "new"));
}

TEST_CASE("a save waits for a program that only looks at the file") {
    const ScratchFolder folder;
    const fs::path path = folder.write("a", "old");
    std::thread scanner([other = hold(path, FILE_SHARE_READ)]() mutable {
        Sleep(60);
        other.reset();
    });
    CHECK_NOTHROW(writeFileAtomically(path, "new"));
    scanner.join();
    CHECK(folder.read("a") == "new");
}

TEST_CASE("a path beyond 260 characters is reached, as it must be in a host that knows none") {
    const std::wstring name(200, L'音');
    const std::wstring twice = name + L'\\' + name;
    CHECK(platform::reachable(L"C:/" + name + L"/x/../" + name).native() == LR"(\\?\C:\)" + twice);
    CHECK(platform::reachable(LR"(\\nas\irs\)" + twice).native() == LR"(\\?\UNC\nas\irs\)" + twice);
    CHECK(platform::reachable(LR"(\\?\C:\)" + twice).native() == LR"(\\?\C:\)" + twice);
    CHECK(platform::reachable("short/a.wav").native() == L"short/a.wav");

    const ScratchFolder folder;
    const std::string level(100, 'a');
    const fs::path deep = folder.path() / level / level / level;
    fs::create_directories(platform::reachable(deep));
    const Audio audio{48000, {{0.5F, -0.25F}}};
    for (int times = 0; times < 2; ++times)
        writeSound(deep / L"教会.wav", audio, SampleFormat::float32);
    CHECK(readSound(deep / L"教会.wav") == audio);
    fs::remove_all(platform::reachable(deep));
}
