#include "dsp/readers/read_measurement.h"

#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"
#include "dsp/io/sound_writer.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/readers/read_ir.h"
#include "dsp/readers/text_taps.h"

#include <algorithm>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

constexpr const char* microphoneNote = "microphone.txt";
constexpr std::size_t maxSeats = 64;

bool isThere(const fs::path& file) {
    std::error_code unknown;
    return fs::exists(platform::reachable(file), unknown);
}

struct FrequencyResponse {
    std::vector<ResponsePoint> points;
    bool hasPhase = false;
};

/// The levels follow the frequencies, and the phase follows them.
FrequencyResponse responseIn(const NumberText& numbers) {
    const NumberTable& table = numbers.table;
    const std::size_t hzColumn = numbers.frequencyColumn.value_or(0);
    const std::size_t dbColumn = hzColumn + 1 < table.columns() ? hzColumn + 1 : hzColumn - 1;
    const std::vector<std::string>& names = numbers.remarks.columnNames;
    const bool isNamed = names.size() == table.columns();
    const std::size_t phaseColumn = dbColumn + 1;
    const bool mayHavePhase =
        dbColumn > hzColumn && phaseColumn < table.columns() &&
        (isNamed ? names[phaseColumn].starts_with("phase") || names[phaseColumn].starts_with("deg")
                 : table.columns() == 3);
    FrequencyResponse response;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const ResponsePoint point{table.at(row, hzColumn) * (numbers.remarks.namesKilohertz ? 1000 : 1),
                                  table.at(row, dbColumn), mayHavePhase ? table.at(row, phaseColumn) : 0};
        if (std::abs(point.db) > 300)
            failAtLine(table.name(), table.lineOf(row), text(point.db, " is no level in decibels."));
        if (point.hz > 0)
            response.points.push_back(point);
        response.hasPhase = response.hasPhase || point.degrees != 0;
    }
    std::ranges::sort(response.points, {}, &ResponsePoint::hz);
    const auto areAtOneFrequency = [](const ResponsePoint& one, const ResponsePoint& other) {
        return one.hz == other.hz;
    };
    response.points.erase(std::unique(response.points.begin(), response.points.end(), areAtOneFrequency),
                          response.points.end());
    if (response.points.empty())
        throw Error(text('"', table.name(), "\" has no frequency above 0 Hz."));
    return response;
}

void addSeats(const fs::path& path, std::vector<Seat>& seats, std::vector<std::string>& warnings) {
    IrFile file(path, {});
    if (!formats::sound.recognize(file) && file.isText())
        if (const NumberText numbers = readNumbers(file.name(), file.bytes()); numbers.frequencyColumn) {
            if (numbers.remarks.namesMicrophone)
                file.refuse("is a microphone's calibration, not a measurement.");
            const FrequencyResponse response = responseIn(numbers);
            return seats.push_back(seatOf(file.name(), response.points, response.hasPhase));
        }
    const std::unique_ptr<IrSource> source = readIr({{path}});
    const Recording* recording = source->as<Recording>();
    if (recording == nullptr)
        file.refuse("is not a measurement. Give an impulse response, or a frequency response as text.");
    for (const Note& note : recording->notes)
        if (note.kind != Note::Kind::fourChannels)
            warnings.push_back(note.words());
    const std::vector<Channel>& channels = recording->audio.channels;
    for (std::size_t channel = 0; channel < channels.size() && seats.size() <= maxSeats; ++channel)
        seats.push_back(
            seatOf(channels.size() == 1 ? file.name() : text(file.name(), ", channel ", channel + 1),
                   channels[channel], recording->audio.rateHz, warnings));
}

} // namespace

CurveDb readCurve(const fs::path& path) {
    IrFile file(path, {});
    const NumberText numbers = readNumbers(file.name(), file.bytes());
    if (!numbers.frequencyColumn)
        file.refuse(
            "is not a table of rising frequencies and their levels. Give each line hertz and then decibels.");
    return curveOf(responseIn(numbers).points);
}

std::vector<Seat> readSeats(std::span<const fs::path> files, std::vector<std::string>& warnings) {
    std::vector<Seat> seats;
    for (const fs::path& file : files) {
        addSeats(file, seats, warnings);
        if (seats.size() > maxSeats)
            throw Error(
                text("With ", inQuotes(file), " a speaker has more than ", maxSeats, " seats. Give fewer."));
    }
    return seats;
}

fs::path MeasurementFolder::fileOf(std::size_t speaker, std::size_t seat) const {
    return folder_ / text("speaker-", speaker + 1, "-seat-", seat + 1, ".wav");
}

void MeasurementFolder::checkIsNew() const {
    if (isThere(fileOf(0, 0)) || isWithoutMicrophone())
        throw Error(text(inQuotes(folder_), " holds measurements already. Name a new folder."));
}

void MeasurementFolder::create() const {
    checkIsNew();
    if (std::error_code cause; !fs::create_directories(platform::reachable(folder_), cause) && cause)
        failToWrite(folder_, cause);
    (void)AtomicFile(fileOf(0, 0));
}

void MeasurementFolder::saveSeat(std::size_t seat, std::span<const Measurement> speakers,
                                 const fs::path& microphone) const {
    std::vector<Audio> irs(speakers.size());
    std::ranges::transform(speakers, irs.begin(), &Measurement::ir);
    if (!microphone.empty()) {
        const CurveDb calibration = readCurve(microphone);
        for (Audio& ir : irs)
            removeMicrophone(ir, calibration);
        writeFileAtomically(folder_ / microphoneNote,
                            text("The calibration in ", printable(inQuotes(microphone.filename())),
                                 " has been taken out of these measurements.\n"));
    }
    std::vector<fs::path> files(irs.size());
    for (std::size_t speaker = 0; speaker < irs.size(); ++speaker)
        files[speaker] = fileOf(speaker, seat);
    writeSounds(files, irs, SampleFormat::float32);
}

bool MeasurementFolder::isWithoutMicrophone() const {
    return isThere(folder_ / microphoneNote);
}

Loudspeakers MeasurementFolder::read(std::vector<std::string>& warnings) const {
    if (!isThere(fileOf(0, 0)))
        throw Error(text(inQuotes(folder_), " holds no measurements: there is no ",
                         inQuotes(fileOf(0, 0).filename()),
                         " in it. Name the folder of a capture with seats."));
    Loudspeakers speakers;
    while (isThere(fileOf(speakers.size(), 0))) {
        std::vector<fs::path> files;
        for (std::size_t seat = 0; seat < maxSeats; ++seat)
            if (isThere(fileOf(speakers.size(), seat)))
                files.push_back(fileOf(speakers.size(), seat));
        Loudspeaker& speaker = speakers.emplace_back(Loudspeaker{false, readSeats(files, warnings)});
        speaker.isSubwoofer = soundsLikeSubwoofer(speaker);
    }
    return speakers;
}

} // namespace cauchy
