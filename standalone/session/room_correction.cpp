#include "standalone/session/room_correction.h"

#include "dsp/model/correction_preset.h"
#include "dsp/readers/read_measurement.h"

namespace cauchy {
namespace {

std::optional<Preset> keptFilterOf(const Session& session) {
    const std::optional<DeviceFilter> kept = session.audio().deviceFilter();
    if (!kept)
        throw Error("A correction needs a microphone and speakers. Choose them under Audio.");
    if (session.playsCrossover())
        throw Error(
            "A correction goes before the crossover. Move that to the output filter first, under Filter.");
    std::optional<Preset> filter = kept->load();
    checkTakesCorrection(filter);
    return filter;
}

std::vector<Seat> seatsIn(const Captured& captured, std::size_t seat) {
    std::vector<Seat> speakers;
    std::vector<std::string> toldAlready;
    speakers.reserve(captured.measurements.size());
    for (const Measurement& each : captured.measurements) {
        speakers.push_back(seatOf(text("Speaker ", speakers.size() + 1, " at seat ", seat + 1),
                                  each.ir.channels.front(), each.ir.rateHz, toldAlready));
    }
    return speakers;
}

} // namespace

RoomCorrection::RoomCorrection(Session& session, Setup setup)
    : session_(session), setup_(std::move(setup)), kept_(keptFilterOf(session)) {
    if (!setup_.microphone.empty())
        (void)readCurve(setup_.microphone);
    MeasurementFolder(setup_.folder).checkIsNew();
    session_.tryOutputFilter(AudioPath::Trial{withoutCorrection(kept_)});
}

RoomCorrection::RoomCorrection(Session& session, Correction kept)
    : session_(session), kept_(keptFilterOf(session)), correction_(std::move(kept)) {
    setup_.capture.sweep.levelDb = session.settings().capture.sweep.levelDb;
    session_.tryOutputFilter(AudioPath::Trial{withCorrection(switchedOn(), kept_)}, true);
}

RoomCorrection::~RoomCorrection() {
    session_.cancelCapture();
    if (session_.audio().hasTrial())
        session_.tryOutputFilter(std::nullopt);
}

void RoomCorrection::take(const CaptureSettings& settings, std::function<void(const Captured&)> use) {
    session_.checkIsOnTrial();
    outcome_ = {};
    session_.captureInTurn(settings, [this, use = std::move(use)](std::future<Captured> result) {
        try {
            const Captured captured = result.get();
            use(captured);
            outcome_ = {captured.describeLevel()};
            if (const std::vector<std::string> warnings = captured.warnings();
                !warnings.empty() && !seats_.empty())
                outcome_.words += ' ' + warnings.front();
        } catch (const std::exception& error) {
            outcome_ = {error.what(), true};
        }
    });
}

void RoomCorrection::checkLevel(double levelDb) {
    setup_.capture.sweep.levelDb = levelDb;
    hasGoodLevel_ = false;
    take(forLevelCheck(setup_.capture), [this](const Captured&) { hasGoodLevel_ = true; });
}

void RoomCorrection::measureSeat(std::size_t seat) {
    take(setup_.capture, [this, seat](const Captured& captured) {
        if (!seats_.empty() && captured.measurements.size() != seats_.front().size())
            throw Error(
                "The number of speakers has changed since the first seat. Choose the same output again.");
        std::vector<Seat> speakers = seatsIn(captured, seat);
        const MeasurementFolder folder(setup_.folder);
        if (seats_.empty())
            folder.create();
        folder.saveSeat(seat, captured.measurements, setup_.microphone);
        seats_.resize(std::max(seats_.size(), seat + 1));
        seats_[seat] = std::move(speakers);
    });
}

void RoomCorrection::finishMeasuring() {
    session_.checkIsOnTrial();
    Loudspeakers speakers(seats_.at(0).size());
    for (std::size_t index = 0; index < speakers.size(); ++index) {
        for (const std::vector<Seat>& seat : seats_)
            speakers[index].seats.push_back(seat[index]);
        speakers[index].isSubwoofer = soundsLikeSubwoofer(speakers[index]);
    }
    Correction correction{
        toUtf8(setup_.folder.filename()), std::make_shared<const Loudspeakers>(std::move(speakers)), {}};
    if (!setup_.microphone.empty())
        correction.settings.microphone = readCurve(setup_.microphone);
    checkCorrection(correction);
    correction_ = std::move(correction);
    outcome_ = {};
    play(false);
}

void RoomCorrection::play(bool hasSameChannels) {
    session_.tryOutputFilter(AudioPath::Trial{withCorrection(correction_.value(), kept_)}, hasSameChannels);
}

void RoomCorrection::change(const CorrectionSettings& settings) {
    session_.checkIsOnTrial();
    Correction changed = correction_.value();
    if (std::exchange(changed.settings, settings).isOn == settings.isOn)
        verified_.clear();
    checkCorrection(changed);
    correction_ = std::move(changed);
    play(true);
}

Correction RoomCorrection::switchedOn() const {
    Correction on = correction_.value();
    on.settings.isOn = true;
    return on;
}

void RoomCorrection::verify() {
    session_.checkIsOnTrial();
    correction_ = switchedOn();
    play(true);
    take(setup_.capture, [this](const Captured& captured) {
        verified_.clear();
        for (const Seat& speaker : seatsIn(captured, 0))
            verified_.push_back(
                smoothedForCorrection(speaker.levels - correction_.value().settings.microphone));
    });
}

void RoomCorrection::keep() {
    session_.keepTriedFilter(withCorrection(switchedOn(), kept_));
}

} // namespace cauchy
