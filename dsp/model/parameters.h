#pragma once

#include "dsp/convolve/convolver.h"
#include "dsp/shaping/combine.h"
#include "dsp/shaping/prepare.h"
#include "dsp/signal/fir_design.h"

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace cauchy {

enum class ParameterId {
#define CAUCHY_PARAMETER(id, ...) id,
#include "dsp/model/parameter_table.h"
#undef CAUCHY_PARAMETER
    count
};
inline constexpr auto parameterCount = static_cast<std::size_t>(ParameterId::count);

/// A value is a number in the parameter's unit, 0 or 1 for a switch, or the index of a choice.
struct Parameter {
    enum class Kind { number, toggle, choice };

    ParameterId id{};
    std::string_view key; ///< the id in hosts and presets, and the flag: never to change
    std::string_view name;
    std::string_view help;
    Kind kind = Kind::number;
    double lowest = 0;
    double highest = 1;
    double defaultValue = 0;
    std::string_view unit;
    int decimals = 0;            ///< values are rounded to so many
    double curve = 1;            ///< above 1, a control gives the low values more room
    bool isOffByDefault = false; ///< the default is an end of the range, and is called "off"
    std::span<const std::string_view> choices;

    /// A live parameter acts on the audio thread, and can be automated. Any other is a setting, whose change
    /// builds a new engine.
    bool isLive = false;

    /// The first version of the preset format that had it. AU hosts order parameters by it.
    int sinceVersion = 1;

    /// The nearest value that the parameter can have. NaN becomes the default.
    [[nodiscard]] double nearest(double value) const noexcept;

    /// To and from the position of a control, from 0 to 1. Every value survives the trip, even as a float.
    [[nodiscard]] double toPosition(double value) const noexcept;
    [[nodiscard]] double fromPosition(double position) const noexcept;

    /// Without the unit: "12.5", "on", "safe".
    [[nodiscard]] std::string toText(double value) const;

    /// Reads what toText() gives and what people type: "2.5k", "-3,5 dB". Throws Error.
    [[nodiscard]] double parse(std::string_view words) const;

    /// What is allowed, for help and errors: "0 to 100 %" or "off, safe or full".
    [[nodiscard]] std::string describeRange() const;
};

[[nodiscard]] std::span<const Parameter, parameterCount> parameters() noexcept;
[[nodiscard]] const Parameter& parameter(ParameterId id) noexcept;

/// Null if there is none with this key.
[[nodiscard]] const Parameter* findParameter(std::string_view key) noexcept;

/// A value for each parameter, at first its default.
class ParameterValues {
public:
    ParameterValues() noexcept;

    [[nodiscard]] double operator[](ParameterId id) const noexcept {
        return values_[static_cast<std::size_t>(id)];
    }
    ParameterValues& set(ParameterId id, double value) noexcept;

    [[nodiscard]] Shaping shaping() const;
    [[nodiscard]] Combining combining() const;
    [[nodiscard]] Normalize normalize() const;
    [[nodiscard]] Phase eqPhase() const;
    [[nodiscard]] Transform transform() const;
    [[nodiscard]] std::size_t latencyFrames() const;

    /// Under Align it has no pre-delay, which would only be counted as latency and so never be heard.
    [[nodiscard]] ToneControls toneControls() const noexcept;

    /// These live parameters, with the settings of `other`.
    [[nodiscard]] ParameterValues withSettingsOf(const ParameterValues& other) const noexcept;

    bool operator==(const ParameterValues&) const = default;

private:
    std::array<double, parameterCount> values_{};
};

/// ParameterValues::toneControls(), from any function that gives a parameter's value.
template <typename ValueOf>
[[nodiscard]] ToneControls toneControlsOf(ValueOf valueOf) noexcept {
    const double highCutHz = valueOf(ParameterId::highCut);
    return {.preDelayMs = valueOf(ParameterId::align) != 0 ? 0 : valueOf(ParameterId::preDelay),
            .lowCutHz = valueOf(ParameterId::lowCut),
            .highCutHz = highCutHz != parameter(ParameterId::highCut).defaultValue ? highCutHz : 0,
            .widthPercent = valueOf(ParameterId::width)};
}

} // namespace cauchy
