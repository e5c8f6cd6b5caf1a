#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "tests/wine/wine.h"

#include <set>

using namespace cauchy;
using namespace cauchy::test;
namespace fs = std::filesystem;

namespace {

const std::string binaryInBundle = "Cauchy.vst3/Contents/x86_64-win/Cauchy.vst3";

std::string headersOf(const std::string& binary) {
    return outputOf({"llvm-objdump-19", "--private-headers", windowsPackage() + '/' + binary});
}

bool isRegistered() {
    return run({"wine", "reg", "query", R"(HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall\Cauchy)",
                "/reg:64"})
               .status == 0;
}

} // namespace

TEST_CASE("the plugin and the program need only Windows' own DLLs", "[.wine]") {
    const std::set<std::string> windowsOwn{"advapi32", "comdlg32", "dxgi",    "gdi32",   "imm32",  "kernel32",
                                           "ole32",    "oleaut32", "shell32", "shlwapi", "user32", "version",
                                           "wininet",  "winmm",    "ws2_32",  "wsock32"};
    const std::string headers =
        headersOf(GENERATE(as<std::string>(), "cauchy.exe", "cauchyw.exe", binaryInBundle));
    constexpr std::string_view mark = "DLL Name: ";
    REQUIRE_THAT(headers, mentions(std::string(mark)));
    for (const std::string_view line : split(headers, "\n"))
        if (const std::size_t at = line.find(mark); at != std::string::npos) {
            const std::string name = fs::path(lowerCase(line.substr(at + mark.size()))).stem();
            CAPTURE(name);
            CHECK((windowsOwn.contains(name) || name.starts_with("api-ms-win-crt-")));
        }
}

TEST_CASE("the installer puts all in place, and the uninstaller leaves only the user's own", "[.wine]") {
    const fs::path plugins = driveC() / "Program Files/Common Files/VST3";
    const fs::path program = driveC() / "Program Files/Cauchy";
    const fs::path shortcut = driveC() / "ProgramData/Microsoft/Windows/Start Menu/Programs/Cauchy.lnk";
    const fs::path preset = windowsDataFolder() / "presets/Mine.json";
    fs::create_directories(preset.parent_path());
    writeFileAtomically(preset, "precious");

    for (int times = 0; times < 2; ++times) // the second is an update
        outputOf({"wine", windowsPackage() + "-setup.exe", "/S"});
    outputOf({"cmp", plugins / binaryInBundle, windowsPackage() + '/' + binaryInBundle});
    CHECK_THAT(outputOf({"wine", program / "cauchy.exe", "presets"}), mentions("Cathedral"));
    CHECK(isRegistered());

    // The Start menu opens the program that has no console.
    CHECK_THAT(readFile(shortcut, 1 << 16), mentions("cauchyw.exe"));
    CHECK_THAT(headersOf("cauchyw.exe"), mentions("Windows GUI"));

    outputOf({"wine", program / "Uninstall.exe", "/S"}); // which leaves the work to a copy of itself
    CHECK(waitUntil([] { return !isRegistered(); }));
    for (const fs::path& each : {plugins / "Cauchy.vst3", program, shortcut})
        CHECK_FALSE(fs::exists(each));
    CHECK(readFile(preset, 9) == "precious");
    fs::remove(preset);
}
