#include "dsp/readers/read_ir.h"

#include "dsp/io/file.h"
#include "dsp/readers/formats/formats.h"

#include <algorithm>
#include <utility>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

using Kind = Note::Kind;

void chooseRate(Recording& recording, const fs::path& path, double partnerRateHz,
                const ReadOptions& options) {
    double& rateHz = recording.audio.rateHz;
    if (rateHz > 0) {
        if (options.rateHz && *options.rateHz != rateHz)
            recording.notes.emplace_back(Kind::rateNotUsed, recording.name, rateHz, *options.rateHz);
        return;
    }
    const auto take = [&](double takenHz, RateOrigin origin, Kind kind) {
        rateHz = takenHz;
        recording.rateOrigin = origin;
        recording.notes.emplace_back(kind, recording.name, rateHz);
    };
    if (options.rateHz)
        take(*options.rateHz, RateOrigin::user, Kind::rateGiven);
    else if (const std::optional<double> namedHz = rateInName(recording.name))
        take(*namedHz, RateOrigin::name, Kind::rateFromName);
    else if (partnerRateHz > 0)
        take(partnerRateHz, RateOrigin::file, Kind::rateFromPartner);
    else if (const std::optional<double> folderHz = rateInName(folderNameOf(path)))
        take(*folderHz, RateOrigin::name, Kind::rateFromFolder);
    else
        take(options.hostRateHz, RateOrigin::host, Kind::rateFromHost);
}

void checkBelongTogether(const Recording& first, const Recording& other, std::size_t fileCount) {
    const bool isPair = fileCount == 2;
    const std::string theyHave = text('"', first.name, "\" and \"", other.name,
                                      isPair ? "\" are not a pair" : "\" are not a set", ": they have ");
    if (first.audio.rateHz != other.audio.rateHz)
        throw Error(text(theyHave, "sample rates of ", first.audio.rateHz, " and ", other.audio.rateHz,
                         " Hz. Choose files of the same rate."));
    const std::size_t channels = first.audio.channels.size();
    if (channels != other.audio.channels.size() || channels * fileCount > 4)
        throw Error(text(theyHave, channels, " and ", other.audio.channels.size(), " channels. Choose ",
                         isPair ? "two mono files or two stereo files." : "four mono files."));
}

/// The channels of all, padded to the longest.
Recording join(std::vector<Recording> parts) {
    for (const Recording& part : std::span(parts).subspan(1))
        checkBelongTogether(parts.front(), part, parts.size());

    Recording whole = std::move(parts.front());
    const std::string firstFormat = whole.format;
    std::size_t frames = whole.audio.frames();
    for (Recording& part : std::span(parts).subspan(1)) {
        whole.name += " + " + part.name;
        if (part.format != firstFormat)
            whole.format += " + " + part.format;
        whole.routing = {};
        whole.notes.insert(whole.notes.end(), part.notes.begin(), part.notes.end());
        frames = std::max(frames, part.audio.frames());
        for (Channel& taps : part.audio.channels)
            whole.audio.channels.push_back(std::move(taps));
    }
    for (Channel& taps : whole.audio.channels)
        taps.resize(frames);
    return whole;
}

std::unique_ptr<IrSource> readInOrder(std::span<const fs::path> files, const ReadOptions& options) {
    std::vector<Recording> recordings;
    std::vector<EqCurve> curves;
    double statedRateHz = 0;
    for (const fs::path& file : files) {
        std::unique_ptr<IrSource> source = readAnyFormat(file, options);
        if (auto* curve = source->as<EqCurve>())
            curves.push_back(std::move(*curve));
        else if (auto* recording = source->as<Recording>())
            statedRateHz =
                std::max(statedRateHz, recordings.emplace_back(std::move(*recording)).audio.rateHz);
        else if (files.size() > 1)
            throw Error(inQuotes(file.filename()) + " has all its channels already. Load it alone.");
        else
            return source;
    }
    if (!curves.empty()) {
        if (files.size() == 1)
            return makeSource(std::move(curves.front()));
        if (files.size() > 2)
            throw Error(
                text('"', curves[0].name, "\" is an EQ curve. For true stereo, choose four mono files."));
        if (curves.size() == 1)
            throw Error(text(inQuotes(files[0]), " and ", inQuotes(files[1]),
                             " are not a pair: only one is an EQ curve. Choose two of a kind."));
        return makeSource(joinEqCurves(curves[0].name + " + " + curves[1].name, curves[0], curves[1]));
    }
    for (std::size_t index = 0; index < files.size(); ++index) {
        Recording& recording = recordings[index];
        chooseRate(recording, files[index], statedRateHz, options);
        // A set of true stereo may have nothing on its crossing paths.
        const bool mayBeSilent = files.size() == 4 && (index == 1 || index == 2);
        checkIr(recording.audio, text('"', recording.name, '"'), mayBeSilent);
    }
    return makeSource(join(std::move(recordings)));
}

} // namespace

std::unique_ptr<IrSource> readIr(const IrRequest& request) {
    const std::vector<fs::path>& files = request.files;
    if (files.size() != 1 && files.size() != 2 && files.size() != 4)
        throw Error(text("An impulse response is one file, a left and right pair or four mono files, not ",
                         files.size(), " files. Choose one, two or four."));

    const Routing routing = request.routing.value_or(Routing{});
    ReadOptions options = request.options;
    options.usesAllChannels = routing.layout == Layout::matrix || routing.layout == Layout::each;
    const std::optional<std::vector<fs::path>> ordered = inOrderOfNames(files);
    std::unique_ptr<IrSource> source = readInOrder(ordered.value_or(files), options);
    auto* recording = source->as<Recording>();
    auto* curve = source->as<EqCurve>();
    if (recording == nullptr && curve == nullptr && routing != Routing{})
        throw Error(
            text('"', source->name(), "\" already says which channel goes where. Leave the layout at auto."));
    if (source->as<MeasuredHead>() == nullptr && !options.speakers.empty())
        throw Error(text('"', source->name(), "\" is not a SOFA file, so it has no loudspeakers to place."));

    if (!ordered && files.size() > 1)
        (recording != nullptr ? recording->notes : curve->notes)
            .push_back(files.size() == 2 ? Note(Kind::pairOrderAssumed, toUtf8(files[0].filename()))
                                         : Note(Kind::pathOrderAssumed));
    if (recording != nullptr && files.size() == 1 && recording->audio.channels.size() == 4 &&
        recording->routing == Routing{})
        recording->notes.emplace_back(Kind::fourChannels);
    if (recording != nullptr && request.routing) {
        recording->routing = routing;
        std::erase_if(recording->notes,
                      [](const Note& note) { return note.kind == Kind::layoutFromExtension; });
    }
    for (std::error_code noWorkingFolder; const fs::path& file : files)
        source->files.push_back(fs::absolute(file, noWorkingFolder));
    return source;
}

} // namespace cauchy
