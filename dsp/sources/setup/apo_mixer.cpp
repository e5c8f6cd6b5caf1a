#include "dsp/core/decibels.h"
#include "dsp/response/algebra.h"
#include "dsp/response/downmix.h"
#include "dsp/sources/curve/apo_line.h"
#include "dsp/sources/curve/direct_filters.h"
#include "dsp/sources/curve/eq_design.h"
#include "dsp/sources/setup/apo.h"
#include "dsp/sources/setup/apo_channels.h"

#include <cmath>
#include <set>

namespace cauchy {
namespace {

using std::size_t;

/// Biquads are run as they are, since paths that are added later depend on their phase.
Response responseOf(EqChannel eq, const std::string& name, double rateHz, Notes& notes) {
    const auto canRun = [rateHz](const EqFilter& each) {
        return std::max(each.hz, each.targetHz) < rateHz / 2;
    };
    std::vector<EqFilter> run;
    std::ranges::copy_if(eq.filters, std::back_inserter(run), canRun);
    std::erase_if(eq.filters, canRun);
    Audio taps = eq.filters.empty() && eq.graphs.empty()
                     ? Audio{rateHz, {{static_cast<float>(dbToGain(eq.preampDb))}}}
                     : designEq({.name = name, .channels = {eq}}, rateHz, Phase::minimum, &notes);
    runThrough(run, rateHz, dbToGain(-120), taps.channels.front());
    return plainResponse(std::move(taps));
}

/// A channel of the device, or one that Copy has made.
struct Lane {
    std::string name;
    Response heard; ///< from all inputs
    EqChannel eq;   ///< still to be applied, as is the delay
    double delayFrames = 0;
};

class Mixer {
public:
    Mixer(const SetupFile& start, double rateHz, const Bus& device, Notes& notes)
        : start_(start), rateHz_(rateHz), device_(device), notes_(notes) {
        for (const std::string& name : apoNamesOf(device.outputs))
            lanes_.push_back({name, silence()});
        for (const Feed& feed : downmix(device.inputs, device.outputs))
            addTaps(lanes_[feed.to].heard, {feed.from, 0}, {&feed.gain, 1});
    }

    void obey(const ApoCommand& command) {
        command_ = &command;
        if (command.kind == ApoCommand::Kind::nextStage) {
            lanes_.resize(device_.outputs.size());
            selections_.assign(1, select("all"));
        } else if (command.kind == ApoCommand::Kind::enterFile) {
            selections_.push_back(selections_.back());
        } else if (command.kind == ApoCommand::Kind::leaveFile) {
            selections_.pop_back();
        } else {
            atLine(*command.file, command.lineNumber, [&] { obey(ApoLine(command.line)); });
        }
    }

    Response finish() {
        Response ir = silentResponse(rateHz_, device_);
        for (size_t output = 0; output < device_.outputs.size(); ++output) {
            const Response& heard = responseSoFar(output);
            for (size_t path = 0; path < heard.wiring.paths.size(); ++path)
                addTaps(ir, {heard.wiring.paths[path].input, output}, heard.taps.channels[path]);
        }
        if (absent_)
            notes_.push_back(*absent_);
        return ir;
    }

private:
    void obey(const ApoLine& line) {
        if (line.name == "channel") {
            selections_.back() = select(line.parameters);
        } else if (line.name == "copy") {
            copy(line.parameters);
        } else if (line.name == "convolution") {
            convolve(command_->sound->sound);
        } else {
            const bool isDelay = line.name == "delay";
            const EqChannel eq = isDelay ? EqChannel() : parseEqCommand(line);
            const double frames = isDelay ? framesOf(line.parameters) : 0;
            for (const size_t place : selections_.back()) {
                append(lanes_[place].eq, eq);
                lanes_[place].delayFrames += frames;
            }
        }
    }

    [[nodiscard]] Response silence() const {
        return silentResponse(rateHz_, {device_.inputs, monoSpeakers()});
    }

    [[nodiscard]] std::optional<size_t> find(const std::string& name) const {
        for (const std::string& spelling : {name, apoAliasOf(name)})
            if (const auto found = std::ranges::find(lanes_, spelling, &Lane::name); found != lanes_.end())
                return static_cast<size_t>(found - lanes_.begin());
        const size_t number = apoNumberOf(name);
        return number > 0 && number <= lanes_.size() ? std::optional(number - 1) : std::nullopt;
    }

    std::optional<size_t> findOrNote(const std::string& name) {
        const std::optional<size_t> place = find(name);
        if (!place && absentNames_.insert(name).second) {
            if (absent_)
                absent_->facts.back() += ", " + excerpt(name);
            else
                absent_.emplace(Note::Kind::channelsAbsent, command_->file->name, command_->lineNumber,
                                excerpt(name));
        }
        return place;
    }

    std::set<size_t> select(std::string_view names) {
        std::set<size_t> places;
        for (const std::string& name : apoChannelsIn(names)) {
            for (size_t place = 0; name == "ALL" && place < lanes_.size(); ++place)
                places.insert(place);
            if (const std::optional<size_t> place = name == "ALL" ? std::nullopt : findOrNote(name))
                places.insert(*place);
        }
        return places;
    }

    [[nodiscard]] double framesOf(std::string_view time) const {
        const std::string unit = lettersOf(time.substr(time.find_last_of("0123456789") + 1));
        const double amount = parseNumber(trim(time.substr(0, time.find_first_of("msMS")))).value_or(-1);
        if (amount < 0 || !isOneOf(unit, "ms", "samples"))
            throw Error(excerpt(time) + R"( is not a delay. Write it like "2.5 ms" or "120 samples".)");
        return std::round(unit == "ms" ? amount * rateHz_ / 1000 : amount);
    }

    const Response& responseSoFar(size_t place) {
        Lane& lane = lanes_[place];
        if (lane.eq != EqChannel() && !lane.heard.wiring.paths.empty()) {
            if (lane.eq != lastEq_)
                lastResponse_ = responseOf(lane.eq, start_.name, rateHz_, notes_);
            lastEq_ = lane.eq;
            replace(lane, chain(lane.heard, lastResponse_));
        }
        if (lane.delayFrames > 0) {
            delay(lane.heard, lane.delayFrames);
            checkSize();
        }
        lane.eq = {};
        lane.delayFrames = 0;
        return lane.heard;
    }

    /// All assignments of a line read the channels as they were before it.
    void copy(std::string_view parameters) {
        constexpr size_t maxLanes = 4 * maxSpeakers;
        std::vector<Lane> copies;
        size_t taps = 0;
        for (const ApoAssignment& assignment : parseApoCopy(parameters)) {
            Response sum = silence();
            for (const auto& [name, gain] : assignment.sources)
                if (const std::optional<size_t> place = gain != 0 ? findOrNote(name) : std::nullopt)
                    add(sum, responseSoFar(*place), gain);
            checkResponseSize(1, taps += sum.wiring.paths.size() * sum.taps.frames());
            copies.push_back({assignment.target, std::move(sum)});
        }
        for (Lane& made : copies) {
            if (const std::optional<size_t> place = find(made.name))
                lanes_[*place] = {lanes_[*place].name, std::move(made.heard)};
            else if (lanes_.size() < maxLanes)
                lanes_.push_back(std::move(made));
            else
                throw Error(text("there are more than ", maxLanes, " channels. Use fewer."));
        }
        checkSize();
    }

    /// The file's channels go round the selected ones.
    void convolve(const Audio& sound) {
        if (sound.rateHz != 0 && sound.rateHz != rateHz_) {
            noteOnce(notes_, Note(Note::Kind::otherRateSkipped, command_->file->name, command_->lineNumber,
                                  sound.rateHz, rateHz_));
            return;
        }
        size_t turn = 0;
        for (const size_t place : selections_.back())
            replace(lanes_[place],
                    chain(lanes_[place].heard,
                          plainResponse({rateHz_, {sound.channels[turn++ % sound.channels.size()]}})));
    }

    void replace(Lane& lane, Response heard) {
        lane.heard = std::move(heard);
        checkSize();
    }

    /// Bounds both the memory and the time.
    void checkSize() {
        size_t taps = 0;
        for (const Lane& lane : lanes_)
            taps += lane.heard.wiring.paths.size() * lane.heard.taps.frames();
        if (taps > maxResponseTaps || (work_ += taps) > 64 * maxResponseTaps)
            throw Error("The setup takes too many taps to work out. Use shorter filters, or fewer channels.");
    }

    const SetupFile& start_;
    double rateHz_;
    Bus device_;
    Notes& notes_;
    const ApoCommand* command_ = nullptr;
    std::vector<Lane> lanes_;
    std::vector<std::set<size_t>> selections_; // one for each file that is being read
    EqChannel lastEq_;                         // most often, several lanes have the same
    Response lastResponse_;
    std::set<std::string> absentNames_;
    std::optional<Note> absent_;
    size_t work_ = 0;
};

} // namespace

Response resolveApo(const SetupFile& file, double rateHz, const Bus& bus, const Opener& open, Notes& notes) {
    Bus device{bus.inputs.size() < 2 ? stereoSpeakers() : bus.inputs, bus.outputs};
    if (device.outputs.size() < device.inputs.size())
        device.outputs = device.inputs;
    const auto commands = [&] {
        Notes gathered; // which the setup has already
        return readApoCommands(file, {rateHz, device.inputs.size(), device.outputs.size()}, open, gathered)
            .list;
    };
    if (bus.outputs.empty()) {
        const size_t needed = apoChannelsNeeded(commands(), bus.inputs.empty());
        if (needed > device.outputs.size())
            device.outputs = usualSpeakers(needed);
        if (bus.inputs.empty())
            device.inputs = device.outputs;
    }
    if (!isAmbisonic(device.outputs.front()))
        std::ranges::sort(device.outputs);

    Mixer mixer(file, rateHz, device, notes);
    for (const ApoCommand& command : commands())
        mixer.obey(command);
    Response ir = mixer.finish();
    // A setup for headphones leaves all but two channels silent.
    const Speakers& outputs = device.outputs;
    if (bus.outputs.size() <= 2 && outputs[0] == Speaker::left && outputs[1] == Speaker::right &&
        std::ranges::all_of(ir.wiring.paths, [](Ends ends) { return ends.output < 2; }))
        ir.wiring.outputs = stereoSpeakers();
    return ir;
}

} // namespace cauchy
