// AES69's files of head-related impulse responses, through libmysofa. Its own ways to a filter would
// normalize, resample and interpolate, so only its parser is used.

#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/response/algebra.h"
#include "dsp/signal/interpolate.h"

#include <mysofa.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <memory>
#include <numeric>
#include <set>

namespace cauchy {

namespace {

using std::size_t;
using Sofa = std::unique_ptr<MYSOFA_HRTF, decltype(&mysofa_free)>;

constexpr size_t maxSofaBytes = size_t{512} << 20;

std::span<const float> valuesOf(const MYSOFA_ARRAY& array) {
    return {array.values, array.values != nullptr ? array.elements : 0};
}

std::string attributeOf(MYSOFA_ATTRIBUTE* attributes, std::string name) {
    const char* value = mysofa_getAttribute(attributes, name.data());
    return value != nullptr ? value : "";
}

bool isWhole(const MYSOFA_HRTF& sofa) {
    const auto isFinite = [](const MYSOFA_ARRAY& array) {
        return std::ranges::all_of(valuesOf(array), [](float value) { return std::isfinite(value); });
    };
    const size_t count = sofa.M, delays = valuesOf(sofa.DataDelay).size();
    return sofa.N > 0 && valuesOf(sofa.SourcePosition).size() == 3 * count &&
           valuesOf(sofa.DataIR).size() == 2 * count * sofa.N &&
           valuesOf(sofa.DataSamplingRate).size() == 1 &&
           (delays == 0 || delays == 2 || delays == 2 * count) && isFinite(sofa.SourcePosition) &&
           isFinite(sofa.DataDelay);
}

/// libmysofa 1.3 reads out of bounds when it parses damaged bytes in memory. So it is given the name, unless
/// its fopen() cannot take that, as on Windows beyond the code page.
Sofa parse(const std::filesystem::path& path, int& status) {
    Sofa sofa(mysofa_load(toUtf8(path).c_str(), &status), mysofa_free);
    if (!sofa && status == ENOENT) {
        const std::string bytes = readFile(path, maxSofaBytes);
        sofa.reset(mysofa_load_data(bytes.data(), bytes.size(), &status));
    }
    return sofa;
}

Sofa load(const IrFile& file) {
    if (File(file.path()).size() > maxSofaBytes)
        file.refuse(
            text("is too large: the limit for SOFA is ", maxSofaBytes >> 20, " MiB. Export a part of it."));
    int status = MYSOFA_OK;
    Sofa sofa = parse(file.path(), status);
    if (!sofa || status != MYSOFA_OK)
        file.refuse("is a damaged SOFA file, or an HDF5 file of another kind. Copy it again, or export the "
                    "responses that you need as WAV.");
    constexpr std::string_view ofHeads = "SimpleFreeFieldHRIR";
    if (const std::string convention = attributeOf(sofa->attributes, "SOFAConventions");
        convention != ofHeads)
        file.refuse(text("is a SOFA file of the convention ", excerpt(decodeText(convention).value_or("")),
                         ", and Cauchy reads ", ofHeads, ". Export the responses that you need as WAV."));
    if (mysofa_check(sofa.get()) != MYSOFA_OK || !isWhole(*sofa))
        file.refuse("is a SOFA file that does not hold two ears of a head that faces forward, as its "
                    "convention demands. Export the responses that you need as WAV.");
    mysofa_tospherical(sofa.get());
    if (attributeOf(sofa->SourcePosition.attributes, "Type") != "spherical")
        file.refuse("is a SOFA file whose directions are neither spherical nor Cartesian. Export it again.");
    return sofa;
}

Direction directionAt(const MYSOFA_HRTF& sofa, size_t measurement) {
    const std::span<const float> position = valuesOf(sofa.SourcePosition).subspan(3 * measurement, 3);
    const auto rounded = [](double degrees) { return std::round(100 * degrees) / 100 + 0.0; };
    const double elevation = std::remainder(position[1], 360.0);
    const bool isOverTheTop = std::abs(elevation) > 90;
    return {rounded(std::remainder(position[0] + (isOverTheTop ? 180.0 : 0), 360.0)),
            rounded(isOverTheTop ? std::copysign(180, elevation) - elevation : elevation)};
}

/// Of measurements in one direction, the most distant is taken.
std::set<size_t> measurementsNear(const MYSOFA_HRTF& sofa, std::span<const Direction> wanted) {
    std::vector<size_t> byDistance(sofa.M);
    std::iota(byDistance.begin(), byDistance.end(), 0);
    std::ranges::stable_sort(byDistance, std::greater(),
                             [&sofa](size_t each) { return sofa.SourcePosition.values[3 * each + 2]; });
    std::vector<Direction> measured(sofa.M);
    std::ranges::transform(byDistance, measured.begin(),
                           [&sofa](size_t each) { return directionAt(sofa, each); });
    std::set<size_t> nearest;
    for (const Direction direction : wanted)
        nearest.insert(byDistance[nearestTo(direction, measured)]);
    return nearest;
}

/// The whole frames by which all must come later, so that no delay cuts off a start or its ringing.
double leadFor(std::span<const float> delays) {
    double lead = 0;
    for (const double frames : delays)
        lead =
            std::max(lead, (frames == std::floor(frames) ? 0 : interpolationFrames - 1) - std::floor(frames));
    return lead;
}

std::unique_ptr<IrSource> read(IrFile& file) {
    const Sofa sofa = load(file);
    MeasuredHead head{.name = file.name(),
                      .format = text("SOFA, ", sofa->M, " directions"),
                      .ears = {sofa->DataSamplingRate.values[0], {}},
                      .speakers = file.options().speakers};
    const std::span<const float> delays = valuesOf(sofa->DataDelay);
    const double lead = leadFor(delays);
    size_t frames = 0;
    for (const size_t measurement :
         measurementsNear(*sofa, head.speakers.empty() ? standardDirections() : head.speakers)) {
        head.directions.push_back(directionAt(*sofa, measurement));
        for (const size_t row : {2 * measurement, 2 * measurement + 1}) {
            const std::span<const float> taps = valuesOf(sofa->DataIR).subspan(row * sofa->N, sofa->N);
            Response ear = plainResponse({head.ears.rateHz, {{taps.begin(), taps.end()}}});
            delay(ear, delays.empty() ? 0 : lead + delays[row % delays.size()]);
            frames = std::max(frames, ear.taps.frames());
            head.ears.channels.push_back(std::move(ear.taps.channels.front()));
            checkResponseSize(head.ears.channels.size(), frames);
        }
    }
    for (Channel& taps : head.ears.channels)
        taps.resize(frames);
    checkIr(head.ears, text('"', file.name(), '"'));
    return makeSource(std::move(head));
}

} // namespace

const Format formats::sofa{[](IrFile& file) { return file.head().starts_with("\x89HDF"); }, read};

} // namespace cauchy
