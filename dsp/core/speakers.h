#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cauchy {

/// What a channel is for. Those up to topBackRight are in the order of the bits of a WAV's channel mask.
enum class Speaker : std::uint16_t {
    left,
    right,
    centre,
    lfe,
    backLeft,
    backRight,
    leftOfCentre,
    rightOfCentre,
    backCentre,
    sideLeft,
    sideRight,
    top,
    topFrontLeft,
    topFrontCentre,
    topFrontRight,
    topBackLeft,
    topBackCentre,
    topBackRight,
    topSideLeft,
    topSideRight,
    mono,

    // Each of these begins a run: see ambisonic(), furseMalham() and numbered().
    firstAmbisonic = 64,
    firstFurseMalham = 128,
    firstNumbered = 192,
};

/// The most channels that either side of an IR, or of a plugin, can have.
inline constexpr std::size_t maxSpeakers = 64;

/// One side of a bus or an IR, in any order. All are of one kind: loudspeakers, Ambisonics or numbers.
using Speakers = std::vector<Speaker>;

/// A component of Ambisonics by its ACN number, at the level of SN3D (AmbiX) or of Furse and Malham.
[[nodiscard]] Speaker ambisonic(std::size_t component);
[[nodiscard]] Speaker furseMalham(std::size_t component);
[[nodiscard]] bool isAmbisonic(Speaker speaker);
[[nodiscard]] std::size_t componentOf(Speaker speaker);

/// How much greater a component is than in SN3D.
[[nodiscard]] double ambisonicLevel(Speaker speaker);

/// A channel that has only its place, counted from 0.
[[nodiscard]] Speaker numbered(std::size_t index);
[[nodiscard]] bool isNumbered(Speaker speaker);

[[nodiscard]] Speakers monoSpeakers();
[[nodiscard]] Speakers stereoSpeakers();
[[nodiscard]] Speakers ambisonicSpeakers(std::size_t count);

/// The channels of an .amb file, or none if no order has so many.
[[nodiscard]] Speakers furseMalhamSpeakers(std::size_t count);

/// Mono, stereo, and beyond those only numbers.
[[nodiscard]] Speakers plainSpeakers(std::size_t count);

/// What sound of so many channels is if nothing says: also 3.0, quad, 5.0, 5.1, 7.1 and 7.1.4, in a WAV's
/// order.
[[nodiscard]] Speakers usualSpeakers(std::size_t count);

/// The right one of a pair of loudspeakers, given the left.
[[nodiscard]] std::optional<Speaker> rightPartnerOf(Speaker speaker);

[[nodiscard]] std::optional<std::size_t> placeOf(Speaker speaker, const Speakers& speakers);

/// In degrees. The azimuth is 0 in front, and positive to the left.
struct Direction {
    double azimuth = 0;
    double elevation = 0;

    bool operator==(const Direction&) const = default;
};

/// Where a loudspeaker stands among these. Mono and LFE are in front, and so is what is no loudspeaker.
[[nodiscard]] Direction directionOf(Speaker speaker, const Speakers& among);

/// "L", "LFE", "TFR", "ACN3", "X" or "7". parseSpeaker reads those of loudspeakers and numbers, or throws
/// Error.
[[nodiscard]] std::string toText(Speaker speaker);
[[nodiscard]] Speaker parseSpeaker(std::string_view name);

/// For people: "stereo", "5.1", "7.1.4", "Ambisonics of order 3", "10 channels".
[[nodiscard]] std::string describe(const Speakers& speakers);

} // namespace cauchy
