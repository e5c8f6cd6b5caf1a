#pragma once

// The one stored format, for presets and for the plugin's state. docs/presets.md describes it.

#include "dsp/model/patch.h"

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

namespace cauchy {

using View = std::map<std::string, double>;

struct Preset {
    std::string name;
    std::string description;
    ParameterValues values;
    Sources sources;
    ToneControls alignedWith; ///< see Patch

    /// The window's size and switches. Only the plugin's state has them.
    View view;

    [[nodiscard]] Patch patch() const { return {sources, values, alignedWith}; }
};

inline constexpr std::size_t maxPresetBytes = std::size_t{800} << 20;
inline constexpr int maxPresetNesting = 8;
inline constexpr std::size_t maxPresetValues = 10000;

/// Throws Error for a document that is damaged, too large, or from a newer version.
[[nodiscard]] Preset parsePreset(std::string_view document);

[[nodiscard]] std::string toDocument(const Preset& preset);

/// Does the same for a host, which saves and restores one IR over and over. Nearly all of a document is its
/// IR, so this remembers the last one's text, and neither writes nor reads that twice. For any threads.
class PresetDocuments {
public:
    [[nodiscard]] Preset parse(std::string_view document);
    [[nodiscard]] std::string write(const Preset& preset);

private:
    std::mutex mutex_;
    Sources sources_;
    std::shared_ptr<const std::string> irText_; ///< shared with other instances
    int irVersion_ = 0;
};

} // namespace cauchy
