#include "standalone/commands/output_filter_options.h"

#include "dsp/io/platform.h"
#include "dsp/model/correction_preset.h"
#include "dsp/model/preset_library.h"
#include "standalone/audio/device_filter.h"
#include "standalone/commands/console.h"

namespace cauchy {
namespace {

bool asksForNone(const IrRequest& filter) {
    return filter.files.size() == 1 && filter.files.front() == "none";
}

Preset readNamedFilter(IrRequest filter, double rateHz) {
    if (filter.files.size() == 3 || filter.files.size() > 4)
        throw WrongCall(
            "--output-filter: Give one file, or two for a left and right pair, or four for true stereo.");
    filter.options.hostRateHz = rateHz;
    try {
        const std::filesystem::path& first = filter.files.front();
        if (std::error_code ignored; filter.files.size() == 1 && !first.has_extension() &&
                                     !first.has_parent_path() &&
                                     !std::filesystem::exists(platform::reachable(first), ignored))
            return findPreset(toUtf8(first));
        return readOutputFilter(filter);
    } catch (const SettingNeeded& question) {
        throw Error(text("The output filter cannot be used. ", question.what(),
                         question.setting == Setting::layout
                             ? " Use --output-layout."
                             : " `cauchy export` can, and makes a WAV of it."));
    } catch (const Error& error) {
        throw Error(text("The output filter cannot be used. ", error.what()));
    }
}

} // namespace

Options outputFilterOptions(IrRequest& target) {
    return {
        {.name = "--output-filter",
         .valueName = "FILE",
         .help =
             "A crossover or a correction that all sound passes last, at its own level: what --ir takes, "
             "or a preset. The default is the one that the window keeps for the output; none leaves it out",
         .take = [&target](const std::string& word) { target.files.push_back(pathFromUtf8(word)); },
         .takesFile = true,
         .group = "Audio device"},
        {.name = "--output-layout",
         .valueName = "LAYOUT",
         .help = "What that file's channels mean, as for --layout: such as 2x6",
         .take = [&target](const std::string& word) { target.routing = parseRouting(word); },
         .group = "Audio device"}};
}

Options guardOptions(Guards& target) {
    return {switchOption("--howl-guard", target.stopsHowls,
                         "Turn the sound down when the live input howls (default on; --howl-guard=off)"),
            numberOption("--ceiling", "DB", target.ceilingDb, {-60, 0},
                         "The peak level that the limiter holds the output to (default 0)")};
}

std::string outputChannelsFor(const Sources& sources, double rateHz) {
    Speakers outputs = sources.first->ownOutputs(rateHz);
    if (outputs.size() <= 2 && sources.second)
        outputs = sources.second->ownOutputs(rateHz);
    return outputs.size() <= 2 ? "" : isNumbered(outputs.front()) ? text("1-", outputs.size()) : "all";
}

std::string outputChannelsFor(const IrRequest& filter, double rateHz) {
    if (filter.files.empty() && filter.routing)
        throw WrongCall("--output-layout describes the file that --output-filter names. Give one.");
    if (filter.files.empty() || asksForNone(filter))
        return {};
    return outputChannelsFor(readNamedFilter(filter, rateHz).sources, rateHz);
}

std::unique_ptr<OutputFilter> chooseOutputFilter(const IrRequest& filter, const Device& output,
                                                 std::span<const Device> devices, const StreamWiring& wiring,
                                                 bool isForCorrection) {
    const bool isKept = filter.files.empty();
    std::optional<Preset> preset = asksForNone(filter) ? std::nullopt
                                   : isKept            ? DeviceFilter(output, devices).load()
                                                       : readNamedFilter(filter, wiring.rateHz);
    if (isKept && isForCorrection)
        preset = withoutCorrection(std::move(preset));
    if (!preset)
        return nullptr;
    auto chosen = std::make_unique<OutputFilter>(*preset, wiring);
    say(text("All sound passes the output filter \"", chosen->name(), '"',
             isKept ? ", which the window keeps for this output." : "."));
    if (isForCorrection)
        say("Warning: the correction must then be played into that filter, and never in its place. The "
            "manual's "
            "page on correcting speakers tells how.");
    return chosen;
}

} // namespace cauchy
