// Other convolvers' setups: by themselves, in Convolver's list of several, or in an archive as Roon takes
// them.

#include "dsp/io/atomic_file.h"
#include "dsp/io/container.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/readers/gather_setup.h"
#include "dsp/readers/unpacked_zip.h"

#include <algorithm>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

using Language = Setup::Language;

bool isList(IrFile& file) {
    if (lowerCaseExtension(file.path()) != ".cfg" || file.text().size() > maxSetupTextBytes)
        return false;
    std::size_t count = 0;
    for (LineReader lines(file.text()); const auto line = lines.next(); ++count)
        if (!isOneOf(lowerCaseExtension(pathFromUtf8(line->text)), ".cfg", ".txt", ".wav"))
            return false;
    return count > 0;
}

std::unique_ptr<IrSource> readList(IrFile& file) {
    std::vector<fs::path> choices;
    LineReader lines(file.text());
    while (const auto line = lines.next()) {
        try {
            choices.push_back(findBeside(file, line->text));
        } catch (const Error& error) {
            failAtLine(file.name(), line->number, error.what());
        }
    }
    return makeSource(gatherSetup(file, choices));
}

Language languageOfFile(const fs::path& path) {
    const bool mayBeSetup = isOneOf(lowerCaseExtension(path), ".cfg", ".conf", ".txt");
    return mayBeSetup ? languageOf(decodeText(File(path).readAt(0, maxSetupTextBytes)).value_or(""))
                      : Language::none;
}

/// Its setups, or if it has none, its sound files.
std::vector<fs::path> choicesIn(const UnpackedZip& zip) {
    std::vector<fs::path> setups, apoTexts, sounds;
    for (const fs::path& path : zip.files()) {
        if (const Language language = languageOfFile(path); language != Language::none)
            (language == Language::equalizerApo ? apoTexts : setups).push_back(path);
        else if (isSoundFile(path))
            sounds.push_back(path);
    }
    if (!setups.empty() || apoTexts.empty())
        return setups.empty() ? sounds : setups;
    if (apoTexts.size() > 1)
        std::erase_if(apoTexts, [](const fs::path& path) {
            return lowerCase(toUtf8(path.filename())) != "config.txt";
        });
    apoTexts.resize(apoTexts.size() == 1 ? 1 : 0);
    return apoTexts;
}

std::unique_ptr<IrSource> readZip(IrFile& file) {
    const UnpackedZip zip(file);
    const std::vector<fs::path> choices = choicesIn(zip);
    if (choices.empty())
        file.refuse(
            "is a ZIP archive with no sound file, or no one setup to begin with. Unpack it, and choose a "
            "file from it. If it is a spreadsheet, save it as CSV.");
    return makeSource(gatherSetup(file, choices, zip.folder()));
}

} // namespace

const Format formats::setup{[](IrFile& file) { return languageOf(file.text()) != Language::none; },
                            [](IrFile& file) {
                                return makeSource(gatherSetup(file, {&file.path(), 1}));
                            }};

const Format formats::setupList{isList, readList};

const Format formats::setupArchive{[](IrFile& file) { return file.head().starts_with("PK\3\4"); }, readZip};

} // namespace cauchy
