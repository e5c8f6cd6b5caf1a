#include "dsp/model/preset.h"

#include "dsp/core/shared_copy.h"
#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/model/migrations.h"
#include "dsp/sources/kinds.h"
#include "dsp/sources/stored_parts.h"

#include <algorithm>

namespace cauchy {
namespace {

constexpr std::string_view formatName = "cauchy-preset";

/// How the last member of a document that Cauchy wrote begins. No string can hold it, for its line break.
constexpr std::string_view irOpening = ",\n  \"ir\": ";

Json parseWithinLimits(std::string_view document) {
    std::size_t values = 0;
    return Json::parse(document, [&values](int depth, Json::parse_event_t event, const Json&) {
        if (depth > maxPresetNesting)
            throw Error(text("It is nested more than ", maxPresetNesting, " deep."));
        if (event != Json::parse_event_t::key && ++values > maxPresetValues)
            throw Error(text("It has more than ", maxPresetValues, " values."));
        return true;
    });
}

Json toJson(const ParameterValues& values) {
    Json json;
    for (const Parameter& each : parameters()) {
        Json& value = json[std::string(each.key)];
        if (each.kind == Parameter::Kind::number)
            value = values[each.id];
        else if (each.kind == Parameter::Kind::toggle)
            value = values[each.id] != 0;
        else
            value = each.toText(values[each.id]);
    }
    return json;
}

ParameterValues valuesIn(const Json& preset, const char* member) {
    const Json json = preset.value(member, Json::object());
    if (!json.is_object())
        throw Error(text("Its \"", member, "\" must be an object."));
    ParameterValues values;
    for (const auto& [key, value] : json.get_ref<const Json::object_t&>()) {
        const Parameter* each = findParameter(key);
        if (each == nullptr)
            throw Error(text("There is no parameter \"", key, "\"."));
        try {
            values.set(each->id, each->parse(value.is_boolean()  ? (value.get<bool>() ? "on" : "off")
                                             : value.is_string() ? value.get<std::string>()
                                                                 : value.dump()));
        } catch (const Error& error) {
            throw Error(text("At /", member, "/", key, ": ", error.what()));
        }
    }
    return values;
}

/// Runs a step of reading, and words any failure as damage.
template <typename Step>
auto orDamaged(std::string_view document, Step step) {
    try {
        return step();
    } catch (const Json::parse_error& error) {
        const std::string_view before = document.substr(0, std::max<std::size_t>(error.byte, 1) - 1);
        throw Error(text("The preset is damaged: it stops being JSON in line ",
                         std::ranges::count(before, '\n') + 1, ", at byte ", error.byte, "."));
    } catch (const Json::exception& error) {
        const std::string_view message = error.what(); // "[the library's code] (/the/member) words"
        throw Error(text("The preset is damaged:", message.substr(message.find(']') + 1, 200), "."));
    } catch (const Error& error) {
        throw Error(text("The preset is damaged. ", error.what()));
    }
}

/// The JSON of a preset in today's form. Its "version" still tells what it was.
Json open(std::string_view document) {
    if (document.size() > maxPresetBytes)
        throw Error(text("The preset is larger than the limit of ", maxPresetBytes >> 20, " MiB."));
    Json json = orDamaged(document, [&] { return parseWithinLimits(document); });
    if (!json.contains("format") || json["format"] != Json(formatName))
        throw Error("This is not a Cauchy preset.");
    const Json version = json.value("version", Json());
    if (version.is_number() && version > presetVersion())
        throw Error(text("The preset is of version ", version.dump(),
                         ", from a newer Cauchy. Update Cauchy to open it."));
    if (!version.is_number() || version < 1 || version != version.get<int>())
        throw Error("The preset is damaged. Its \"version\" is not one that Cauchy has had.");
    orDamaged({}, [&] { migratePreset(json, version.get<int>()); });
    return json;
}

/// Reads the sources too, unless they are given.
Preset presetFrom(const Json& json, const Sources& sources = {}) {
    return orDamaged({}, [&] {
        Preset preset{.name = json.value("name", ""),
                      .description = json.value("description", ""),
                      .values = valuesIn(json, "parameters"),
                      .sources = sources.first ? sources : restoreSources(json.at("ir")),
                      .view = json.value("view", View{})};
        if (preset.values[ParameterId::align] != 0)
            preset.alignedWith = valuesIn(json, "alignedWith").toneControls();
        return preset;
    });
}

/// A file's name need not be valid UTF-8, and must not keep the sound from being saved.
std::string toText(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

/// A document as far as irOpening.
std::string settingsText(const Preset& preset) {
    Json json{{"format", formatName},
              {"version", presetVersion()},
              {"name", preset.name},
              {"description", preset.description},
              {"parameters", toJson(preset.values)}};
    if (const ToneControls tone = preset.patch().alignedWith; tone != ToneControls{})
        json["alignedWith"] = {{"low-cut", tone.lowCutHz},
                               {"high-cut", tone.highCutHz > 0 ? Json(tone.highCutHz) : Json("off")},
                               {"width", tone.widthPercent}};
    if (!preset.view.empty())
        json["view"] = preset.view;
    const std::string whole = toText(json);
    return whole.substr(0, whole.rfind('\n'));
}

/// A document from irOpening on.
std::string irText(const Sources& sources) {
    Json json;
    json["ir"] = storeSources(sources);
    std::string whole = toText(json);
    whole.front() = ',';
    whole += '\n';
    return whole;
}

} // namespace

Preset parsePreset(std::string_view document) {
    return presetFrom(open(document));
}

std::string toDocument(const Preset& preset) {
    return settingsText(preset) + irText(preset.sources);
}

Preset PresetDocuments::parse(std::string_view document) {
    const std::lock_guard lock(mutex_);
    const std::size_t irStart = document.find(irOpening);
    const std::string settings =
        irStart == std::string_view::npos ? "" : std::string(document.substr(0, irStart)) + '}';
    const bool splits = Json::accept(settings);
    if (splits && irText_ && document.substr(irStart) == *irText_)
        if (const Json json = open(settings); json["version"] == irVersion_)
            return presetFrom(json, sources_);

    const Json json = open(document);
    Preset preset = presetFrom(json);
    if (splits && json.size() == open(settings).size() + 1) {
        sources_ = preset.sources;
        irText_ = sharedCopy(std::string(document.substr(irStart)));
        irVersion_ = json["version"].get<int>();
    }
    return preset;
}

std::string PresetDocuments::write(const Preset& preset) {
    const std::lock_guard lock(mutex_);
    if (sources_ != preset.sources || irVersion_ != presetVersion()) {
        irText_ = sharedCopy(irText(preset.sources));
        sources_ = preset.sources;
        irVersion_ = presetVersion();
    }
    return settingsText(preset) + *irText_;
}

} // namespace cauchy
