#include "standalone/commands/effect_options.h"

#include "dsp/core/decibels.h"
#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "dsp/model/preset_library.h"
#include "standalone/commands/console.h"

#include <algorithm>

namespace cauchy {
namespace {

Options inGroup(const std::string& group, Options options) {
    for (Option& option : options)
        option.group = group;
    return options;
}

Option parameterOption(const Parameter& parameter, EffectOptions& target) {
    Option option{
        .name = text("--", parameter.key),
        .help = std::string(parameter.help),
        .take = [&](const std::string& word) { target.values[parameter.id] = parameter.parse(word); }};
    const std::string byDefault = text("default ", parameter.toText(parameter.defaultValue));
    if (parameter.kind == Parameter::Kind::number) {
        option.valueName = parameter.unit == "%" ? "PERCENT" : std::string(parameter.unit);
        for (char& letter : option.valueName)
            letter = std::toupper(letter, std::locale::classic());
        option.help += text(" (", parameter.describeRange(), ", ", byDefault, ")");
    } else if (parameter.kind == Parameter::Kind::choice) {
        option.choices = {parameter.choices.begin(), parameter.choices.end()};
        for (const std::string& choice : option.choices)
            option.valueName += (option.valueName.empty() ? "" : "|") + choice;
        option.help += text(" (", byDefault, ")");
    }
    return option;
}

/// Spelled so that they need no quotation marks.
std::vector<std::string> factoryPresetWords() {
    std::vector<std::string> words;
    for (const Preset& preset : factoryPresets())
        std::ranges::replace(words.emplace_back(lowerCase(preset.name)), ' ', '-');
    return words;
}

auto addingFileTo(IrRequest& target) {
    return [&target](const std::string& word) { target.files.push_back(pathFromUtf8(word)); };
}

Options secondSourceOptions(IrRequest& target) {
    Options reading = readingOptions(target);
    for (Option& option : reading)
        option.help += ", for --ir2";
    return Options{{.name = "--ir2",
                    .valueName = "FILE",
                    .help = "A second impulse response, to blend or chain with that of --ir or of the preset",
                    .take = addingFileTo(target),
                    .takesFile = true}} +
           reading;
}

std::string speakersFlag(const IrRequest& ir) {
    return ir.slot == Slot::first ? "--speakers" : "--ir2-speakers";
}

void checkRequest(const IrRequest& ir, std::string_view flag) {
    if (ir.files.size() == 3 || ir.files.size() > 4)
        throw WrongCall(
            text(flag, ": Give one file, or two for a left and right pair, or four for true stereo."));
    if (ir.files.empty() && (ir.options.rateHz || ir.options.encoding || ir.routing))
        throw WrongCall(text(flagOf(Setting::rate, ir.slot), ", ", flagOf(Setting::encoding, ir.slot),
                             " and ", flagOf(Setting::layout, ir.slot), " describe the file that ", flag,
                             " names. Give one."));
    if (ir.files.empty() && !ir.options.speakers.empty())
        throw WrongCall(text(speakersFlag(ir), " is for a SOFA file that ", flag, " names. Give one."));
}

SharedSource read(IrRequest request, double hostRateHz) {
    request.options.hostRateHz = hostRateHz;
    try {
        SharedSource source = readIr(request);
        source->check();
        return source;
    } catch (const SettingNeeded& question) {
        throw Error(withFlag(question.what(), question.setting, request.slot));
    }
}

Options sourceOptions(EffectOptions& target) {
    return {{.name = "--ir",
             .valueName = "FILE",
             .help =
                 "A sound file, coefficient text, raw data, an EQ curve, a SOFA file or another convolver's "
                 "setup; twice for a left and right pair, four times for true stereo",
             .take = addingFileTo(target.ir),
             .takesFile = true},
            {.name = "--preset",
             .valueName = "NAME_OR_FILE",
             .help = "A preset in place of --ir; other flags override its values. With neither, the preset " +
                     factoryPresets().front().name,
             .take = [&](const std::string& word) { target.preset = word; },
             .choices = factoryPresetWords(),
             .takesFile = true}};
}

} // namespace

Options readingOptions(IrRequest& target) {
    return {numberOption(flagOf(Setting::rate, target.slot), "HZ", target.options.rateHz, rateRange,
                         "The sample rate of a file that does not state its own"),
            {flagOf(Setting::encoding, target.slot),
             "f32|f64|s16|s24|s32",
             "How raw data is encoded: little-endian floats or signed integers",
             [&](const std::string& word) { target.options.encoding = parseRawEncoding(word); },
             {"f32", "f64", "s16", "s24", "s32"}},
            {flagOf(Setting::layout, target.slot),
             "LAYOUT",
             "What the file's channels mean: auto, mono, stereo, true-stereo, hesuvi, b-format, ambix, each, "
             "inputs by outputs such as 2x6, or the channels to use, such as 3,4",
             [&](const std::string& word) { target.routing = parseRouting(word); },
             {"auto", "mono", "stereo", "true-stereo", "hesuvi", "b-format", "ambix", "each"}},
            {speakersFlag(target), "ANGLES",
             "For a SOFA file, where each input's loudspeaker stands: degrees to the left, and perhaps up, "
             "such as 45,-45 or 30:10,-30:10",
             [&](const std::string& word) { target.options.speakers = parseDirections(word); }}};
}

Options effectOptions(EffectOptions& target) {
    Options flags;
    for (const Parameter& parameter : parameters())
        flags.push_back(parameterOption(parameter, target));
    return inGroup("Impulse response", sourceOptions(target) + readingOptions(target.ir)) +
           inGroup("Second impulse response", secondSourceOptions(target.secondIr)) +
           inGroup("Parameters", flags);
}

std::vector<std::filesystem::path> EffectOptions::files() const {
    std::vector all = preset ? std::vector{pathFromUtf8(*preset)} : ir.files;
    all.insert(all.end(), secondIr.files.begin(), secondIr.files.end());
    return all;
}

void EffectOptions::check() const {
    if (!ir.files.empty() && preset)
        throw WrongCall("A preset holds its own impulse response. Give --ir or --preset, not both.");
    checkRequest(ir, "--ir");
    checkRequest(secondIr, "--ir2");
}

Preset choosePreset(const EffectOptions& options, double hostRateHz) {
    options.check();
    Preset preset = !options.ir.files.empty() ? Preset{.sources = {read(options.ir, hostRateHz)}}
                    : options.preset          ? findPreset(*options.preset)
                                              : factoryPresets().front();
    if (!options.secondIr.files.empty())
        preset.sources.second = read(options.secondIr, hostRateHz);
    const ParameterValues before = preset.values;
    for (const auto& [id, value] : options.values)
        preset.values.set(id, value);
    if (!preset.sources.second && preset.values.combining() != before.combining())
        throw WrongCall(
            "There is nothing to blend or chain with. Name a second impulse response with --ir2.");
    // Nothing moves the cuts here, so Align can find the peak through them.
    if (options.values.contains(ParameterId::align) || preset.values.toneControls() != before.toneControls())
        preset.alignedWith = preset.values.toneControls();
    return preset;
}

std::shared_ptr<const RunningIr> prepareOrFail(Effect& effect, const StreamFormat& format,
                                               const RunningIr* alike) {
    effect.prepare(format, alike);
    const EffectStatus status = effect.status();
    if (status.failure)
        throw Error(withFlag(status.failure->message, status.failure->needs));
    return status.ir;
}

void sayNotes(const RunningIr& ir, const ToneControls& controls) {
    for (const Note& note : ir.notes())
        say(withFlag(note));
    const double rateHz = ir.taps().rateHz;
    if (ir.original->taps.rateHz != rateHz)
        say(text("The impulse response was resampled from ", ir.original->taps.rateHz, " to ", rateHz,
                 " Hz."));
    if (ir.prepared->leadInFrames > 0)
        say(text("To keep its frequency response, it was given a lead-in of ",
                 describeLength(ir.prepared->leadInFrames, rateHz), ", which delays the sound."));
    const double gainDb = gainToDb(ir.prepared->normalizer.gain(toneOf(controls, rateHz)));
    if (std::abs(gainDb) >= 0.005)
        say(text("Normalizing applied a gain of ", withSign(gainDb, 2),
                 " dB. --normalize off keeps the impulse response's own level."));
}

} // namespace cauchy
