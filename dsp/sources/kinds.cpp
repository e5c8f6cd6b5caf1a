#include "dsp/sources/kinds.h"

#include "dsp/core/shared_copy.h"
#include "dsp/sources/correction/correction_source.h"
#include "dsp/sources/curve/eq_curve.h"
#include "dsp/sources/head/measured_head.h"
#include "dsp/sources/recipe/recipe.h"
#include "dsp/sources/recording/recording.h"
#include "dsp/sources/setup/setup.h"
#include "dsp/sources/stored_parts.h"

#include <algorithm>
#include <array>

namespace cauchy {
namespace {

constexpr std::array kinds{&recordingKind, &curveKind, &recipeKind, &setupKind, &headKind, &correctionKind};

Json storeSource(const IrSource& source) {
    Json json;
    for (const std::filesystem::path& file : source.files)
        json["files"].push_back(toUtf8(file));
    json[std::string(source.kind().key)] = source.store();
    return json;
}

SharedSource restoreSource(const Json& json) {
    const auto isPresent = [&json](const SourceKind* kind) { return json.contains(std::string(kind->key)); };
    if (std::ranges::count_if(kinds, isPresent) != 1) {
        std::string keys;
        for (const SourceKind* kind : kinds)
            keys += text(keys.empty() ? "" : kind == kinds.back() ? " and " : ", ", '"', kind->key, '"');
        throw Error(text("Its \"ir\" must hold one of ", keys, "."));
    }
    const SourceKind& kind = **std::ranges::find_if(kinds, isPresent);
    std::unique_ptr<IrSource> source = kind.restore(json[std::string(kind.key)]);
    for (const std::string& file : json.value("files", std::vector<std::string>{}))
        source->files.push_back(pathFromUtf8(file));
    return shared(std::move(source));
}

} // namespace

SharedSource shared(SharedSource source) {
    return source->sampleBytes() > 0 ? orKnownEqual(std::move(source)) : source;
}

Json storeSources(const Sources& sources) {
    Json json = storeSource(*sources.first);
    if (sources.second)
        json["second"] = storeSource(*sources.second);
    return json;
}

Sources restoreSources(const Json& stored) {
    if (!stored.contains("second"))
        return {restoreSource(stored)};
    if (stored["second"].contains("second"))
        throw Error("Its \"second\" IR cannot have another.");
    return {restoreSource(stored), restoreSource(stored["second"])};
}

} // namespace cauchy
