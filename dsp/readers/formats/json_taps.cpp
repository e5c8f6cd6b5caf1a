// A JSON object with the taps, and perhaps their rate, under names that say so.

#include "dsp/io/file_names.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/readers/text_taps.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace cauchy {

namespace {

using Json = nlohmann::json;

struct Members {
    double rateHz = 0;
    std::vector<const Json*> taps, left, right;
    bool hasFeedback = false;
};

bool isFlatList(const Json& json) {
    return json.is_array() && !json.empty() && json[0].is_number() &&
           std::all_of(json.begin(), json.end(), [](const Json& each) { return each.is_primitive(); });
}

bool isListOfNumbers(const Json& json) {
    return isFlatList(json) ||
           (json.is_array() && !json.empty() && std::all_of(json.begin(), json.end(), isFlatList));
}

void collect(const Json& object, Members& members, int depthLeft = 4) {
    for (const auto& [name, value] : object.get_ref<const Json::object_t&>()) {
        const std::string key = lettersOf(name);
        if (value.is_object() && depthLeft > 0)
            collect(value, members, depthLeft - 1);
        else if (namesRate(key) && (value.is_number() || value.is_string()))
            members.rateHz =
                value.is_number() ? value.get<double>() : parseNumber(value.get<std::string>()).value_or(0);
        else if (!isListOfNumbers(value))
            continue;
        else if (isOneOf(key, "a", "den", "denominator", "feedback", "sos"))
            members.hasFeedback = members.hasFeedback || value != Json::array({1});
        else if (isOneOf(key, "l", "left"))
            members.left.push_back(&value);
        else if (isOneOf(key, "r", "right"))
            members.right.push_back(&value);
        else if (key.ends_with("taps") || contains(key, "coef") || contains(key, "impulse") ||
                 isOneOf(key, "h", "b", "ir", "fir", "kernel", "samples", "num", "numerator", "channels"))
            members.taps.push_back(&value);
    }
}

Json parse(IrFile& file) {
    const std::string_view source = file.text();
    try {
        return Json::parse(source);
    } catch (const Json::parse_error& error) {
        failAtLine(file.name(), lineNumberAt(source, error.byte - 1),
                   "the JSON is damaged here. Export it again.");
    } catch (const Json::exception&) {
        file.refuse("holds a number that is not finite. Design or export the filter again.");
    }
}

Recording recordingOf(const Json& list, const IrFile& file) {
    const std::unique_ptr<IrSource> source = parseNumberText(file.name(), list.dump());
    if (source->as<Recording>() == nullptr)
        file.refuse("is a frequency response in JSON. Save it as a table of two columns.");
    return std::move(*source->as<Recording>());
}

bool recognize(IrFile& file) {
    const std::string_view start = trim(file.text());
    return start.starts_with('{') && trim(start.substr(1)).starts_with('"');
}

std::unique_ptr<IrSource> read(IrFile& file) {
    if (contains(file.text(), presetSignature))
        file.refuse("is a preset, not an impulse response. Open it as a preset.");
    if (file.bytes().size() > maxTextBytes)
        file.refuse("is too large for coefficient text: the limit is 64 MiB. Export it as WAV.");
    const Json json = parse(file);
    Members members;
    collect(json, members);
    if (members.hasFeedback)
        file.refuse("holds biquad (IIR) coefficients, not the taps of an FIR filter. Export the filter as an "
                    "impulse response.");
    const bool isPair = members.taps.empty() && members.left.size() == 1 && members.right.size() == 1;
    if (!isPair && members.taps.size() != 1)
        file.refuse(
            R"(is JSON, but not with one list of taps. Name that "taps", or two "left" and "right".)");

    Recording recording = recordingOf(isPair ? *members.left[0] : *members.taps[0], file);
    if (isPair)
        for (Channel& taps : recordingOf(*members.right[0], file).audio.channels)
            recording.audio.channels.push_back(std::move(taps));
    recording.format = "JSON";
    recording.audio.rateHz = members.rateHz > 0 ? members.rateHz : recording.audio.rateHz;
    return makeSource(std::move(recording));
}

} // namespace

const Format formats::jsonTaps{recognize, read};

} // namespace cauchy
