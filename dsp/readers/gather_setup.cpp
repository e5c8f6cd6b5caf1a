#include "dsp/readers/gather_setup.h"

#include "dsp/io/atomic_file.h"
#include "dsp/io/container.h"
#include "dsp/readers/find_file.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/sources/setup/apo.h"
#include "dsp/sources/setup/terms.h"

#include <array>
#include <deque>
#include <utility>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

using std::size_t;
using Language = Setup::Language;

fs::path folderOf(const fs::path& file) {
    std::error_code noWorkingFolder;
    return fs::absolute(file, noWorkingFolder).parent_path();
}

[[noreturn]] void failAsMissing(std::string_view name) {
    throw Error(text('"', name, "\" was not found. Put it beside the setup."));
}

/// The name without what does not matter in it.
std::vector<std::string> partsOf(std::string_view name) {
    const std::string lower = lowerCase(name);
    const std::vector<std::string_view> parts = split(lower, "/\\");
    return {parts.begin(), parts.end()};
}

class Gatherer {
public:
    Gatherer(const IrFile& origin, fs::path fence) : origin_(origin), fence_(std::move(fence)) {
        setup_.name = origin.name();
    }

    void addChoice(const fs::path& path) {
        home_ = folderOf(path);
        const size_t place = read(path, isSoundFile(path) ? Holding::sound : Holding::text);
        const SetupFile& file = files_[place];
        if (!file.isSound()) {
            const Language language = languageOf(file.text);
            if (language == Language::none ||
                (setup_.language != Language::none && language != setup_.language))
                throw Error(text('"', file.name, "\" is no setup of the same kind."));
            setup_.language = language;
        }
        if (setup_.language == Language::equalizerApo)
            followOnAllDevices(file);
        else
            purposes_.emplace(purposeOf(file, setup_.language, opener_, setup_.notes), file.name);
        setup_.choices.push_back(place);
    }

    void leaveOut(std::string_view what, const Error& error) {
        setup_.notes.emplace_back(Note::Kind::partLeftOut, setup_.name, what, inWords(error));
    }

    /// An archive's files are known by its name, and not by that of the folder that they were unpacked in.
    [[nodiscard]] std::string inWords(const Error& error) const {
        std::string words = error.what();
        const std::string folder = toUtf8(fence_);
        if (const size_t at = words.find(folder); !folder.empty() && at != std::string::npos)
            words.replace(at, folder.size(), setup_.name);
        return words;
    }

    Setup finish() {
        const auto twin =
            std::ranges::adjacent_find(purposes_, {}, [](const auto& each) { return each.first; });
        if (twin != purposes_.end())
            origin_.refuse(
                text("holds both \"", twin->second, "\" and \"", std::next(twin)->second,
                     "\" for one rate and count of channels. ",
                     fence_.empty() ? "Choose one of them." : "Unpack it, and choose a file from it."));
        constexpr size_t maxNotes = 120;
        if (setup_.notes.size() > maxNotes)
            origin_.refuse(text("has too many faults. The first: ", setup_.notes.front().words()));
        setup_.files.assign(std::move_iterator(files_.begin()), std::move_iterator(files_.end()));
        return std::move(setup_);
    }

private:
    void followOnAllDevices(const SetupFile& file) {
        constexpr std::array<std::pair<size_t, size_t>, 8> counts{
            {{2, 2}, {2, 4}, {2, 6}, {2, 8}, {4, 4}, {6, 6}, {6, 8}, {8, 8}}};
        std::vector<std::pair<ApoDevice, Error>> failures;
        bool hasWorked = false;
        for (const double rateHz : {origin_.options().hostRateHz, 44100.0, 48000.0, 88200.0, 96000.0,
                                    176400.0, 192000.0, 352800.0, 384000.0})
            for (const auto& [inputs, outputs] : counts) {
                const ApoDevice device{rateHz, inputs, outputs};
                try {
                    if (!readApoCommands(file, device, opener_, setup_.notes).hasExpressions)
                        return;
                    hasWorked = true;
                } catch (const Error& error) {
                    if (failures.empty())
                        failures.emplace_back(device, error);
                }
            }
        for (const auto& [device, error] : failures) {
            if (!hasWorked)
                throw Error(error);
            leaveOut(text(device.outputs, " channels at ", device.rateHz, " Hz"), error);
        }
    }

    const SetupFile& open(const SetupFile& from, const std::string& name, Holding holding) {
        const auto parent = std::ranges::find(files_, &from, [](const SetupFile& each) { return &each; });
        const auto parentPlace = static_cast<size_t>(parent - files_.begin());
        if (const auto known = from.named.find(name); known != from.named.end()) {
            if (files_[known->second].isSound() != (holding == Holding::sound))
                throw Error(text('"', name, "\" cannot be both commands and a filter."));
            return files_[known->second];
        }
        const std::optional<FoundFile> found =
            findNamedFile(name, std::array{folderOf(sources_[parentPlace].first), home_}, fence_);
        if (!found)
            failAsMissing(name);
        if (++nameCount_ > 2 * maxSetupFiles)
            throw Error(text("more than ", 2 * maxSetupFiles, " files are named. Use fewer."));
        const size_t place = read(found->path, holding);
        if (found->hasMoved)
            checkMoved(from, name, place);
        files_[parentPlace].named.emplace(name, place);
        return files_[place];
    }

    /// One file must not stand in for both "left/filter.wav" and "right/filter.wav".
    void checkMoved(const SetupFile& from, const std::string& name, size_t place) {
        const std::vector<std::string> parts = partsOf(name);
        for (const auto& [other, otherPlace] : from.named)
            if (otherPlace == place && partsOf(other).size() == parts.size() && partsOf(other) != parts)
                throw Error(text('"', name,
                                 "\" was not found, and the file of that name beside the setup is \"", other,
                                 "\". Put their folders beside it."));
        if (!std::exchange(hasNotedMove_, true))
            setup_.notes.emplace_back(Note::Kind::foundBeside, from.name, name);
    }

    size_t read(const fs::path& path, Holding holding) {
        std::error_code seenOnReading;
        const std::pair source(fs::weakly_canonical(folderOf(path), seenOnReading) / path.filename(),
                               holding);
        if (const auto known = std::ranges::find(sources_, source); known != sources_.end())
            return static_cast<size_t>(known - sources_.begin());
        if (files_.size() == maxSetupFiles)
            throw Error(text("the setup has more than ", maxSetupFiles, " files. Join some."));

        SetupFile file{toUtf8(path.filename())};
        if (holding == Holding::sound)
            file.sound = readSound(path);
        else if (std::optional<std::string> decoded = decodeText(readFile(path, maxSetupTextBytes)))
            file.text = std::move(*decoded);
        else
            throw Error(text('"', file.name, "\" is not text."));
        if (textBytes_ + file.text.size() > maxSetupTextBytes ||
            samples_ + file.sound.channels.size() * file.sound.frames() > maxResponseTaps)
            throw Error(text("the setup's files hold more than ", maxSetupTextBytes >> 20, " MiB of text or ",
                             maxResponseTaps, " samples. Use fewer or shorter ones."));
        textBytes_ += file.text.size();
        samples_ += file.sound.channels.size() * file.sound.frames();
        files_.push_back(std::move(file));
        sources_.push_back(source);
        return files_.size() - 1;
    }

    Audio readSound(const fs::path& path) {
        ReadOptions options = origin_.options();
        options.usesAllChannels = true;
        if (const std::string extension = lowerCaseExtension(path);
            setup_.language == Language::convolver && isOneOf(extension, ".pcm", ".dbl"))
            options.encoding = extension == ".pcm" ? RawEncoding::f32 : RawEncoding::f64;
        Recording recording = readTaps(path, options);
        Audio& sound = recording.audio;
        const double statedHz =
            std::exchange(sound.rateHz, sound.rateHz > 0 ? sound.rateHz : options.hostRateHz);
        checkIr(sound, text('"', recording.name, '"'), true);
        sound.rateHz = statedHz > 0 ? statedHz : options.rateHz.value_or(0);
        setup_.notes.insert(setup_.notes.end(), recording.notes.begin(), recording.notes.end());
        return std::move(sound);
    }

    const IrFile& origin_;
    fs::path fence_;
    fs::path home_; // the folder of the choice that is being read
    const Opener opener_ = std::bind_front(&Gatherer::open, this);
    std::deque<SetupFile> files_; // which stay where they are
    std::vector<std::pair<fs::path, Holding>> sources_;
    std::multimap<Purpose, std::string> purposes_;
    size_t nameCount_ = 0;
    size_t textBytes_ = 0;
    size_t samples_ = 0;
    bool hasNotedMove_ = false;
    Setup setup_;
};

} // namespace

Language languageOf(std::string_view text) {
    return text.size() > maxSetupTextBytes ? Language::none
           : isJconvolverConf(text)        ? Language::jconvolver
           : isConvolverCfg(text)          ? Language::convolver
           : isApoSetup(text)              ? Language::equalizerApo
                                           : Language::none;
}

Setup gatherSetup(const IrFile& origin, std::span<const fs::path> choices, const fs::path& fence) {
    constexpr size_t maxChoices = 64;
    if (choices.size() > maxChoices)
        origin.refuse(
            text("holds more than ", maxChoices, " impulse responses. Choose one of them by itself."));
    Gatherer gatherer(origin, fence);
    std::vector<std::string> failures;
    for (const fs::path& path : choices) {
        try {
            gatherer.addChoice(path);
        } catch (const Error& error) {
            failures.push_back(gatherer.inWords(error));
            gatherer.leaveOut(inQuotes(path.filename()), error);
        }
    }
    if (failures.size() == choices.size())
        throw Error(failures.front());
    return gatherer.finish();
}

fs::path findBeside(const IrFile& file, std::string_view name) {
    const std::optional<FoundFile> found = findNamedFile(name, std::array{folderOf(file.path())});
    if (!found)
        failAsMissing(name);
    return found->path;
}

} // namespace cauchy
