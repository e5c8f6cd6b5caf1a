#include "dsp/model/migrations.h"

#include "dsp/sources/stored_parts.h"

#include <array>

namespace cauchy {
namespace {

/// Version 2 only added members and parameters, whose defaults sound as version 1 did.
void fromVersion1(Json& /*preset*/) {}

/// Until version 3, Align always found the peak through the preset's own cuts and width.
void fromVersion2(Json& preset) {
    for (const char* key : {"low-cut", "high-cut", "width"})
        if (preset.contains("parameters") && preset["parameters"].contains(key)) {
            const Json value = preset["parameters"][key];
            preset["alignedWith"][key] = value;
        }
}

/// A release that adds a member or a parameter adds one, which raises the version.
constexpr std::array migrations{fromVersion1, fromVersion2};

} // namespace

int presetVersion() {
    return static_cast<int>(migrations.size()) + 1;
}

void migratePreset(Json& preset, int version) {
    for (; version < presetVersion(); ++version)
        migrations.at(static_cast<std::size_t>(version - 1))(preset);
}

} // namespace cauchy
