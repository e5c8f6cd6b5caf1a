#include "dsp/io/container.h"
#include "dsp/io/sound_reader.h"
#include "dsp/readers/formats/formats.h"

#include <algorithm>

namespace cauchy {

namespace {

/// Furse and Malham's form ends at the third order, so a higher one can only be AmbiX.
void takeAsAmbisonics(Recording& recording, bool isMarked) {
    const std::size_t count = recording.audio.channels.size();
    const Routing routing{furseMalhamSpeakers(count).empty() ? Layout::ambix : Layout::bFormat};
    if (std::ranges::count(routingsFor(count), routing) == 0 && !(isMarked && count == 2))
        return;
    recording.routing = routing;
    if (!isMarked || routing.layout == Layout::ambix)
        recording.notes.emplace_back(Note::Kind::layoutFromExtension, recording.name,
                                     routing.layout == Layout::ambix ? "AmbiX" : "B-format");
}

std::unique_ptr<IrSource> read(IrFile& file) {
    SoundReader reader(file.path());
    // Of a file with few channels, the user may still choose fewer.
    if ((file.options().usesAllChannels || reader.channels() > maxSpeakers) && reader.frames() <= maxIrFrames)
        checkResponseSize(reader.channels(), static_cast<std::size_t>(reader.frames()));
    Recording recording{file.name(), reader.description(), reader.readAll()};
    recording.notes = reader.warnings();
    if (recording.audio.frames() == 0 && !recording.notes.empty())
        throw Error(recording.notes.front().words());
    if (reader.isBFormat() || lowerCaseExtension(file.path()) == ".amb")
        takeAsAmbisonics(recording, reader.isBFormat());
    return makeSource(std::move(recording));
}

} // namespace

const Format formats::sound{[](IrFile& file) { return isSoundFile(file.path()); }, read};

} // namespace cauchy
