#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/readers/read_measurement.h"
#include "standalone/commands/capture_take.h"
#include "standalone/commands/console.h"
#include "standalone/commands/stream_options.h"

#include <utility>

namespace cauchy {
namespace {

class SeatWalk {
public:
    explicit SeatWalk(const CaptureOptions& options)
        : options_(options), folder_(options.result.output.file), settings_(options.settings) {
        settings_.sweep.seconds = options.sweepSeconds.value_or(seatSweepSeconds);
        settings_.tailSeconds = options.tailSeconds.value_or(seatTailSeconds);
    }

    void run() {
        folder_.checkIsNew();
        say(text("Put the microphone ", placeOfSeat(0), ". Turn the speakers down for a start."));
        (void)ask("Press Return to check the level.");
        do
            say(goodTake(forLevelCheck(settings_)).describeLevel());
        while (wantsRepeat("Press Return to measure seat 1, or r and Return to check again."));

        for (std::size_t seat = 0; seat < options_.seats; ++seat)
            do
                measureSeat(seat);
            while (wantsRepeat(whatFollows(seat)));
        say(text("All seats are in ", inQuotes(options_.result.output.file),
                 ". Give that folder to `cauchy correct` with --from."));
    }

private:
    static bool wantsRepeat(const std::string& question) {
        return ask(question).value_or("").starts_with('r');
    }

    [[nodiscard]] std::string whatFollows(std::size_t seat) const {
        return text(seat + 1 < options_.seats ? text("Put the microphone ", placeOfSeat(seat + 1),
                                                     ". Press Return to measure seat ", seat + 2)
                                              : "Press Return to finish",
                    ", or r and Return to repeat seat ", seat + 1, '.');
    }

    /// A bad one is repeated, as long as someone is there to say so.
    Captured goodTake(const CaptureSettings& settings) {
        const auto sayOnce = [this](const AudioStream& stream, std::size_t speakers) {
            if (std::exchange(hasPlayed_, true))
                return;
            folder_.create();
            sayDevices(stream, options_.stream);
            say(text("Each take plays a sweep on each of ", counted(speakers, "speaker"),
                     ". Keep quiet until it is done. Ctrl-C cancels."));
        };
        while (true) {
            try {
                return playTake(options_, settings, sayOnce);
            } catch (const BadTake& problem) {
                if (!ask(text(problem.what(), " Press Return to try again.")))
                    throw;
            }
        }
    }

    void measureSeat(std::size_t seat) {
        const Captured captured = goodTake(settings_);
        folder_.saveSeat(seat, captured.measurements, options_.result.microphone);
        say(text("Seat ", seat + 1, " of ", options_.seats, " is saved. ", captured.describeLevel()));
        if (const double ppm = captured.measurements.front().driftPpm; std::abs(ppm) >= 1)
            say(text("The microphone's clock drifts by ", fixed(ppm, 0), " ppm, which was undone."));
        sayWarnings(captured.warnings());
    }

    const CaptureOptions& options_;
    MeasurementFolder folder_;
    CaptureSettings settings_;
    bool hasPlayed_ = false;
};

} // namespace

void captureSeats(const CaptureOptions& options) {
    if (options.settings.speakers != SweptSide::both || options.result.output.format ||
        isStandardStream(options.result.output.file))
        throw WrongCall(
            "--seats measures every output channel, and saves floats in a folder. Leave out --speakers "
            "and --format; --output-channels chooses the speakers.");
    SeatWalk(options).run();
}

} // namespace cauchy
